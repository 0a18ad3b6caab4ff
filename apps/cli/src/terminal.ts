// Writes straight to the descriptors: setting up process.stdout and process.stderr is a real share of a short run.
import { fstatSync, writeSync } from "node:fs";
import { printable } from "@paleopix/bytes";
import { errorCode, writeError } from "./problems.js";

export const STDOUT = 1;
export const STDERR = 2;
export const BROKEN_PIPE_STATUS = 141;

/** Waits a moment for a non-blocking pipe to become ready. */
export function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
}

export function isTerminal(descriptor: typeof STDOUT | typeof STDERR): boolean {
  if (!fstatSync(descriptor).isCharacterDevice()) return false;
  return (descriptor === STDOUT ? process.stdout : process.stderr).isTTY === true;
}

export function writeAll(descriptor: number, bytes: Uint8Array): void {
  let done = 0;
  while (done < bytes.length) {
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

/** A line of results, on standard output. The run ends if it cannot be written, since its results would be lost. */
export function print(line: string): void {
  try {
    writeAll(STDOUT, Buffer.from(`${line}\n`));
  } catch (error) {
    say(`paleopix: ${writeError("-", error).diagnostic.message}`);
    process.exit(1);
  }
}

/** A message, on standard error. */
export function say(line: string): void {
  try {
    writeAll(STDERR, Buffer.from(`${line}\n`));
  } catch {
    // There is nowhere left to complain, and the exit status still tells the outcome.
  }
}

/** One line of JSON that is safe on a terminal: the control characters that JSON allows are escaped too. */
export function jsonLine(value: unknown, replacer?: (key: string, value: unknown) => unknown): string {
  return printable(JSON.stringify(value, replacer));
}
