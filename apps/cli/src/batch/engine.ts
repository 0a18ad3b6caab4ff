// The flags are V8's internals, so each is set only in the versions where it was measured to help.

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

/** V8 lets a heap grow to four times what is in use, which saves time. A run of so many files saves memory instead. */
export const LONG_RUN_FILES = 800;
const LONG_RUN_FLAG = "--heap-growing-percent=100";
const MEASURED_VERSIONS = ["11.3", "12.4", "13.6"];

const version = process.versions.v8.split(".", 2).join(".");

async function setFlags(flags: readonly string[]): Promise<void> {
  if (flags.length === 0) return;
  const { setFlagsFromString } = await import("node:v8");
  for (const flag of flags) setFlagsFromString(flag);
}

export async function tuneEngineFor(fileCount: number): Promise<void> {
  if (fileCount >= MIN_FILES) await setFlags(OPTIMISING_FLAGS[version] ?? []);
}

/** Call it when `LONG_RUN_FILES` files are done. */
export async function tuneEngineForLongRun(): Promise<void> {
  if (MEASURED_VERSIONS.includes(version)) await setFlags([LONG_RUN_FLAG]);
}
