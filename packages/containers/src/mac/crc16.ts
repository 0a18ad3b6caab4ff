/** The check value of MacBinary and BinHex: polynomial 0x1021, starting from zero, unreflected. */
export function crc16(bytes: Uint8Array): number {
  let crc = 0;
  for (let index = 0; index < bytes.length; index++) {
    // The polynomial's three low terms, applied to a whole byte at once.
    let top = (crc >> 8) ^ bytes[index];
    top ^= top >> 4;
    crc = ((crc << 8) ^ (top << 12) ^ (top << 5) ^ top) & 0xffff;
  }
  return crc;
}
