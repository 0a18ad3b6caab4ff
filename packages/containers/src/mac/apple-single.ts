import { ByteReader, hasSignature } from "@paleopix/bytes";
import { decodeName } from "../text.js";
import type { Job, Member } from "../types.js";
import { takeFork } from "./forks.js";

const ENTRY_COUNT_OFFSET = 24;
const ENTRY = { dataFork: 1, resourceFork: 2, name: 3, finderInfo: 9 } as const;

/** Reads AppleSingle, and AppleDouble, which is the same without a data fork. */
export function unpackAppleSingle(bytes: Uint8Array, { log }: Job): Member[] {
  // Apple's own tool wrote the header backwards on the first Intel Macs.
  const reader = new ByteReader(bytes, { littleEndian: bytes[1] !== 0x05 }).seek(ENTRY_COUNT_OFFSET);
  let file: Member = { offset: 0, bytes: bytes.subarray(0, 0) };
  for (let count = reader.u16(); count > 0; count--) {
    const id = reader.u32();
    const offset = reader.u32();
    const length = reader.u32();
    if (id === ENTRY.dataFork) {
      file = { ...file, offset, bytes: takeFork("data", bytes, offset, length, log) };
    } else if (id === ENTRY.resourceFork) {
      file = { ...file, resourceFork: takeFork("resource", bytes, offset, length, log) };
    } else if (length > 0 && offset + length > bytes.length) {
      log.loss("truncated", bytes.length, "the file is cut off within its Finder information or another such entry");
    } else if (id === ENTRY.name) {
      file = { ...file, name: decodeName(bytes.subarray(offset, offset + length)) };
    } else if (id === ENTRY.finderInfo) {
      file = { ...file, isPict: hasSignature(bytes, "PICT", offset) };
    }
  }
  return [file];
}
