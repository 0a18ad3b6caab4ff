import type { Budget } from "@paleopix/bytes";
import { adler32, inflateUpTo } from "@paleopix/bytes/inflate";
import { be32 } from "@paleopix/bytes/numbers";

/** Unpacks a chunk of `size` bytes, which have been paid for. Damage gives fewer. */
export type Codec = (input: Uint8Array, size: number, budget: Budget) => Uint8Array;

const ZLIB_HEADER_BYTES = 2;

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
