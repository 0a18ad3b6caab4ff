import type { DiagnosticLog } from "../diagnostics.js";
import { Budget } from "../limits.js";
import { DeflateStream, type Ending } from "./deflate-stream.js";

export { adler32 } from "./adler32.js";
export type { Ending };

/** What a deflate stream gave. */
export interface Inflated {
  /** All that came before any damage. */
  readonly bytes: Uint8Array;
  /** Bytes of input used. */
  readonly consumed: number;
  readonly ending: Ending;
}

/** Up to this size a container's word is taken. Anything longer is measured before memory is set aside for it. */
const MAX_TRUSTED_SIZE = 2 ** 25;
const MAX_RATIO = 1032;
/** A refused stream costs this share of the limit, so that other members still fit but many bombs do not take long. */
const REFUSAL_SHARE = 1 / 4;

/** Unpacks raw deflate data. Throws `DecodeError` only for passing a limit. */
export function inflate(input: Uint8Array, expectedSize: number, budget: Budget, offset: number): Inflated {
  const { maxUnpackedBytes } = budget.limits;
  const allowed = budget.bytesLeft;
  const isCredible = expectedSize <= Math.min(MAX_TRUSTED_SIZE, input.length * MAX_RATIO, allowed);
  let output = new Uint8Array(isCredible ? expectedSize : 0);
  const stream = new DeflateStream(input, output, allowed);
  const ending = stream.run(budget, offset);
  const { length, consumed } = stream;
  if (length > allowed) {
    budget.spendBytes(Math.min(allowed, maxUnpackedBytes * REFUSAL_SHARE), offset);
    budget.check("maxUnpackedBytes", Infinity, offset, "the unpacked data");
  }
  budget.spendBytes(Math.max(length, output.length), offset);
  if (length > output.length) {
    output = new Uint8Array(length);
    new DeflateStream(input, output, length).run(new Budget(budget.limits), offset);
  }
  return { bytes: output.subarray(0, length), consumed, ending };
}

/** The most that one step of decoding gives: a stored block. */
const MAX_STEP_BYTES = 0xffff;

/** Unpacks no more than `size` bytes, which the caller has paid for. The ending is "too-long" if there are more. */
export function inflateUpTo(input: Uint8Array, size: number, budget: Budget, offset: number): Inflated {
  const output = new Uint8Array(
    Math.min(size + Math.min(MAX_STEP_BYTES, input.length + MAX_RATIO), input.length * MAX_RATIO),
  );
  const stream = new DeflateStream(input, output, size);
  const ending = stream.run(budget, offset);
  return { bytes: output.subarray(0, Math.min(size, stream.length)), consumed: stream.consumed, ending };
}

/** Reports a stream that did not reach its end, and says whether it did. `what` names it for the message. */
export function confirmEnding({ bytes, ending }: Inflated, what: string, offset: number, log: DiagnosticLog): boolean {
  if (ending === "truncated") log.loss("truncated", offset, `${what} is cut off after ${bytes.length} unpacked bytes`);
  if (ending === "malformed") log.loss("malformed", offset, `${what} is damaged after ${bytes.length} unpacked bytes`);
  if (ending === "too-long") log.loss("malformed", offset, `${what} runs on past its stated ${bytes.length} bytes`);
  return ending === "complete";
}
