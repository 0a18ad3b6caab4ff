import { be16, be32, type BytePart, bytes, fixed, zeros } from "@paleopix/testing";
import { type GxRecord, type GxStream, parse } from "../src/index.js";

export const [LONG, WORD, BYTE, OMIT] = [0x00, 0x40, 0x80, 0xc0];

/** A record of up to 255 bytes. `type` holds the compression too. */
function record(operation: number, type: number, data: BytePart[]): Uint8Array {
  const body = bytes(type, data);
  return body.length < 64 ? bytes(operation | body.length, body) : bytes(operation, body.length, body);
}

export const newObject = (type: number, ...data: BytePart[]): Uint8Array => record(0x00, type, data);
export const setData = (type: number, ...data: BytePart[]): Uint8Array => record(0x40, type, data);
export const setDefault = (type: number, ...data: BytePart[]): Uint8Array => record(0x80, type, data);

export const HEADER = newObject(BYTE, /* version */ 1, /* flags */ 0);
export const TRAILER = newObject(0x3f);
export const [STYLE, INK, TRANSFORM] = [0x28, 0x29, 0x2a].map((type) => newObject(type));

export const stream = (...records: BytePart[]): Uint8Array => bytes(HEADER, records, TRAILER);

export function streamOf(data: Uint8Array): GxStream {
  const document = parse(data);
  if (document.kind !== "stream") throw new TypeError("expected a bare stream");
  return document;
}

/** The last record before the trailer. */
export const lastRecord = (data: Uint8Array): GxRecord => streamOf(data).records.at(-2)!;

const VERSION = be32(0x10000);

/** A flattened collection that is empty, or has one item. */
export function collection(item?: readonly [tag: string, data: Uint8Array]): Uint8Array {
  if (!item) return bytes(VERSION, be32(0, 0));
  const [tag, data] = item;
  return bytes(VERSION, be32(0, 1), tag, be32(-28672, 0, /* offset */ 4), be32(4 + data.length, data.length), data);
}

export const pascalName = (name: string): Uint8Array => bytes(name.length, name, zeros(31 - name.length));

/** `paper` is left, top, right and bottom. */
export function format(name: string, paper: number[], item?: Parameters<typeof collection>[0]): Uint8Array {
  const rects = fixed(0, 0, paper[2], paper[3], ...paper);
  return bytes(VERSION, be16(0), VERSION, pascalName(name), rects, collection(), collection(item));
}

/** Each page is what lies before its stream, and the stream. */
export function printFile(pages: readonly (readonly [Uint8Array, Uint8Array])[], entryBytes = 16): Uint8Array {
  let end = 8;
  const entries = pages.map(([before, page]) => {
    end += before.length + page.length;
    return bytes(be32(page.length, end - page.length), zeros(entryBytes - 8));
  });
  return bytes(VERSION, be32(end), pages, be32(pages.length), entries);
}
