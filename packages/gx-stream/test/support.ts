import { type BytePart, bytes } from "@paleopix/testing";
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
