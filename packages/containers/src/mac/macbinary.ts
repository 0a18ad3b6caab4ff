import { hasSignature } from "@paleopix/bytes";
import { be16, be32 } from "@paleopix/bytes/numbers";
import { decodeMacName } from "../text.js";
import type { Job, Member } from "../types.js";
import { takeFork } from "./forks.js";
import { hasMacBinaryCrc, isLaterMacBinary, MACBINARY } from "./signatures.js";

const padded = (length: number): number => Math.ceil(length / MACBINARY.headerBytes) * MACBINARY.headerBytes;

export function unpackMacBinary(bytes: Uint8Array, { log }: Job): Member[] {
  const isLater = isLaterMacBinary(bytes);
  if (isLater && !hasMacBinaryCrc(bytes)) {
    log.loss("malformed", MACBINARY.crc, "the MacBinary header fails its CRC, so the file may be damaged");
  }
  const offset = MACBINARY.headerBytes + (isLater ? padded(be16(bytes, MACBINARY.secondHeaderLength)) : 0);
  const dataLength = be32(bytes, MACBINARY.dataLength);
  return [
    {
      name: decodeMacName(bytes.subarray(MACBINARY.name, MACBINARY.name + bytes[MACBINARY.nameLength])),
      offset,
      bytes: takeFork("data", bytes, offset, dataLength, log),
      resourceFork: takeFork(
        "resource",
        bytes,
        offset + padded(dataLength),
        be32(bytes, MACBINARY.resourceLength),
        log,
      ),
      isPict: hasSignature(bytes, "PICT", MACBINARY.type),
    },
  ];
}
