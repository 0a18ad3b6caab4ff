import { macDate } from "@paleopix/bytes";
import { be16, be32 } from "@paleopix/bytes/numbers";
import { type Reading, readRange, type StoredFile } from "../stored.js";
import { decodeMacName } from "../text.js";
import type { Job } from "../types.js";
import { finderFacts, locateFork } from "./forks.js";
import { hasMacBinaryCrc, isLaterMacBinary, MACBINARY } from "./signatures.js";

const padded = (length: number): number => Math.ceil(length / MACBINARY.headerBytes) * MACBINARY.headerBytes;

export function* listMacBinary(size: number, { log }: Job, files: StoredFile[]): Reading<void> {
  const header = yield* readRange(0, MACBINARY.headerBytes);
  const isLater = isLaterMacBinary(header);
  if (isLater && !hasMacBinaryCrc(header)) {
    log.loss("malformed", MACBINARY.crc, "the MacBinary header fails its CRC, so the file may be damaged");
  }
  const offset = MACBINARY.headerBytes + (isLater ? padded(be16(header, MACBINARY.secondHeaderLength)) : 0);
  const dataLength = be32(header, MACBINARY.dataLength);
  const resourceLength = be32(header, MACBINARY.resourceLength);
  files.push({
    ...finderFacts(header.subarray(MACBINARY.type)),
    path: [],
    name: decodeMacName(header.subarray(MACBINARY.name, MACBINARY.name + header[MACBINARY.nameLength])),
    offset,
    created: macDate(be32(header, MACBINARY.created)),
    modified: macDate(be32(header, MACBINARY.modified)),
    data: locateFork("data", offset, dataLength, size, log),
    resourceFork: locateFork("resource", offset + padded(dataLength), resourceLength, size, log),
  });
}
