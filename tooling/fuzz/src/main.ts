import { writeFileSync } from "node:fs";
import { survey } from "./damage/survey.js";
import { Findings, loadTrial, titleOf } from "./findings.js";
import { type Options, parseOptions, USAGE } from "./options.js";
import { fuzzParsers } from "./parsers/fuzz-parsers.js";
import { Runner } from "./process/runner.js";
import { Tally } from "./tally.js";

const BATCH_INPUTS = 200;
const DEFAULT_PARSER_INPUTS = 5000;

/** Returns the number of kinds of finding. */
async function fuzz(options: Options, runner: Runner): Promise<number> {
  const { seed, inputs } = options;
  console.log(`Fuzzing with --seed ${seed}`);
  const tally = new Tally();
  const findings = new Findings(runner, options.out, options.shrink);
  let deadline = performance.now() + options.duration * 1000;
  process.once("SIGTERM", () => (deadline = 0));
  let from = 0;
  while (tally.total.inputs < inputs && performance.now() < deadline) {
    const count = Math.min(BATCH_INPUTS, inputs - tally.total.inputs);
    const { outcomes, diedAt } = await runner.run({ from, count });
    from = diedAt === undefined ? from + count : Math.max(from, diedAt) + 1;
    for (const outcome of outcomes) {
      tally.add(outcome);
      if (outcome.found) await findings.add(outcome.found.trial, outcome.found.finding);
    }
    const state = { seed, formats: tally.rows, findings: Object.fromEntries(findings.counts) };
    if (options.tally) writeFileSync(options.tally, `${JSON.stringify(state, undefined, 2)}\n`);
  }
  console.log(`\n${tally.toString()}\n`);
  for (const [title, count] of findings.counts) console.log(`${count} x ${title}`);
  if (findings.counts.size === 0) console.log("No findings.");
  return findings.counts.size;
}

async function replay(paths: readonly string[], runner: Runner): Promise<number> {
  let found = 0;
  for (const path of paths) {
    const finding = await runner.check(loadTrial(path));
    console.log(`${path}: ${finding ? `${titleOf(finding)}\n${finding.detail}` : "passes"}`);
    if (finding) found++;
  }
  return found;
}

async function main(): Promise<number> {
  let runner: Runner | undefined;
  try {
    const options = parseOptions(process.argv.slice(2));
    if (options.help) {
      console.log(USAGE);
      return 0;
    }
    if (options.kinds.length > 0) {
      await survey(options, options.out, options.verbose);
      return 0;
    }
    if (options.parsers.length > 0) {
      const inputs = Number.isFinite(options.inputs) ? options.inputs : DEFAULT_PARSER_INPUTS;
      return Math.sign(await fuzzParsers(options.parsers, options.seed, inputs, options.out));
    }
    runner = new Runner(options);
    const found = await (options.replay.length > 0 ? replay(options.replay, runner) : fuzz(options, runner));
    return Math.sign(found);
  } catch (error) {
    console.error(`${(error as Error).message}\nSee npm run fuzz -- --help`);
    return 2;
  } finally {
    runner?.close();
  }
}

process.exitCode = await main();
