// A zip file, read strictly and written back with the packed data of its unchanged parts as it was.
import { type Budget, ByteWriter, concatBytes, crc32, hasSignature, printable, toLatin1 } from "@paleopix/bytes";
import { inflate } from "@paleopix/bytes/inflate";
import { le16, le32, le64 } from "@paleopix/bytes/numbers";
import { deflateSync } from "fflate";
import { encrypted, notUnderstood } from "../refusals.js";

const SIGNATURE = { local: "PK\x03\x04", central: "PK\x01\x02", end: "PK\x05\x06", locator: "PK\x06\x07" } as const;
const CENTRAL = { madeBy: 4, flags: 8, method: 10, time: 12, crc: 16, packedSize: 20, size: 24, nameLength: 28 };
const CENTRAL_TAIL = { extraLength: 30, commentLength: 32, attributes: 38, offset: 42, name: 46 } as const;
const LOCAL = { nameLength: 26, extraLength: 28, name: 30 } as const;
const END = { count: 10, start: 16, comment: 22 } as const;
const END_64 = { count: 32, start: 48 } as const;
const LOCATOR_BYTES = 20;
const FLAG = { encrypted: 1, hasDescriptor: 8, utf8: 0x800 } as const;
const METHOD = { stored: 0, deflate: 8 } as const;
const VERSION_NEEDED = 20;
const ZIP64_EXTRA = 1;
const MAX_16 = 0xffff;
const MAX_32 = 0xffffffff;
const STEPS_PER_PART = 20;

export interface Part {
  readonly path: string;
  /** Of its header in the file. */
  readonly offset: number;
  readonly name: Uint8Array;
  readonly madeBy: number;
  readonly flags: number;
  readonly method: number;
  readonly time: number;
  readonly attributes: number;
  readonly crc: number;
  readonly size: number;
  readonly packed: Uint8Array;
}

export interface Zip {
  /** In the order of their data. */
  readonly parts: readonly Part[];
  readonly comment: Uint8Array;
}

export function readZip(bytes: Uint8Array, budget: Budget): Zip {
  const earliest = Math.max(0, bytes.length - END.comment - MAX_16);
  let end = bytes.length - END.comment;
  while (end >= earliest && !hasSignature(bytes, SIGNATURE.end, end)) end--;
  if (end < earliest) throw notUnderstood(bytes.length, "the zip file is cut off or has lost its directory");
  const isZip64 = hasSignature(bytes, SIGNATURE.locator, end - LOCATOR_BYTES);
  const end64 = le64(bytes, end - LOCATOR_BYTES + 8);
  const count = isZip64 ? le64(bytes, end64 + END_64.count) : le16(bytes, end + END.count);

  const parts: Part[] = [];
  let at = isZip64 ? le64(bytes, end64 + END_64.start) : le32(bytes, end + END.start);
  while (hasSignature(bytes, SIGNATURE.central, at)) {
    budget.spendWork(STEPS_PER_PART, at);
    parts.push(readPart(bytes, at));
    const lengths = [CENTRAL.nameLength, CENTRAL_TAIL.extraLength, CENTRAL_TAIL.commentLength];
    at = lengths.reduce((sum, field) => sum + le16(bytes, at + field), at + CENTRAL_TAIL.name);
  }
  // Parts that share their data would multiply it in a copy.
  const packedBytes = parts.reduce((sum, { packed }) => sum + packed.length, 0);
  if (parts.length !== count || packedBytes > bytes.length) throw notUnderstood(end, "the zip directory is damaged");
  const comment = bytes.subarray(end + END.comment, end + END.comment + le16(bytes, end + END.comment - 2));
  return { parts: parts.sort((a, b) => a.offset - b.offset), comment };
}

