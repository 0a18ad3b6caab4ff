import { concatBytes } from "@paleopix/bytes";
import { seedOf, type Span } from "./inputs/seeds.js";

/** Makes an input smaller, then plainer, for as long as it `fails` and there `isTime`. */
export async function shrink(
  input: Uint8Array,
  fails: (bytes: Uint8Array) => Promise<boolean>,
  isTime: () => boolean,
  records: readonly Span[] = [],
): Promise<Uint8Array> {
  let best = input;
  const offer = async (candidate: Uint8Array): Promise<void> => {
    if (isTime() && (await fails(candidate))) best = candidate;
  };
  const without = ({ offset, length }: Span): Uint8Array =>
    concatBytes([best.subarray(0, offset), best.subarray(offset + length)]);
  // Going backwards, a removal moves nothing that is still to be tried.
  for (const record of [...records].sort((one, other) => other.offset - one.offset)) await offer(without(record));
  for (let length = 2 ** Math.floor(Math.log2(best.length || 1)); length >= 1; length /= 2) {
    for (let offset = best.length - length; offset >= 0 && isTime(); offset -= length) {
      await offer(without({ offset, length }));
    }
  }
  for (const length of [64, 8, 1]) {
    for (let offset = 0; offset < best.length && isTime(); offset += length) {
      if (best.subarray(offset, offset + length).some(Boolean)) {
        await offer(Uint8Array.from(best).fill(0, offset, offset + length));
      }
    }
  }
  return best;
}

/** Where an input's records are, if finding that out does not meet the fault itself. */
export function recordsOf(bytes: Uint8Array): readonly Span[] {
  try {
    return seedOf(bytes)?.spans ?? [];
  } catch {
    return [];
  }
}
