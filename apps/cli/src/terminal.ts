// Writes straight to the descriptors: setting up process.stdout and process.stderr is a real share of a short run.
import { writeSync } from "node:fs";
import { printable } from "@paleopix/bytes";

export const STDOUT = 1;
export const STDERR = 2;
const BROKEN_PIPE_STATUS = 141;

/** Waits a moment for a non-blocking pipe to become ready. */
export function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      // The reader has had enough, as with `| head`.
      if (errorCode(error) === "EPIPE") process.exit(BROKEN_PIPE_STATUS);
      if (errorCode(error) !== "EAGAIN") throw error;
      pause();
    }
  }
}

/** A line of results, on standard output. */
export function print(line: string): void {
  writeAll(STDOUT, Buffer.from(`${line}\n`));
}

/** A message, on standard error. */
export function say(line: string): void {
  writeAll(STDERR, Buffer.from(`${line}\n`));
}

/** One line of JSON that is safe on a terminal: the control characters that JSON allows are escaped too. */
export function jsonLine(value: unknown, replacer?: (key: string, value: unknown) => unknown): string {
  return printable(JSON.stringify(value, replacer));
}
