// The `trak` table: how much looser or tighter a font is set, by track and size.
import { ByteReader } from "@paleopix/bytes";

const HORIZONTAL_AT = 6;

/** In font units. Throws a `DecodeError` if the table is damaged. */
export function trackingOf(table: Uint8Array, track: number, size: number): number {
  const reader = new ByteReader(table);
  const start = reader.seek(HORIZONTAL_AT).u16();
  if (start === 0) return 0;
  const trackCount = reader.seek(start).u16();
  const sizeCount = reader.u16();
  const sizesAt = reader.u32();
  if (trackCount === 0 || sizeCount === 0) return 0;
  const entryAt = (index: number): number => start + 8 + 8 * index;
  const onTrack = (index: number): number => {
    const valuesAt = reader.seek(entryAt(index) + 6).u16();
    const sizeOf = (at: number): number => reader.seek(sizesAt + 4 * at).fixed();
    const within = Math.max(sizeOf(0), Math.min(sizeOf(sizeCount - 1), size));
    return interpolate(within, sizeCount, sizeOf, (at) => reader.seek(valuesAt + 2 * at).i16());
  };
  return interpolate(track, trackCount, (index) => reader.seek(entryAt(index)).fixed(), onTrack);
}

/** On the line through the two nearest of `count` points, whose keys ascend. */
function interpolate(
  key: number,
  count: number,
  keyOf: (index: number) => number,
  valueOf: (index: number) => number,
): number {
  if (count === 1) return valueOf(0);
  let low = 0;
  let high = count - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (keyOf(middle) <= key) low = middle;
    else high = middle;
  }
  const span = keyOf(high) - keyOf(low);
  return valueOf(low) + (span > 0 ? ((valueOf(high) - valueOf(low)) * (key - keyOf(low))) / span : 0);
}
