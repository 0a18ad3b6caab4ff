// Writers for resource forks and MacBinary, so that a picture can go back where it came from.
import { asBytes, type BytesLike, ByteWriter, type FileFacts, macDate, type OwnBytes } from "@paleopix/bytes";
import { macRoman } from "@paleopix/charsets";
import { crc16 } from "./crc16.js";
import { isPackedForSystem7, LENGTH_BYTES, NO_NAME, REFERENCE_BYTES } from "./resource-fork.js";
import { MACBINARY, MAP_HEADER_BYTES, MAX_NAME_LENGTH, USUAL_DATA_OFFSET } from "./signatures.js";

/** A resource to write. What `readResourceFork` gives is one. */
export interface NewResource {
  /** Four characters, such as "PICT". */
  readonly type: string;
  /** From -32768 to 32767. An application's own start at 128. */
  readonly id: number;
  readonly name?: string;
  /** A PICT resource has no 512-byte file header. */
  readonly data: BytesLike;
  /** The Resource Manager's flags, such as 0x20 for purgeable. Default: none. */
  readonly attributes?: number;
  /** Whether `data` is still packed, as it was read. */
  readonly compressed?: boolean;
}

/** A classic Mac file to write. Its type and creator default to "????". */
export interface MacFile extends FileFacts {
  readonly name: string;
  readonly data?: BytesLike;
  readonly resourceFork?: BytesLike;
}

const TYPE_ENTRY_BYTES = 8;
const COMPRESSED_ATTRIBUTE = 1;
const MAX_DATA_OFFSET = 0xffffff;
/** The Resource Manager takes offsets in the map as signed words. */
const MAX_MAP_OFFSET = 0x7fff;
const MACBINARY_2 = 129;

/** A raw resource fork. Throws a `RangeError` for resources that a fork cannot hold. */
export function writeResourceFork(resources: readonly NewResource[]): OwnBytes {
  const byType = groupByType(resources);
  const typeListBytes = 2 + byType.size * TYPE_ENTRY_BYTES;
  const nameList = MAP_HEADER_BYTES + typeListBytes + resources.length * REFERENCE_BYTES;
  const types = new ByteWriter().u16(byType.size - 1);
  const references = new ByteWriter();
  const names = new ByteWriter();
  const data = new ByteWriter();
  for (const [type, ofType] of byType) {
    types.fourCC(type).u16(ofType.size - 1);
    types.u16(typeListBytes + references.length);
    for (const { id, name, data: given, attributes = 0, compressed } of ofType.values()) {
      const bytes = asBytes(given);
      if (Math.max(nameList, names.length) > MAX_MAP_OFFSET)
        throw new RangeError("a fork cannot list so many resources");
      if (data.length + LENGTH_BYTES + bytes.length > MAX_DATA_OFFSET)
        throw new RangeError("a fork holds at most 16 MB");
      const packing = compressed && isPackedForSystem7(bytes) ? COMPRESSED_ATTRIBUTE : 0;
      references.u16(id).u16(name ? names.length : NO_NAME);
      references.u8((attributes & ~COMPRESSED_ATTRIBUTE) | packing);
      references.u24(data.length).zeros(4);
      if (name) names.bytes(pascalName(name, 0xff));
      data.u32(bytes.length).bytes(bytes);
    }
  }
  const mapOffset = USUAL_DATA_OFFSET + data.length;
  const header = new ByteWriter().u32(USUAL_DATA_OFFSET).u32(mapOffset).u32(data.length);
  header.u32(nameList + names.length);
  const fork = new ByteWriter().bytes(header.toBytes()).align(USUAL_DATA_OFFSET).bytes(data.toBytes());
  // The map repeats the header, and leaves room for what the Resource Manager keeps in memory.
  fork.bytes(header.toBytes()).zeros(8).u16(MAP_HEADER_BYTES).u16(nameList);
  return fork.bytes(types.toBytes()).bytes(references.toBytes()).bytes(names.toBytes()).toBytes();
}

function groupByType(resources: readonly NewResource[]): Map<string, Map<number, NewResource>> {
  const byType = new Map<string, Map<number, NewResource>>();
  for (const resource of resources) {
    const { type, id } = resource;
    const ofType = byType.get(checkedCode("type", type)) ?? new Map<number, NewResource>();
    if (id !== (id << 16) >> 16) throw new RangeError(`id must be a whole number from -32768 to 32767, not ${id}`);
    if (ofType.has(id)) throw new RangeError(`two resources are both '${type}' ${id}`);
    byType.set(type, ofType.set(id, resource));
  }
  return byType;
}

/** A MacBinary II file, which carries both forks through any file system, and which emulators and unpackers read. */
export function writeMacBinary(file: MacFile): OwnBytes {
  const { name, type = "????", creator = "????", modified, created = modified } = file;
  if (!name || name.includes(":")) throw new RangeError("name must not be empty, or hold a colon");
  const data = asBytes(file.data ?? new Uint8Array());
  const resourceFork = asBytes(file.resourceFork ?? new Uint8Array());
  const writer = new ByteWriter();
  const at = (position: number): ByteWriter => writer.zeros(position - writer.length);
  at(MACBINARY.nameLength).bytes(pascalName(name, MAX_NAME_LENGTH));
  at(MACBINARY.type).fourCC(checkedCode("type", type)).fourCC(checkedCode("creator", creator));
  at(MACBINARY.dataLength).u32(data.length).u32(resourceFork.length);
  at(MACBINARY.created).u32(macSeconds(created)).u32(macSeconds(modified));
  // The version that wrote it, and the least that can read it.
  at(MACBINARY.version).u8(MACBINARY_2).u8(MACBINARY_2);
  writer.u16(crc16(writer.toBytes()));
  at(MACBINARY.headerBytes).bytes(data).align(MACBINARY.headerBytes);
  return writer.bytes(resourceFork).align(MACBINARY.headerBytes).toBytes();
}

function checkedCode(field: string, code: string): string {
  if (code?.length === 4 && !/[\u0100-\uffff]/.test(code)) return code;
  throw new RangeError(`${field} must be four characters, such as "PICT"; not ${JSON.stringify(code)}`);
}

function pascalName(name: string, most: number): number[] {
  const text = name.normalize();
  const bytes = macRoman.encode(text);
  if (bytes.length <= most && macRoman.decode(bytes) === text) return [bytes.length, ...bytes];
  throw new RangeError(`name must be at most ${most} characters of Mac OS Roman; not ${JSON.stringify(name)}`);
}

/** Zero stands for no date. */
function macSeconds(date: Date | undefined): number {
  if (!date) return 0;
  const seconds = 1 + Math.floor((date.getTime() - macDate(1)!.getTime()) / 1000);
  if (seconds >= 0 && seconds < 2 ** 32) return seconds;
  throw new RangeError("a Mac file's dates must be from 1904 to 2040");
}
