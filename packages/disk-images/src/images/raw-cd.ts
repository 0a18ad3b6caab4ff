// A dump of a CD's whole sectors, each of which has 2048 bytes of data between a header and error correction.
import { type ByteSource, hasSignature } from "@paleopix/bytes";

const SYNC = `\0${"\xff".repeat(10)}\0`;
const RAW_BYTES = 2352;
const DATA_BYTES = 2048;
const MODE_AT = 15;
const DATA_AT = { mode1: 16, mode2: 24 };

export const isRawCd = (start: Uint8Array): boolean => hasSignature(start, SYNC);

export function dataOfRawCd(file: ByteSource): ByteSource {
  return {
    size: Math.floor(file.size / RAW_BYTES) * DATA_BYTES,
    async read(offset, length) {
      const first = Math.floor(offset / DATA_BYTES);
      const wanted = Math.ceil((offset + length) / DATA_BYTES) - first;
      const raw = await file.read(first * RAW_BYTES, wanted * RAW_BYTES);
      const count = Math.floor(raw.length / RAW_BYTES);
      const data = new Uint8Array(count * DATA_BYTES);
      for (let index = 0; index < count; index++) {
        const sector = raw.subarray(index * RAW_BYTES);
        const start = sector[MODE_AT] === 2 ? DATA_AT.mode2 : DATA_AT.mode1;
        data.set(sector.subarray(start, start + DATA_BYTES), index * DATA_BYTES);
      }
      const skipped = offset - first * DATA_BYTES;
      return data.subarray(skipped, skipped + length);
    },
  };
}
