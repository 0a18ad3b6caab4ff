/** Sample number `index` of a row of 1, 2, 4 or 8-bit samples, the leftmost in the high bits. */
export function sampleAt(row: Uint8Array, index: number, bits: number): number {
  const bit = index * bits;
  return (row[bit >> 3] >> (8 - bits - (bit & 7))) & ((1 << bits) - 1);
}
