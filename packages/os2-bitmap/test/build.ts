// Bitmap files built byte by byte, and their pixels as letters.
import type { Diagnostic } from "@paleopix/bytes";
import type { Image, Scene } from "@paleopix/scene";
import { colorAt } from "@paleopix/scene/image";
import { soleImage } from "@paleopix/scene/target";
import { type BytePart, bytes, le16, le32, zeros } from "@paleopix/testing";
import { parse, toScene } from "../src/index.js";

/** Black, red, green, blue and white. */
const COLORS: Record<string, number> = { K: 0x000000, R: 0xff0000, G: 0x00ff00, B: 0x0000ff, W: 0xffffff };

export interface Part {
  type?: string;
  /** The length of the info header. */
  header?: number;
  size: [width: number, height: number];
  depth: number;
  compression?: number;
  pixelsPerMetre?: number;
  hotspot?: [number, number];
  /** A letter for each colour. */
  palette?: string;
  /** What follows the first 40 bytes of the info header. */
  masks?: number[];
  data: BytePart;
}

function headersOf(part: Part, dataOffset: number): Uint8Array {
  const { type = "BM", header = 64, size, depth, compression = 0, pixelsPerMetre = 0, palette = "" } = part;
  const colors = Array.from(palette, (letter) => le32(COLORS[letter]).subarray(0, header === 12 ? 3 : 4));
  const counts = le32(compression, 0, pixelsPerMetre, pixelsPerMetre, palette.length, 0);
  const masks = le32(...(part.masks ?? []));
  const fields =
    header === 12 ? le16(...size, 1, depth) : bytes(le32(...size), le16(1, depth), counts, masks, zeros(99));
  const info = fields.subarray(0, header - 4 + (header === 40 ? masks.length : 0));
  return bytes(type, le32(14 + header), le16(...(part.hotspot ?? [0, 0])), le32(dataOffset, header), info, colors);
}

interface Entry {
  display?: [number, number];
  parts: Part[];
}

/** All the headers, then all the pixel data. Entries with a `display` make an array. */
export function fileOf(...entries: Entry[]): Uint8Array {
  const lengths = entries.map(
    ({ display, parts }) => (display ? 14 : 0) + bytes(parts.map((p) => headersOf(p, 0))).length,
  );
  let next = 0;
  let dataOffset = lengths.reduce((sum, length) => sum + length);
  const headers = entries.map(({ display, parts }, index) => {
    next = index + 1 < entries.length ? next + lengths[index] : 0;
    const own = parts.map((part) => {
      const start = dataOffset;
      dataOffset += bytes(part.data).length;
      return headersOf(part, start);
    });
    return [display ? ["BA", le32(92, next), le16(...display)] : [], own];
  });
  return bytes(
    headers,
    entries.flatMap(({ parts }) => parts.map(({ data }) => data)),
  );
}

export const single = (...parts: Part[]): Uint8Array => fileOf({ parts });

export const imageOf = (scene: Scene): Image => soleImage(scene)!.image;

/** Rows from the top. A transparent pixel is a full stop, and a colour with no letter a question mark. */
export function draw(file: Uint8Array, index?: number): { rows: string[]; diagnostics: Diagnostic[]; scene: Scene } {
  const document = parse(file);
  const { scene, diagnostics } = toScene(document, { index });
  const image = imageOf(scene);
  const letterAt = (x: number, y: number): string => {
    const { r, g, b, a } = colorAt(image, x, y);
    return a === 0 ? "." : (Object.keys(COLORS).find((key) => COLORS[key] === ((r << 16) | (g << 8) | b)) ?? "?");
  };
  const rows = Array.from({ length: image.height }, (_, y) =>
    Array.from({ length: image.width }, (_, x) => letterAt(x, y)).join(""),
  );
  return { rows, diagnostics: [...document.diagnostics, ...diagnostics], scene };
}
