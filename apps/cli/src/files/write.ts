import { closeSync, futimesSync, mkdirSync, openSync, renameSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { errorCode, writeError } from "../problems.js";
import { STDOUT, writeAll } from "../terminal.js";
import { hashFile, startHash } from "./hash.js";
import { namesIn, statOf } from "./paths.js";

const PARTIAL_NAME = /^\.paleopix-(\d+)-\d+\.partial$/;
/** A partial file that has not grown for so long is abandoned, even if its process number is in use again. */
const ABANDONED_MILLISECONDS = 60 * 60 * 1000;

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export interface WriteOptions {
  /** Where the file is kept until it is whole, on the same disk. Default: beside it. */
  readonly partial?: string;
  /** Existing files that must not be replaced. One that holds the very same bytes serves as the output. */
  readonly lookalikes?: readonly string[];
  readonly date?: Date;
  readonly checksum?: boolean;
}

export interface WrittenFile {
  readonly path: string;
  readonly sha256?: string;
}

export const isPartialName = (name: string): boolean => PARTIAL_NAME.test(name);

/** Where a thread keeps the output that it is writing. The main thread can work it out, and clean up after any other. */
export function partialPath(outputPath: string, thread: number): string {
  return join(dirname(outputPath), `.paleopix-${process.pid}-${thread}.partial`);
}

export function removePartial(path: string): void {
  try {
    rmSync(path, { force: true });
  } catch {
    // It is hidden, and a later run tries again.
  }
}

/** Removes what killed runs left in a folder, but not the work of a run that is still going. */
export function removeAbandonedPartials(folder: string): void {
  for (const name of namesIn(folder).filter(isPartialName)) {
    const path = join(folder, name);
    const owner = Number(PARTIAL_NAME.exec(name)?.[1]);
    const age = Date.now() - (statOf(path)?.mtimeMs ?? 0);
    if (owner === process.pid || !isRunning(owner) || age > ABANDONED_MILLISECONDS) removePartial(path);
  }
}

function isRunning(processId: number): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    return process.kill(processId, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}

/** As a rule its folder is there and no earlier one is, so those are seen to only if it cannot be made. */
function createPartial(path: string): number {
  try {
    return openSync(path, "wx");
  } catch {
    mkdirSync(dirname(path), { recursive: true });
    if (statOf(path)) removePartial(path);
    return openSync(path, "wx");
  }
}

/** Writes a file that appears whole or not at all. `-` is standard output. */
export async function writeOutput(path: string, chunks: Chunks, options: WriteOptions = {}): Promise<WrittenFile> {
  const { partial = partialPath(path, 0), lookalikes = [], date, checksum } = options;
  const hash = checksum || lookalikes.length > 0 ? await startHash() : undefined;
  const guarded = <T>(step: () => T): T => {
    try {
      return step();
    } catch (error) {
      throw writeError(path, error);
    }
  };
  const pour = async (descriptor: number): Promise<string | undefined> => {
    for await (const chunk of chunks) {
      guarded(() => writeAll(descriptor, chunk));
      hash?.update(chunk);
    }
    return hash?.digest("hex");
  };
  const pourInto = async (open: () => number, modified?: Date): Promise<string | undefined> => {
    const descriptor = guarded(open);
    try {
      const digest = await pour(descriptor);
      if (modified) guarded(() => futimesSync(descriptor, modified, modified));
      return digest;
    } finally {
      guarded(() => closeSync(descriptor));
    }
  };
  if (path === "-" || path === "/dev/stdout") return { path, sha256: await pour(STDOUT) };
  // A device or a pipe must be written to, not replaced.
  if (statOf(path)?.isFile() === false) return { path, sha256: await pourInto(() => openSync(path, "w")) };

  try {
    const digest = await pourInto(() => createPartial(partial), date);
    const sha256 = checksum ? digest : undefined;
    for (const lookalike of lookalikes) {
      if (statOf(lookalike)?.size !== statOf(partial)?.size) continue;
      if ((await hashFile(lookalike).catch(() => "")) !== digest) continue;
      removePartial(partial);
      return { path: lookalike, sha256 };
    }
    if (dirname(path) !== dirname(partial)) guarded(() => mkdirSync(dirname(path), { recursive: true }));
    guarded(() => renameSync(partial, path));
    return { path, sha256 };
  } catch (error) {
    removePartial(partial);
    throw error;
  }
}
