const MODULUS = 65521;
/** The sums of this many bytes still fit a small integer. */
const RUN_BYTES = 2048;

/** The checksum that ends zlib data. */
export function adler32(bytes: Uint8Array): number {
  let low = 1;
  let high = 0;
  for (let start = 0; start < bytes.length; start += RUN_BYTES) {
    const end = Math.min(bytes.length, start + RUN_BYTES);
    for (let at = start; at < end; at++) {
      low = (low + bytes[at]) | 0;
      high = (high + low) | 0;
    }
    low = (low % MODULUS) | 0;
    high = (high % MODULUS) | 0;
  }
  return high * 0x10000 + low;
}
