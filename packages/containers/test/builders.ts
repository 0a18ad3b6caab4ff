// Writes each kind of container, from its published layout. The tests of convert and the CLI use these too.
import { crc32, deflateRawSync, deflateSync } from "node:zlib";
import { be16, be32, type BytePart, bytes, le16, le32, zeros } from "@paleopix/testing";

const NOTHING = new Uint8Array(0);
const pascal = (text: string): Uint8Array => bytes(text.length, text);
const padTo = (unit: number, data: Uint8Array): Uint8Array => bytes(data, zeros((unit - (data.length % unit)) % unit));
const field = (length: number, ...parts: BytePart[]): Uint8Array => bytes(parts, zeros(length)).subarray(0, length);
const chunks = (data: Uint8Array, size: number): Uint8Array[] =>
  Array.from({ length: Math.ceil(data.length / size) }, (_, index) => data.subarray(index * size, (index + 1) * size));

/** A bare version 2 picture, 16 x 16, with a black box `width` wide. `ballast` bytes of comment make it longer. */
export function picture(width = 8, ballast = 0): Uint8Array {
  const frame = be16(0, 0, 16, 16);
  const box = be16(2, 0, 12, 16);
  const noise = Uint8Array.from({ length: ballast }, (_, index) => (index * index) >> 3);
  const opcodes = bytes(
    be16(0x0011, 0x02ff),
    [be16(0x0c00, 0xfffe, 0, 72, 0, 72, 0), frame, be32(0)],
    [be16(0x0001, 10), frame],
    ballast > 0 ? [be16(0x00a1, 100, ballast), padTo(2, noise)] : [],
    [be16(0x0090, /* row bytes */ 2), box, box, box, be16(/* copy */ 0), be16(...Array(10).fill(-1 << (16 - width)))],
    be16(0x00ff),
  );
  return bytes(be16(opcodes.length + 10), frame, opcodes);
}

export const withHeader = (bare: Uint8Array, header: BytePart = ""): Uint8Array => bytes(field(512, header), bare);

export interface TestResource {
  readonly type?: string;
  readonly id: number;
  readonly name?: string;
  readonly attributes?: number;
  readonly data: Uint8Array;
}

export function resourceFork(...resources: TestResource[]): Uint8Array {
  const types = [...new Set(resources.map(({ type = "PICT" }) => type))];
  let data = bytes();
  let names = bytes();
  let typeList = be16(types.length - 1);
  let references = bytes();
  for (const wanted of types) {
    const group = resources.filter(({ type = "PICT" }) => type === wanted);
    typeList = bytes(typeList, wanted, be16(group.length - 1, 2 + 8 * types.length + references.length));
    for (const { id, name, attributes = 0, data: content } of group) {
      references = bytes(
        references,
        be16(id, name ? names.length : -1),
        attributes,
        be32(data.length).subarray(1),
        be32(0),
      );
      names = bytes(names, name ? pascal(name) : []);
      data = bytes(data, be32(content.length), content);
    }
  }
  const map = bytes(zeros(24), be16(28, 28 + typeList.length + references.length), typeList, references, names);
  return bytes(field(256, be32(256, 256 + data.length, data.length, map.length)), data, map);
}

export interface MacFile {
  readonly name?: string;
  readonly type?: string;
  readonly data?: Uint8Array;
  readonly fork?: Uint8Array;
}

function crc16(data: Uint8Array): Uint8Array {
  let crc = 0;
  for (const byte of data) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff;
  }
  return be16(crc);
}

export function macBinary(
  { name = "File", type = "????", data = NOTHING, fork = NOTHING }: MacFile,
  version = 2,
): Uint8Array {
  const header = field(124, 0, field(64, pascal(name)), type, "test", zeros(10), be32(data.length, fork.length));
  if (version === 3) header.set(bytes("mBIN"), 102);
  if (version > 1) header.set([127 + version, 129], 122);
  const body = fork.length > 0 ? [padTo(128, data), fork] : data;
  return bytes(field(128, header, version > 1 ? crc16(header) : []), body);
}

/** AppleDouble when there is no data fork. */
export function appleSingle({ name = "File", type = "????", data, fork = NOTHING }: MacFile): Uint8Array {
  const entries: [number, Uint8Array][] = [
    [3, bytes(name)],
    [9, field(32, type)],
    [2, fork],
  ];
  if (data) entries.push([1, data]);
  let offset = 26 + 12 * entries.length;
  const table = entries.map(([id, { length }]) => be32(id, (offset += length) - length, length));
  const contents = entries.map(([, content]) => content);
  return bytes(be32(data ? 0x00051600 : 0x00051607, 0x00020000), zeros(16), be16(entries.length), table, contents);
}

