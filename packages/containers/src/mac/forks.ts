import type { DiagnosticLog } from "@paleopix/bytes";

export type ForkKind = "data" | "resource";

/** As much of a fork as is there. */
export function takeFork(
  kind: ForkKind,
  bytes: Uint8Array,
  start: number,
  length: number,
  log: DiagnosticLog,
): Uint8Array {
  const fork = bytes.subarray(start, start + length);
  if (fork.length < length) {
    log.loss("truncated", bytes.length, `the file is cut off: its ${kind} fork has ${fork.length} of ${length} bytes`);
  }
  return fork;
}
