const POLYNOMIAL = 0xa001;
let table: Uint16Array | undefined;

function remainderOf(byte: number): number {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >> 1) ^ (remainder & 1 ? POLYNOMIAL : 0);
  return remainder;
}

/** StuffIt's check value: reflected, starting from zero. It is not the CRC of BinHex and MacBinary. */
export function crc16(bytes: Uint8Array, start = 0): number {
  table ??= new Uint16Array(256).map((_, byte) => remainderOf(byte));
  const remainders = table;
  let crc = start;
  for (let at = 0; at < bytes.length; at++) crc = remainders[(crc ^ bytes[at]) & 0xff] ^ (crc >> 8);
  return crc;
}
