// The flags are V8's internals, so each is set only in the versions where it was measured to help.
import { availableParallelism } from "node:os";
import type { Input } from "../files/inputs.js";

/** A smaller batch ends before the flags save more time than setting them costs. */
const MIN_FILES = 8;
const SMALL_INLINING = "--max-inlined-bytecode-size-cumulative=0";

/**
 * Mixed files run many functions a little each, so V8 would spend as long optimising as the program spends running.
 * These make it inline only the smallest functions, and wait longer before it takes on a large one.
 */
const OPTIMISING_FLAGS: Partial<Record<string, readonly string[]>> = {
  "11.3": [SMALL_INLINING, "--max-bytecode-size-for-early-opt=0", "--bytecode-size-allowance-per-tick=20"],
  "12.4": [SMALL_INLINING],
};

/** Where every core has a thread, the collector's helpers only take time from those, and make them wait. */
const BUSY_CORES_FLAGS: Partial<Record<string, readonly string[]>> = {
  "11.3": ["--no-parallel-scavenge", "--no-concurrent-array-buffer-sweeping"],
};

/**
 * Small files leave a small heap, which V8 would collect in full several times a second, so it may grow further. In a
 * long run every thread's heap is sooner or later at its fullest at once, so there it may grow less.
 */
const SHORT_RUN = { mostFiles: 800, meanBytes: 2 ** 18, growthPercent: 600 };
const LONG_RUN_GROWTH_PERCENT = 200;
const HEAP_VERSIONS = ["11.3", "12.4", "13.6"];

const version = process.versions.v8.split(".", 2).join(".");

/** By how much a heap may outgrow what is in use before it is collected. Without a figure, V8 chooses. */
export function heapGrowthFor(inputs: readonly Input[]): number | undefined {
  if (inputs.length > SHORT_RUN.mostFiles) return LONG_RUN_GROWTH_PERCENT;
  const bytes = inputs.reduce((sum, { size = 0 }) => sum + size, 0);
  return bytes <= inputs.length * SHORT_RUN.meanBytes ? SHORT_RUN.growthPercent : undefined;
}

/** `inputs` are those that will be worked on. */
export async function tuneEngineFor(inputs: readonly Input[], threadCount: number): Promise<void> {
  if (inputs.length < MIN_FILES) return;
  const flags = [...(OPTIMISING_FLAGS[version] ?? [])];
  if (threadCount >= availableParallelism()) flags.push(...(BUSY_CORES_FLAGS[version] ?? []));
  const growth = HEAP_VERSIONS.includes(version) ? heapGrowthFor(inputs) : undefined;
  if (growth !== undefined) flags.push(`--heap-growing-percent=${growth}`);
  if (flags.length === 0) return;
  const { setFlagsFromString } = await import("node:v8");
  for (const flag of flags) setFlagsFromString(flag);
}