export function binHex(
  { name = "File", type = "????", data = NOTHING, fork = NOTHING }: MacFile,
  lineEnd = "\n",
): string {
  const header = bytes(pascal(name), 0, type, "test", be16(0), be32(data.length, fork.length));
  const plain = bytes([header, data, fork].map((part) => [part, crc16(part)]));
  const packed: number[] = [];
  for (let at = 0, run: number; at < plain.length; at += run) {
    for (run = 1; run < 255 && plain[at + run] === plain[at];) run++;
    packed.push(...(plain[at] === 0x90 ? [0x90, 0] : [plain[at]]), ...(run > 1 ? [0x90, run] : []));
  }
  const base64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  const alphabet = "!\"#$%&'()*+,-012345689@ABCDEFGHIJKLMNPQRSTUVXYZ[`abcdefhijklmpqr";
  const code = Buffer.from(packed)
    .toString("base64")
    .replace(/./g, (digit) => alphabet[base64.indexOf(digit)] ?? "");
  return ["(This file must be converted with BinHex 4.0)", "", ...`:${code}:`.match(/.{1,64}/g)!].join(lineEnd);
}

export interface ZipStyle {
  readonly stored?: boolean;
  readonly descriptors?: boolean;
  readonly zip64?: boolean;
  /** The number of the system that made it. Default: 0, for DOS. */
  readonly host?: number;
  readonly flags?: number;
  /** Names are written a byte for each character. Default: as UTF-8. */
  readonly rawNames?: boolean;
  /** Extra fields for every member. */
  readonly extras?: Uint8Array;
  /** The DOS time and date. */
  readonly time?: readonly [number, number];
}

export function zip(files: Record<string, Uint8Array>, style: ZipStyle = {}): Uint8Array {
  const { stored, descriptors, zip64, host = 0, flags = 0, rawNames, extras = NOTHING, time = [0, 0] } = style;
  const le64 = (...values: number[]): BytePart => values.map((value) => le32(value, 0));
  let body = bytes();
  let directory = bytes();
  for (const [path, data] of Object.entries(files)) {
    const name = Buffer.from(path, rawNames ? "latin1" : "utf8");
    const packed = stored ? data : deflateRawSync(data);
    const start = le16(45, flags | (descriptors ? 8 : 0), stored ? 0 : 8, ...time);
    const facts = le32(crc32(data), ...(zip64 ? [-1, -1] : [packed.length, data.length]));
    const extra = zip64 ? bytes(le16(1, 24), le64(data.length, packed.length, body.length)) : extras;
    const lengths = le16(name.length, extra.length);
    directory = bytes(
      directory,
      "PK\x01\x02",
      [45, host],
      start,
      facts,
      lengths,
      zeros(10),
      le32(zip64 ? -1 : body.length),
      name,
      extra,
    );
    body = bytes(body, "PK\x03\x04", start, descriptors ? zeros(12) : facts, lengths, name, extra, packed);
    if (descriptors) body = bytes(body, "PK\x07\x08", facts);
  }
  const count = Object.keys(files).length;
  const end64 = ["PK\x06\x06", le64(44), le16(45, 45), zeros(8), le64(count, count, directory.length, body.length)];
  const locator = ["PK\x06\x07", le32(0), le64(body.length + directory.length), le32(1)];
  const end = ["PK\x05\x06", le16(0, 0, count, count), le32(directory.length, zip64 ? -1 : body.length), le16(0)];
  return bytes(body, directory, zip64 ? [end64, locator] : [], end);
}

/** A header block and the blocks of its data. Without `magic` it is of Unix version 7. */
export function tarMember(name: string, data: Uint8Array, { kind = "0", magic = "ustar\x0000" } = {}): Uint8Array {
  const octal = (value: number, length: number): string => `${value.toString(8).padStart(length - 1, "0")}\0`;
  const numbers = [octal(0o644, 8), octal(0, 8), octal(0, 8), octal(data.length, 12), octal(/* 1990 */ 631152000, 12)];
  const header = field(512, field(100, name), numbers, " ".repeat(8), kind, zeros(100), magic);
  header.set(
    bytes(
      octal(
        header.reduce((sum, byte) => sum + byte, 0),
        7,
      ),
    ),
    148,
  );
  return bytes(header, padTo(512, data));
}

export const tar = (files: Record<string, Uint8Array>): Uint8Array =>
  bytes(
    Object.entries(files).map(([name, data]) => tarMember(name, data)),
    zeros(1024),
  );

