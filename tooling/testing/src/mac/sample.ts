import { type BytePart, bytes } from "../bytes.js";

/** A file to put in an archive or on a disk. */
export interface MacFile {
  /** Folders and name, joined by colons. */
  readonly path: string;
  readonly data?: Uint8Array;
  readonly resource?: Uint8Array;
  readonly type?: string;
}

export const NOTHING = new Uint8Array();
/** When every built file was last changed, as a Mac counts and as a date. */
export const MAC_SECONDS = 0xb0000000;
export const MAC_DATE = new Date("1997-07-26T19:26:56Z");

/** `size` zeros, with each field at the offset that is its key. */
export function record(size: number, fields: Readonly<Record<number, BytePart>>): Uint8Array {
  const built = new Uint8Array(size);
  for (const [offset, field] of Object.entries(fields)) {
    built.set(field instanceof Uint8Array ? field : bytes(field), Number(offset));
  }
  return built;
}

/** As `bytes`, but quick for long arrays. */
export const joined = (parts: readonly Uint8Array[]): Uint8Array => new Uint8Array(Buffer.concat(parts));
export const pascal = (text: string): Uint8Array => bytes(text.length, text);
export const nameOf = ({ path }: MacFile): string => path.slice(path.lastIndexOf(":") + 1);
export const finderInfo = ({ type = "TEXT" }: MacFile): string => `${type}ttxt`;

export function padded(content: Uint8Array, unit: number): Uint8Array {
  return record(Math.ceil(content.length / unit) * unit, { 0: content });
}

export function piecesOf(content: Uint8Array, size: number): Uint8Array[] {
  return Array.from({ length: Math.ceil(content.length / size) }, (_, at) =>
    content.subarray(at * size, (at + 1) * size),
  );
}

/** Noise, runs and repeats, with the bytes that run-length codings use as marks. */
export function mixedBytes(length: number, seed = 1): Uint8Array {
  const content = new Uint8Array(length);
  let state = seed;
  const below = (limit: number): number => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return (state >>> 8) % limit;
  };
  const copyEarlier = (to: number, count: number): void => {
    const from = below(to + 1);
    content.copyWithin(to, from, from + count);
  };
  let at = 0;
  while (at < length) {
    const kind = below(8);
    const count = kind < 6 ? 1 : 2 + below(below(4) === 0 ? 300 : 8);
    if (kind < 5) content[at] = below(1 + below(256));
    else if (kind === 5) content[at] = [0x90, 0x81, 0x82][below(3)];
    else if (kind === 6) content.fill(below(256), at, at + count);
    else copyEarlier(at, count);
    at += count;
  }
  return content;
}

/** A reflected CRC, a bit at a time. */
export function reflectedCrc(content: Uint8Array, polynomial: number, start: number): number {
  let crc = start;
  for (const byte of content) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ polynomial : crc >>> 1;
  }
  return crc >>> 0;
}
