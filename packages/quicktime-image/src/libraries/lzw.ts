const TABLE_SIZE = 4096;
const WIDEST_CODE = 12;

/**
 * Walks LZW codes without unpacking them, and returns how many bytes hold only valid ones, up to `size` bytes of
 * output. An invalid code can make a library's table refer to itself, and the library then never returns.
 */
export function measureLzw(
  codes: Uint8Array,
  size: number,
  dialect: "tiff" | "gif",
  rootBits = 8,
): { length: number; unpacked: number } {
  const clear = 1 << rootBits;
  const end = clear + 1;
  // TIFF packs codes from the high bit down, and widens them one code early.
  const early = dialect === "tiff" ? 1 : 0;
  const lengths = new Uint16Array(TABLE_SIZE).fill(1);
  let bit = 0;
  let width = rootBits + 1;
  let next = end + 1;
  let previous = -1;
  let unpacked = 0;
  while (unpacked < size && bit + width <= codes.length * 8) {
    const at = bit >> 3;
    const window = early
      ? ((codes[at] << 16) | (codes[at + 1] << 8) | codes[at + 2]) >>> (24 - (bit & 7) - width)
      : (codes[at] | (codes[at + 1] << 8) | (codes[at + 2] << 16)) >>> (bit & 7);
    const code = window & ((1 << width) - 1);
    if (code === end || code > (previous < 0 ? clear : next) || (early && bit === 0 && code !== clear)) break;
    bit += width;
    if (code === clear) {
      [width, next, previous] = [rootBits + 1, end + 1, -1];
      continue;
    }
    if (previous >= 0 && next < TABLE_SIZE) lengths[next++] = lengths[previous] + 1;
    if (next + early >= 1 << width && width < WIDEST_CODE) width++;
    unpacked += lengths[(previous = code)];
  }
  // A last part byte is needed only when it completes the output.
  return { length: unpacked >= size ? Math.ceil(bit / 8) : bit >> 3, unpacked };
}