export function rtf(pictures: Uint8Array[], binary = false): Uint8Array {
  const encode = (data: Uint8Array): BytePart =>
    binary
      ? [`\\bin${data.length} `, data]
      : Buffer.from(data)
          .toString("hex")
          .replace(/.{1,63}/g, "$&\r");
  const groups = pictures.map((data) => [
    "{\\pict{\\*\\picprop abc}\\macpict\\picw16\\bliptag-5{\\*\\blipuid 00ff}",
    encode(data),
    "}",
  ]);
  return bytes("{\\rtf1\\mac caf\\'8e \\{ ", groups, "\\par}");
}

export function blip(bare: Uint8Array, { packed = true, ids = 1 } = {}): Uint8Array {
  const stored = packed ? deflateSync(bare) : bare;
  const body = bytes(
    zeros(16 * ids),
    le32(bare.length),
    zeros(24),
    le32(stored.length),
    packed ? 0 : 0xfe,
    0xfe,
    stored,
  );
  return bytes(le16(ids === 1 ? 0x5420 : 0x5430, 0xf01c), le32(body.length), body);
}

/** An Excel sheet with one record, which runs on in CONTINUE records every 40 bytes. */
export function worksheet(type: number, data: Uint8Array): Uint8Array {
  const records = chunks(data, 40).map((part, index) => [le16(index === 0 ? type : 0x003c, part.length), part]);
  return bytes(le16(0x0409, 6, 0, 0x10, 0), records, le16(0x000a, 0));
}

/** The image record of Excel 5 and earlier. */
export const imageSheet = (bare: Uint8Array): Uint8Array =>
  worksheet(0x007f, bytes(le16(2, 2), le32(bare.length), bare));

const END_OF_CHAIN = 0xfffffffe;

/** Stores each chain backwards, so that only a reader that follows the table gets it right. */
class Allocator {
  readonly sectors: Uint8Array[] = [];
  readonly table: number[] = [];
  constructor(readonly size: number) {}

  add(data: Uint8Array): number {
    let next = END_OF_CHAIN;
    for (const part of chunks(data, this.size).reverse()) {
      this.table.push(next);
      next = this.sectors.push(field(this.size, part)) - 1;
    }
    return next;
  }
}

export function compoundFile(streams: Record<string, Uint8Array>): Uint8Array {
  const large = new Allocator(512);
  const small = new Allocator(64);
  const entry = (name: string, kind: number, right: number, child: number, first: number, size: number): BytePart => {
    const letters = le16(...[...name].map((letter) => letter.charCodeAt(0)));
    return [
      field(64, letters),
      le16(letters.length + 2),
      kind,
      1,
      le32(-1, right, child),
      zeros(36),
      le32(first, size, 0),
    ];
  };
  const entries = Object.entries(streams).map(([name, data], index, all) =>
    entry(
      name,
      2,
      index + 1 < all.length ? index + 2 : -1,
      -1,
      (data.length < 4096 ? small : large).add(data),
      data.length,
    ),
  );
  const root = entry("Root Entry", 5, -1, 1, large.add(bytes(small.sectors)), small.sectors.length * 64);
  const smallTable = large.add(le32(...small.table));
  const directory = large.add(bytes(root, entries));
  const filled = (count: number, values: number[]): BytePart =>
    le32(...values, ...Array(count - values.length).fill(-1));
  const header = [
    "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1",
    [zeros(16), le16(0x3e, 3, 0xfffe, 9, 6), zeros(10)],
    le32(1, directory, 0, 4096, smallTable, Math.ceil(small.table.length / 128), END_OF_CHAIN, 0),
  ];
  return bytes(header, filled(109, [large.sectors.length]), large.sectors, filled(128, [...large.table, 0xfffffffd]));
}

/** Word 5 for the Mac: a header, text, then each picture behind its own small header. */
export function earlyWord(bare: Uint8Array): Uint8Array {
  const body = bytes("Figure 1: \x01\r", field(30, be32(bare.length + 30)), bare, "tables follow");
  return bytes(field(256, "\xfe\x37\0\x23", zeros(16), be32(256, 268, 256 + body.length)), body);
}

/** PowerPoint 3 for the Mac: a version, the offset of the index, the contents, then the index. */
export const earlyPowerPoint = (bare: Uint8Array): Uint8Array =>
  bytes("\x0b\xad\xde\xed", be32(3, 62 + bare.length), zeros(50), bare, be16(1));

/** A binary property list: a dictionary of one key and its data, a table of three offsets, and a trailer. */
export function plistClipping(bare: Uint8Array): Uint8Array {
  const objects = bytes("bplist00", "\xd1\x01\x02", "\x58UTI-Data", "\x4f\x11", be16(bare.length), bare);
  return bytes(objects, [8, 11, 20], zeros(6), 1, 1, be32(0, 3, 0, 0, 0, objects.length));
}
