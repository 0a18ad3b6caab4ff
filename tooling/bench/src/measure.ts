import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";

/** A program's way of doing a job: commands that run side by side and write into `folder`. */
export interface Contender {
  readonly name: string;
  commands(folder: string): readonly (readonly string[])[];
}

export interface Measurement {
  readonly name: string;
  /** The median. */
  readonly milliseconds: number;
  /** The peaks of its processes, added up. */
  readonly peakBytes: number;
  readonly outputBytes: number;
  readonly outputCount: number;
  /** Holds the outputs of the last run. */
  readonly folder: string;
}

export interface Settings {
  readonly runs: number;
  readonly scratch: string;
  /** Processor time, on all threads, depends less on what else the machine is doing. Default: "wall". */
  readonly clock?: "wall" | "processor";
}

// With this set, Node spends most of a short run on reading certificates.
const { NODE_EXTRA_CA_CERTS: _, ...ENVIRONMENT } = process.env;

/** Long runs vary less, and cost much to repeat. */
export function fewRuns(settings: Settings): Settings {
  return { ...settings, runs: Math.ceil(settings.runs / 3) };
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((one, other) => one - other);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Runs the contenders in turn, so that a busy spell hits all alike. A first round warms caches and measures memory. */
export async function race(
  contenders: readonly Contender[],
  { runs, scratch, clock }: Settings,
): Promise<Measurement[]> {
  const entries = contenders.map((contender, index) => ({
    contender,
    folder: join(scratch, `out-${index}`),
    times: [] as number[],
    peakBytes: 0,
  }));
  for (let round = 0; round <= runs; round++) {
    for (const entry of entries) {
      rmSync(entry.folder, { recursive: true, force: true });
      mkdirSync(entry.folder);
      const commands = entry.contender.commands(entry.folder);
      if (round === 0) entry.peakBytes = 1024 * (await usageOf(commands, "%M", scratch));
      else if (clock === "processor") entry.times.push(1000 * (await usageOf(commands, "%U %S", scratch)));
      else entry.times.push(await wallMilliseconds(commands));
    }
  }
  return entries.map(({ contender, folder, times, peakBytes }) => ({
    name: contender.name,
    milliseconds: median(times),
    peakBytes,
    ...outputsIn(folder),
  }));
}

/** One run, for its memory and what it prints. */
export async function measureOnce(
  contender: Contender,
  folder: string,
  scratch: string,
): Promise<Measurement & { readonly printed: string }> {
  mkdirSync(folder);
  const report = join(scratch, "peak");
  const [program, ...args] = underTime(contender.commands(folder)[0], "%M", report);
  const started = performance.now();
  const child = spawn(program, args, { stdio: ["ignore", "pipe", "ignore"], env: ENVIRONMENT });
  const [printed] = await Promise.all([text(child.stdout), once(child, "exit")]);
  const milliseconds = performance.now() - started;
  const peakBytes = 1024 * Number(readFileSync(report, "utf8"));
  return { name: contender.name, milliseconds, peakBytes, ...outputsIn(folder), printed };
}

function outputsIn(folder: string): Pick<Measurement, "outputBytes" | "outputCount" | "folder"> {
  const sizes = readdirSync(folder).map((name) => statSync(join(folder, name)).size);
  return { outputBytes: sizes.reduce((sum, size) => sum + size, 0), outputCount: sizes.length, folder };
}

/** The exit status is not judged, since peers refuse some files; the outputs are counted and checked instead. */
async function execute([program, ...args]: readonly string[]): Promise<void> {
  await once(spawn(program, args, { stdio: "ignore", env: ENVIRONMENT }), "exit");
}

async function wallMilliseconds(commands: readonly (readonly string[])[]): Promise<number> {
  const started = performance.now();
  await Promise.all(commands.map(execute));
  return performance.now() - started;
}

function underTime(command: readonly string[], format: string, report: string): string[] {
  return ["time", "--quiet", `--format=${format}`, `--output=${report}`, ...command];
}

/** The sum, over all the commands, of the figures that GNU time gives for `format`. */
async function usageOf(commands: readonly (readonly string[])[], format: string, scratch: string): Promise<number> {
  const figures = commands.map(async (command, index) => {
    const report = join(scratch, `usage-${index}`);
    await execute(underTime(command, format, report));
    return readFileSync(report, "utf8").split(" ").map(Number);
  });
  return (await Promise.all(figures)).flat().reduce((sum, figure) => sum + figure, 0);
}

/** Median milliseconds of each task in this process, once warm. */
export function raceInProcess(tasks: readonly (() => unknown)[]): number[] {
  const ROUNDS = 120;
  const times = tasks.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    tasks.forEach((task, index) => {
      const started = performance.now();
      task();
      times[index].push(performance.now() - started);
    });
  }
  return times.map((all) => median(all.slice(ROUNDS / 3)));
}
