import { type Budget, concatBytes } from "@paleopix/bytes";
import { unpackedLength } from "@paleopix/packbits";
import { inflateInto } from "./inflate.js";
import { measureLzw } from "./lzw.js";

const NONE = 1;
const LZW = 5;
const DEFLATE = [8, 32946];
const PACKBITS = 32773;
export const COMPRESSIONS: readonly number[] = [NONE, LZW, ...DEFLATE, PACKBITS];

/** The strips or tiles of a TIFF file. */
interface Pieces {
  readonly compression: number;
  readonly offsets: readonly number[];
  readonly lengths?: readonly number[];
}

/** A copy of the pieces that the library can unpack in bounded time: each cut where it is damaged or grows too long. */
export function soundPieces(
  bytes: Uint8Array,
  { compression, offsets, lengths, sizes }: Pieces & { readonly sizes: readonly number[] },
  budget: Budget,
): Required<Pieces> & { readonly file: Uint8Array; readonly whole: boolean } {
  let whole = true;
  const parts = sizes.map((size, index) => {
    const start = offsets[index] ?? bytes.length;
    const length = compression === NONE ? size : (lengths?.[index] ?? bytes.length - start);
    const stored = bytes.subarray(start, start + length);
    budget.spendBytes(stored.length, start);
    whole &&= stored.length === length && length > 0;
    if (DEFLATE.includes(compression)) {
      const unpacked = new Uint8Array(size);
      whole = inflateInto(stored, unpacked) === size && whole;
      return unpacked;
    }
    if (compression === PACKBITS) whole &&= unpackedLength(stored) >= size;
    if (compression !== LZW) return stored;
    const sound = measureLzw(stored, size, "tiff");
    whole &&= sound.unpacked >= size;
    return stored.subarray(0, sound.length);
  });
  // The library takes the byte order from the first two bytes.
  let end = 2;
  return {
    whole,
    file: concatBytes([bytes.subarray(0, end), ...parts]),
    compression: DEFLATE.includes(compression) ? NONE : compression,
    offsets: parts.map(({ length }) => (end += length) - length),
    lengths: parts.map(({ length }) => length),
  };
}