function readPart(bytes: Uint8Array, at: number): Part {
  const extra = at + CENTRAL_TAIL.name + le16(bytes, at + CENTRAL.nameLength);
  const extraEnd = extra + le16(bytes, at + CENTRAL_TAIL.extraLength);
  let wide = extra;
  while (wide < extraEnd && le16(bytes, wide) !== ZIP64_EXTRA) wide += 4 + le16(bytes, wide + 2);
  // The zip64 field holds just the numbers that did not fit, in this order.
  const [size, packedSize, offset] = [CENTRAL.size, CENTRAL.packedSize, CENTRAL_TAIL.offset].map((field) => {
    if (le32(bytes, at + field) !== MAX_32 || wide >= extraEnd) return le32(bytes, at + field);
    wide += 8;
    return le64(bytes, wide - 4);
  });
  const name = bytes.subarray(at + CENTRAL_TAIL.name, extra);
  const path = new TextDecoder().decode(name);
  const data = offset + LOCAL.name + le16(bytes, offset + LOCAL.nameLength) + le16(bytes, offset + LOCAL.extraLength);
  if (!hasSignature(bytes, SIGNATURE.local, offset) || data + packedSize > bytes.length || size >= MAX_32) {
    throw notUnderstood(at, `the part ${printable(path)} is not where the zip directory says`);
  }
  return {
    path,
    offset,
    name,
    size,
    madeBy: le16(bytes, at + CENTRAL.madeBy),
    flags: le16(bytes, at + CENTRAL.flags),
    method: le16(bytes, at + CENTRAL.method),
    time: le32(bytes, at + CENTRAL.time),
    attributes: le32(bytes, at + CENTRAL_TAIL.attributes),
    crc: le32(bytes, at + CENTRAL.crc),
    packed: bytes.subarray(data, data + packedSize),
  };
}

export function refuseIfEncrypted({ parts }: Zip): void {
  if (parts.some(({ flags }) => flags & FLAG.encrypted)) throw encrypted();
}

/** As much of a part as can be unpacked, and whether that is all of it. */
export function unpackPart(part: Part, budget: Budget): { bytes: Uint8Array; isWhole: boolean } {
  const { method, packed, size, offset } = part;
  const bytes = method === METHOD.deflate ? inflate(packed, size, budget, offset).bytes : packed;
  return { bytes, isWhole: bytes.length === size && crc32(bytes) === part.crc };
}

/** A part with the date and attributes of `model`. */
export function partLike(model: Part, bytes: Uint8Array, path = model.path): Part {
  const deflated = hasSignature(bytes, "\x89PNG") ? undefined : deflateSync(bytes);
  const name = path === model.path ? model.name : new TextEncoder().encode(path);
  return {
    ...model,
    path,
    name,
    flags: name.length === path.length ? 0 : FLAG.utf8,
    method: deflated ? METHOD.deflate : METHOD.stored,
    crc: crc32(bytes),
    size: bytes.length,
    packed: deflated ?? bytes,
  };
}

/** Writes no extra fields, which OpenDocument forbids on its first part. */
export function writeZip({ parts, comment }: Zip): Uint8Array {
  const pieces: Uint8Array[] = [];
  const directory = new ByteWriter({ littleEndian: true });
  let offset = 0;
  for (const part of parts) {
    const local = new ByteWriter({ littleEndian: true }).bytes(toLatin1(SIGNATURE.local));
    writeSharedFields(local, part).bytes(part.name);
    pieces.push(local.toBytes(), part.packed);
    writeSharedFields(directory.bytes(toLatin1(SIGNATURE.central)).u16(part.madeBy), part);
    directory.zeros(6).u32(part.attributes).u32(offset).bytes(part.name);
    offset += local.length + part.packed.length;
  }
  if (parts.length >= MAX_16 || offset >= MAX_32) throw notUnderstood(0, "the copy would need zip64");
  const directoryBytes = directory.length;
  directory.bytes(toLatin1(SIGNATURE.end)).zeros(4).u16(parts.length).u16(parts.length);
  directory.u32(directoryBytes).u32(offset).u16(comment.length).bytes(comment);
  return concatBytes([...pieces, directory.toBytes()]);
}

function writeSharedFields(writer: ByteWriter, part: Part): ByteWriter {
  writer.u16(VERSION_NEEDED).u16(part.flags & ~FLAG.hasDescriptor);
  writer.u16(part.method).u32(part.time).u32(part.crc);
  return writer.u32(part.packed.length).u32(part.size).u16(part.name.length).u16(0);
}
