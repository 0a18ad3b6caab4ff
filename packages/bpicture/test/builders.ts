// Pictures spelled out byte by byte, little-endian, from the specification's tables.
import { type BytePart, bytes, le16, le32, leFloat } from "@paleopix/testing";

export function op(code: number, ...data: BytePart[]): Uint8Array {
  const payload = bytes(data);
  return bytes(le16(code), le32(payload.length), payload);
}

export function flattened(records: BytePart, ...subpictures: Uint8Array[]): Uint8Array {
  const data = bytes(records);
  return bytes(le32(2, 0, subpictures.length), subpictures, le32(data.length), data);
}

export const sized = (text: BytePart): Uint8Array => bytes(le32(bytes(text).length), text);

type Four = [number, number, number, number];

export const strokeLine = (...ends: Four): Uint8Array => op(0x100, leFloat(...ends));
export const strokeRect = (...edges: Four): Uint8Array => op(0x101, leFloat(...edges));
export const fillRect = (...edges: Four): Uint8Array => op(0x102, leFloat(...edges));
export const drawPicture = (token: number, x = 0, y = 0): Uint8Array => op(0x112, leFloat(x, y), le32(token));
export const clipToPicture = (token: number, inverse = 0): Uint8Array => op(0x202, le32(token), leFloat(0, 0), inverse);
export const clipToRect = (inverse: number, ...edges: Four): Uint8Array => op(0x206, inverse, leFloat(...edges));
export const push = op(0x203);
export const pop = op(0x204);
export const origin = (x: number, y: number): Uint8Array => op(0x300, leFloat(x, y));
export const pen = (x: number, y: number): Uint8Array => op(0x301, leFloat(x, y));
export const mode = (value: number): Uint8Array => op(0x302, le16(value));
export const penSize = (size: number): Uint8Array => op(0x304, leFloat(size));
export const scale = (factor: number): Uint8Array => op(0x305, leFloat(factor));
export const high = (r: number, g: number, b: number, a = 255): Uint8Array => op(0x306, r, g, b, a);
export const low = (r: number, g: number, b: number, a = 255): Uint8Array => op(0x307, r, g, b, a);
export const drawString = (text: BytePart, nonSpace = 0, space = 0): Uint8Array =>
  op(0x10f, sized(text), leFloat(nonSpace, space));
/** Only BeOS writes this record. */
export const beosMark = op(0x200, op(0x309, op(0x388, le32(3))));

/** Each word has its flags in the top byte, and its count of points below. */
export const shape = (words: number[], ...coordinates: number[]): Uint8Array =>
  bytes(le32(words.length, coordinates.length / 2, ...words), leFloat(...coordinates));

/** One row of pixels, drawn unscaled at the origin. */
export function pixelRow(colorSpace: number, width: number, row: BytePart, { legacy = false } = {}): Uint8Array {
  const area = leFloat(0, 0, width - 1, 0);
  return op(0x110, area, area, le32(width, 1, bytes(row).length, colorSpace, 0), legacy ? row : sized(row));
}

/** A little of everything, for damaging. */
export const SAMPLE = flattened(
  [
    op(0x200, high(200, 0, 0), penSize(3), op(0x309, op(0x380, sized("Dutch801 Rm BT\0")), op(0x385, leFloat(10)))),
    [push, origin(2, 2), scale(2), clipToRect(1, 1, 1, 2, 2), fillRect(0, 0, 9, 9), pop],
    [push, clipToPicture(0), op(0x201, le32(0, 0, 9, 9, 0, 0, 9, 9)), strokeRect(0, 0, 9, 9), pop],
    op(0x10d, shape([0x90_000001, 0x04_000003, 0x40_000000], 0, 0, 9, 0, 6, 6, 0, 0, 9, 9)),
    op(0x119, leFloat(0, 0, 4, 4), le32(4, 2), [0, 0, 0, 255], leFloat(0), [9, 9, 9, 255], leFloat(255, 2, 2, 0)),
    [op(0x113, leFloat(5, 5, 4, 4, 0, 90)), op(0x10b, le32(3), leFloat(0, 0, 5, 0, 5, 5), 1)],
    [mode(1), pixelRow(0x0004, 4, [0, 42, 255, 63]), pen(1, 12), drawString("Be"), drawPicture(0, 3, 3)],
  ],
  flattened(op(0x116, leFloat(0, 0, 7, 7))),
);
