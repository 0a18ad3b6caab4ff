import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { collections } from "./collection-jobs.js";
import { type Entry, readManifest } from "./corpus.js";
import { bitmaps, decoding, drawings, photo, startUp } from "./corpus-jobs.js";
import { stuffItMethods, wholeDiscs } from "./disk-jobs.js";
import { moreFiles, morePixels, moreRecords } from "./growth-jobs.js";
import type { Settings } from "./measure.js";
import { formatResult, holds, type Result } from "./table.js";

type Job = (corpus: readonly Entry[], settings: Settings) => Result | Promise<Result>;

const JOBS: Readonly<Record<string, readonly [title: string, run: Job]>> = {
  bitmaps: ["The bitmap PICTs to PNG", bitmaps],
  photo: ["MARBLES.PCT to PNG", photo],
  drawings: ["The drawings under a megapixel to PNG", drawings],
  start: ["One small bitmap to PNG", startUp],
  decode: ["A PICT bitmap to RGBA, in process, warm", decoding],
  pixels: ["Ten times the pixels", morePixels],
  records: ["Ten times the records", moreRecords],
  files: ["Ten times the files", moreFiles],
  stuffit: ["64 MB from StuffIt, by processor time", stuffItMethods],
  discs: ["A whole CD to PNG, by processor time", wholeDiscs],
  collections: ["Large containers", collections],
};
const WITHOUT_CORPUS = ["pixels", "records", "collections"];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string", default: "5" }, only: { type: "string" } },
});
const given: string | undefined = positionals[0] ?? process.env.PALEOPIX_CORPUS;
const names = values.only?.split(",") ?? Object.keys(JOBS);
const runs = Number(values.runs);
const needsCorpus = names.some((name) => !WITHOUT_CORPUS.includes(name));
if ((needsCorpus && !given) || !(runs >= 1) || !names.every((name) => name in JOBS)) {
  console.error(`usage: npm run bench -- CORPUS [--runs 5] [--only ${Object.keys(JOBS).join(",")}]`);
  process.exit(2);
}
// A relative path starts where the user ran npm, and not in this package.
const folder = resolve(process.env.INIT_CWD ?? "", given ?? "");
const pictFolder = /[\\/]pict$/.test(folder) ? folder : join(folder, "pict");
const corpus = needsCorpus ? readManifest(pictFolder) : [];

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}\n`);
for (const name of names) {
  const [title, run] = JOBS[name];
  const scratch = mkdtempSync(join(tmpdir(), "paleopix-bench-"));
  try {
    const result = await run(corpus, { runs, scratch });
    console.log(formatResult(title, result));
    if (!result.verdicts.every(holds)) process.exitCode = 1;
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
