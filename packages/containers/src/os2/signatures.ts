// Recognises OS/2's compiled resources, books and extended attributes. Only books have a signature to speak of.
import { fromLatin1, hasSignature } from "@paleopix/bytes";
import { le16, le32 } from "@paleopix/bytes/numbers";

export const RESOURCE_TYPE = { pointer: 1, bitmap: 2, font: 7, defaultIcon: 22, associations: 23 } as const;
const PICTURE_TYPES: readonly number[] = [RESOURCE_TYPE.pointer, RESOURCE_TYPE.bitmap, RESOURCE_TYPE.defaultIcon];
const NUMBERED = 0xff;
const RESOURCE_HEADER_BYTES = 12;
const FILE_HEADER_BYTES = 14;
const EARLY_BITS_OFFSET = 28;

export interface CompiledResource {
  readonly type: number;
  readonly id: number;
  /** Of its data. */
  readonly offset: number;
  /** As it is stated; the file may end sooner. */
  readonly length: number;
}

/** The record of a .RES file that starts at `at`, if one does. */
export function resourceAt(bytes: Uint8Array, at: number): CompiledResource | undefined {
  if (bytes[at] !== NUMBERED || bytes[at + 3] !== NUMBERED || at + RESOURCE_HEADER_BYTES > bytes.length)
    return undefined;
  const offset = at + RESOURCE_HEADER_BYTES;
  return { type: le16(bytes, at + 1), id: le16(bytes, at + 4), offset, length: le32(bytes, at + 8) };
}

/** Whether the resource starts as OS/2 writes its type. 16-bit Windows has the same records around other data. */
export function isOs2Resource(bytes: Uint8Array, { type, offset }: CompiledResource): boolean {
  if (type === RESOURCE_TYPE.font) return hasSignature(bytes, "\xfe\xff\xff\xff\x14\0\0\0", offset);
  if (type === RESOURCE_TYPE.associations) return hasSignature(bytes, "\xdf\xff", offset);
  if (!PICTURE_TYPES.includes(type)) return false;
  const header = offset + (hasSignature(bytes, "BA", offset) ? FILE_HEADER_BYTES : 0);
  const infoLength = le32(bytes, header + FILE_HEADER_BYTES);
  const hasInfo = (infoLength >= 12 && infoLength <= 64) || le32(bytes, header + 10) === EARLY_BITS_OFFSET;
  return hasInfo && /^(BM|IC|PT|CI|CP)$/.test(fromLatin1(bytes.subarray(header, header + 2)));
}

export function isCompiledResources(bytes: Uint8Array): boolean {
  let resource = resourceAt(bytes, 0);
  while (resource && !isOs2Resource(bytes, resource)) resource = resourceAt(bytes, resource.offset + resource.length);
  return resource !== undefined;
}

export function isHelp(bytes: Uint8Array): boolean {
  const isNamed = hasSignature(bytes, "HSP") || hasSignature(bytes, "ISP");
  return isNamed && (bytes[3] === 0x01 || bytes[3] === 0x10) && le16(bytes, 4) === 155;
}

export interface Attribute {
  readonly name: Uint8Array;
  /** Where its value starts and ends. */
  readonly start: number;
  readonly end: number;
}

const CRITICAL = 0x80;

/** The extended attribute that starts at `at`, if one does. Its value may run past the bytes. */
export function attributeAt(bytes: Uint8Array, at: number): Attribute | undefined {
  if ((bytes[at] !== 0 && bytes[at] !== CRITICAL) || !(bytes[at + 1] > 0)) return undefined;
  const start = at + 4 + bytes[at + 1] + 1;
  const name = bytes.subarray(at + 4, start - 1);
  if (bytes[start - 1] !== 0 || name.some((byte) => byte < 0x20)) return undefined;
  return { name, start, end: start + le16(bytes, at + 2) };
}

/** The attributes that follow a dump's length word at `start`, as far as they are sound, and whether they fill it. */
export function walkDump(bytes: Uint8Array, start = 0): { attributes: Attribute[]; isWhole: boolean } {
  const end = start + le32(bytes, start);
  const attributes: Attribute[] = [];
  let at = start + 4;
  while (at < end) {
    const attribute = attributeAt(bytes, at);
    if (!attribute) break;
    attributes.push(attribute);
    at = attribute.end;
  }
  return { attributes, isWhole: attributes.length > 0 && at === end && end <= bytes.length };
}

/** OS/2 allows a file 64 KB of attributes. */
export const MAX_DUMP_BYTES = 2 ** 17;

/** A dump that does not walk to its end still counts if it starts with one of the system's own attributes. */
export function isAttributeDump(bytes: Uint8Array): boolean {
  const length = le32(bytes, 0);
  if (length < bytes.length || length > MAX_DUMP_BYTES) return false;
  const { attributes, isWhole } = walkDump(bytes);
  return isWhole || (attributes.length > 0 && /^\.[A-Z]{4,}\d?$/.test(fromLatin1(attributes[0].name)));
}

export const SET = { alignment: 512, first: 1024, handles: 512, owner: 8, ownerBytes: 14, dump: 26 } as const;
const UNUSED_HANDLE = 0xffff;
const MAX_SETS_TRIED = 16;

/** Whether the attributes of a file that still exists start at `at` in `EA DATA. SF`. */
export function isAttributeSetAt(bytes: Uint8Array, at: number): boolean {
  if (!hasSignature(bytes, "EA", at) || le32(bytes, at + SET.dump) > MAX_DUMP_BYTES) return false;
  return le16(bytes, SET.handles + 2 * le16(bytes, at + 2)) !== UNUSED_HANDLE;
}

export function isAttributeVolume(bytes: Uint8Array): boolean {
  if (!hasSignature(bytes, "ED")) return false;
  let tried = 0;
  for (let at: number = SET.first; at < bytes.length && tried < MAX_SETS_TRIED; at += SET.alignment) {
    if (!isAttributeSetAt(bytes, at)) continue;
    if (walkDump(bytes, at + SET.dump).isWhole) return true;
    tried++;
  }
  return false;
}
