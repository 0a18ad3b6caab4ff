/** A reflected 32-bit CRC that starts with all bits set, and can be fed in pieces. */
export interface Crc {
  readonly add: (sum: number, piece: Uint8Array) => number;
  readonly finalXor: number;
}

export function createCrc(polynomial: number, finalXor: number): Crc {
  const table = new Int32Array(256).map((_, byte) => {
    let remainder = byte;
    for (let bit = 0; bit < 8; bit++) remainder = remainder & 1 ? (remainder >>> 1) ^ polynomial : remainder >>> 1;
    return remainder;
  });
  const add = (start: number, piece: Uint8Array): number => {
    let sum = start | 0;
    for (let at = 0; at < piece.length; at++) sum = table[(sum ^ piece[at]) & 0xff] ^ (sum >>> 8);
    return sum;
  };
  return { add, finalXor };
}
