import type { Budget } from "@paleopix/bytes";
import { inflateUpTo } from "@paleopix/bytes/inflate";
import { be32 } from "@paleopix/bytes/numbers";

/** Unpacks a chunk of `size` bytes, which have been paid for. Damage gives fewer. */
export type Codec = (input: Uint8Array, size: number, budget: Budget) => Uint8Array;

const ZLIB_HEADER_BYTES = 2;
const ADLER_MODULUS = 65521;
/** The sums of this many bytes still fit a small integer. */
const ADLER_RUN = 2048;

/** Apple Data Compression. */
export function unpackAdc(input: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  let length = 0;
  let from = 0;
  while (length < output.length && from < input.length) {
    const code = input[from++];
    if (code >= 0x80) {
      const end = Math.min(input.length, from + code - 0x7f, from + output.length - length);
      while (from < end) output[length++] = input[from++];
      continue;
    }
    const isLong = code >= 0x40;
    if (from + (isLong ? 2 : 1) > input.length) break;
    const high = isLong ? input[from++] : code & 3;
    const distance = 1 + (high << 8) + input[from++];
    if (distance > length) break;
    const end = Math.min(output.length, length + (isLong ? code - 60 : (code >> 2) + 3));
    for (; length < end; length++) output[length] = output[length - distance];
  }
  return output.subarray(0, length);
}

/** Deflate data between zlib's header and checksum. A chunk that fails gives nothing, as the damage may lie anywhere. */
export function unpackZlib(input: Uint8Array, size: number, budget: Budget): Uint8Array {
  const stream = input.subarray(ZLIB_HEADER_BYTES);
  const { bytes, consumed, ending } = inflateUpTo(stream, size, budget, 0);
  return ending === "complete" && adler32(bytes) === be32(stream, consumed) ? bytes : new Uint8Array();
}

function adler32(bytes: Uint8Array): number {
  let low = 1;
  let high = 0;
  for (let start = 0; start < bytes.length; start += ADLER_RUN) {
    const end = Math.min(bytes.length, start + ADLER_RUN);
    for (let at = start; at < end; at++) {
      low = (low + bytes[at]) | 0;
      high = (high + low) | 0;
    }
    low = (low % ADLER_MODULUS) | 0;
    high = (high % ADLER_MODULUS) | 0;
  }
  return high * 0x10000 + low;
}
