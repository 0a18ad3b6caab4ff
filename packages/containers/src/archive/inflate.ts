import { Budget, type DiagnosticLog } from "@paleopix/bytes";
import { DeflateStream, type Ending } from "./deflate-stream.js";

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

/** Reports a stream that did not reach its end, and says whether it did. `what` names it for the message. */
export function confirmEnding({ bytes, ending }: Inflated, what: string, offset: number, log: DiagnosticLog): boolean {
  if (ending === "truncated") log.loss("truncated", offset, `${what} is cut off after ${bytes.length} unpacked bytes`);
  if (ending === "malformed") log.loss("malformed", offset, `${what} is damaged after ${bytes.length} unpacked bytes`);
  return ending === "complete";
}
