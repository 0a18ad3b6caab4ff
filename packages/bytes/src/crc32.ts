const POLYNOMIAL = 0xedb88320;
let tables: Int32Array | undefined;

/** Four tables of 256: the effect of a byte that has none, one, two or three bytes after it. */
function buildTables(): Int32Array {
  const built = new Int32Array(4 * 256);
  for (let index = 0; index < built.length; index++) {
    let remainder = index < 256 ? index : built[index - 256];
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? POLYNOMIAL : 0);
    built[index] = remainder;
  }
  return built;
}

/** The CRC-32 of zip, gzip and PNG. */
export function crc32(bytes: Uint8Array): number {
  tables ??= buildTables();
  const table = tables;
  let crc = -1;
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) {
    crc =
      table[768 + ((crc ^ bytes[at]) & 0xff)] ^
      table[512 + (((crc >>> 8) ^ bytes[at + 1]) & 0xff)] ^
      table[256 + (((crc >>> 16) ^ bytes[at + 2]) & 0xff)] ^
      table[(crc >>> 24) ^ bytes[at + 3]];
  }
  for (; at < bytes.length; at++) crc = table[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
