import { closeSync, mkdirSync, openSync, renameSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { ioError } from "../report.js";
import { STDOUT, writeAll } from "../terminal.js";
import { statOf } from "./paths.js";

/** Where a lane keeps the output it is writing. It is predictable, so that the main thread can clean up after any lane. */
export function partialPath(outputPath: string, lane: number): string {
  return join(dirname(outputPath), `.paleopix-${process.pid}-${lane}.partial`);
}

export function removePartial(outputPath: string, lane: number): void {
  if (statOf(partialPath(outputPath, lane))) rmSync(partialPath(outputPath, lane), { force: true });
}

/** Writes a file that appears whole or not at all. `-` is standard output. */
export async function writeOutput(
  path: string,
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  lane = 0,
): Promise<void> {
  const guarded = <T>(step: () => T): T => {
    try {
      return step();
    } catch (error) {
      throw ioError(`write ${path}`, error);
    }
  };
  const pour = async (descriptor: number): Promise<void> => {
    for await (const chunk of chunks) guarded(() => writeAll(descriptor, chunk));
  };
  const pourInto = async (target: string, flags: string): Promise<void> => {
    const descriptor = guarded(() => openSync(target, flags));
    await pour(descriptor).finally(() => guarded(() => closeSync(descriptor)));
  };
  if (path === "-" || path === "/dev/stdout") return pour(STDOUT);
  // A device or a pipe must be written to, not replaced.
  if (statOf(path)?.isFile() === false) return pourInto(path, "w");

  guarded(() => mkdirSync(dirname(path), { recursive: true }));
  try {
    removePartial(path, lane);
    await pourInto(partialPath(path, lane), "wx");
    guarded(() => renameSync(partialPath(path, lane), path));
  } catch (error) {
    removePartial(path, lane);
    throw error;
  }
}
