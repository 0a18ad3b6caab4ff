const TABLE_SIZE = 4096;
const WIDEST_CODE = 12;

/** GIF packs codes from the low bit up. TIFF packs them from the high bit down, and widens them one code early. */
export type LzwDialect = "gif" | "tiff";

/** Unpacks until `target` is full, or the codes end or are invalid. Returns the bytes read and written. */
export function unpackLzw(
  codes: Uint8Array,
  target: Uint8Array,
  dialect: LzwDialect,
  rootBits = 8,
): { read: number; written: number } {
  const clear = 1 << rootBits;
  const end = clear + 1;
  const early = dialect === "tiff" ? 1 : 0;
  // Every string in the table has been written before, so the table holds only where.
  const size = Math.min(TABLE_SIZE, end + 2 + target.length);
  const starts = new Uint32Array(size);
  const lengths = new Uint16Array(size);
  let bit = 0;
  let width = rootBits + 1;
  let next = end + 1;
  let previousLength = 0;
  let written = 0;
  while (written < target.length && bit + width <= codes.length * 8) {
    const at = Math.floor(bit / 8);
    const window = early
      ? ((codes[at] << 16) | (codes[at + 1] << 8) | codes[at + 2]) >>> (24 - (bit & 7) - width)
      : (codes[at] | (codes[at + 1] << 8) | (codes[at + 2] << 16)) >>> (bit & 7);
    const code = window & ((1 << width) - 1);
    if (code === end || code > (previousLength === 0 ? clear : next)) break;
    bit += width;
    if (code === clear) {
      width = rootBits + 1;
      next = end + 1;
      previousLength = 0;
      continue;
    }
    if (previousLength > 0 && next < TABLE_SIZE) {
      starts[next] = written - previousLength;
      lengths[next] = previousLength + 1;
      next++;
    }
    if (next + early >= 1 << width && width < WIDEST_CODE) width++;
    previousLength = code < clear ? 1 : Math.min(lengths[code], target.length - written);
    if (code < clear) target[written] = code;
    else for (let step = 0; step < previousLength; step++) target[written + step] = target[starts[code] + step];
    written += previousLength;
  }
  return { read: Math.ceil(bit / 8), written };
}
