// Builds pictures byte by byte, without the package's own writer, and reads back what they draw.
import type { Diagnostic } from "@paleopix/bytes";
import { renderPixels } from "@paleopix/render-pixels";
import type { LeafNode } from "@paleopix/scene";
import type { RgbaImage } from "@paleopix/scene/image";
import { leavesOf } from "@paleopix/scene/target";
import { be16, be32, type BytePart, bytes, fixed, zeros } from "@paleopix/testing";
import { parse, type PictPlayOptions, toScene } from "../src/index.js";

export type Box = readonly [left: number, top: number, right: number, bottom: number];
export type XY = readonly [x: number, y: number];

export const rect = (...[left, top, right, bottom]: Box): Uint8Array => be16(top, left, bottom, right);
export const point = (x: number, y: number): Uint8Array => be16(y, x);
export const rgb = (color: number): Uint8Array => be16(...[16, 8, 0].map((shift) => ((color >> shift) & 0xff) * 0x101));
export const pascal = (text: string): Uint8Array => bytes(text.length, text);

/** A version 2 opcode, padded to a word. */
export function op(opcode: number, ...operands: BytePart[]): Uint8Array {
  const body = bytes(operands);
  return bytes(be16(opcode), body, zeros(body.length % 2));
}

/** Each row is a y and its inversion points. */
export function region(box: Box, ...rows: number[][]): Uint8Array {
  const data = rows.length === 0 ? [] : [...rows.flatMap((row) => [...row, 0x7fff]), 0x7fff];
  return bytes(be16(10 + 2 * data.length), rect(...box), be16(...data));
}

export function polygon(...points: XY[]): Uint8Array {
  const xs = points.map(([x]) => x);
  const ys = points.map(([, y]) => y);
  const box = rect(Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys));
  return bytes(
    be16(10 + 4 * points.length),
    box,
    points.map(([x, y]) => point(x, y)),
  );
}

export const Verb = { frame: 0, paint: 1, erase: 2, invert: 3, fill: 4 } as const;
export const Shape = { rect: 0x30, roundRect: 0x40, oval: 0x50, arc: 0x60, poly: 0x70, region: 0x80 } as const;
export const SAME = 8;

export const clip = (box: Box, ...rows: number[][]): Uint8Array => op(0x01, region(box, ...rows));
export const HIDE = clip([0, 0, 0, 0]);
export const SHOW = clip([-999, -999, 999, 999]);
export const penSize = (width: number, height: number): Uint8Array => op(0x07, point(width, height));
export const penMode = (mode: number): Uint8Array => op(0x08, be16(mode));
export const penPattern = (...rows: number[]): Uint8Array => op(0x09, Array(8 / rows.length).fill(rows));
export const origin = (dh: number, dv: number): Uint8Array => op(0x0c, be16(dh, dv));
export const foreground = (color: number): Uint8Array => op(0x1a, rgb(color));
export const background = (color: number): Uint8Array => op(0x1b, rgb(color));
export const line = (from: XY, to: XY): Uint8Array => op(0x20, point(...from), point(...to));
export const lineTo = (x: number, y: number): Uint8Array => op(0x21, point(x, y));
export const frameRect = (...box: Box): Uint8Array => op(Shape.rect + Verb.frame, rect(...box));
export const paintRect = (...box: Box): Uint8Array => op(Shape.rect + Verb.paint, rect(...box));
export const text = (x: number, y: number, codes: string): Uint8Array => op(0x28, point(x, y), pascal(codes));

export function comment(kind: number, ...parts: BytePart[]): Uint8Array {
  const data = bytes(parts);
  return data.length === 0 ? op(0xa0, be16(kind)) : op(0xa1, be16(kind, data.length), data);
}

/** An extended version 2 picture, without a file header. */
export function pictureIn(frame: Box, source: Box, dpi: number, ...opcodes: BytePart[]): Uint8Array {
  const header = op(0x0c00, be16(-2, 0), fixed(dpi, dpi), rect(...source), be32(0));
  const body = bytes(rect(...frame), be16(0x0011, 0x02ff), header, opcodes, be16(0x00ff));
  return bytes(be16(body.length + 2), body);
}

export const picture = (width: number, height: number, ...opcodes: BytePart[]): Uint8Array =>
  pictureIn([0, 0, width, height], [0, 0, width, height], 72, opcodes);

export interface Bitmap {
  readonly width: number;
  /** As they are to be stored, counts included. */
  readonly rows: readonly BytePart[];
  readonly rowBytes: number;
  /** Without it, a plain BitMap. */
  readonly depth?: number;
  readonly table?: Uint8Array;
  readonly packType?: number;
  readonly components?: number;
  readonly opcode?: number;
  readonly corner?: XY;
  readonly from?: Box;
  readonly to?: Box;
  readonly mode?: number;
  readonly mask?: Uint8Array;
}

export function colorTable(colors: readonly number[], values = colors.map((_, index) => index), flags = 0): Uint8Array {
  return bytes(
    be32(0),
    be16(flags, colors.length - 1),
    colors.map((color, index) => [be16(values[index]), rgb(color)]),
  );
}

function boundsOf({ corner: [x, y] = [0, 0], width, rows }: Bitmap): Box {
  return [x, y, x + width, y + rows.length];
}

/** From rowBytes to the end of the colour table. */
export function pixMap(image: Bitmap): BytePart {
  const { rowBytes, depth, table = [], packType = 0, components = 3 } = image;
  const bounds = rect(...boundsOf(image));
  if (!depth) return [be16(rowBytes), bounds];
  const pixel = depth > 8 ? be16(16, depth, components, depth === 16 ? 5 : 8) : be16(0, depth, 1, depth);
  return [be16(0x8000 | rowBytes), bounds, be16(0, packType), be32(0), fixed(72, 72), pixel, zeros(12), table];
}

export function bitmap(image: Bitmap): Uint8Array {
  const isDirect = (image.depth ?? 1) > 8;
  const { opcode = isDirect ? 0x9a : 0x98, from = boundsOf(image), to = from, mode = 0, mask, rows } = image;
  const placement = [rect(...from), rect(...to), be16(mode), mask ?? []];
  return op(opcode + (mask ? 1 : 0), isDirect ? be32(0xff) : [], pixMap(image), placement, rows);
}

/** PackBits made only of literal runs, after a count of so many bytes. */
export function packed(row: BytePart, countBytes: 1 | 2 = 1, unit: 1 | 2 = 1): Uint8Array {
  const plain = bytes(row);
  const runs: BytePart[] = [];
  for (let at = 0; at < plain.length; at += 128 * unit) {
    const run = plain.subarray(at, at + 128 * unit);
    runs.push(run.length / unit - 1, run);
  }
  const data = bytes(runs);
  return bytes(countBytes === 1 ? data.length : be16(data.length), data);
}

/** A BitMap of up to 16 columns, from rows of "#" and ".". */
export function bits(art: readonly string[], rest: Partial<Bitmap> = {}): Uint8Array {
  const rows = art.map((row) => be16(parseInt(row.replaceAll("#", "1").replaceAll(".", "0").padEnd(16, "0"), 2)));
  return bitmap({ width: art[0].length, rowBytes: 2, rows, ...rest });
}

/** A 32-bit PixMap, from rows of 0xAARRGGBB. */
export function direct(pixels: readonly number[][], rest: Partial<Bitmap> = {}): Uint8Array {
  const width = pixels[0].length;
  const rows = pixels.map((row) => be32(...row));
  return bitmap({ width, rowBytes: 4 * width, depth: 32, packType: 1, rows, ...rest });
}

export function diagnosticsOf(file: Uint8Array, options?: PictPlayOptions): Diagnostic[] {
  const document = parse(file, options);
  return [...document.diagnostics, ...toScene(document, options).diagnostics];
}

export const imageOf = (file: Uint8Array, options?: PictPlayOptions): RgbaImage =>
  renderPixels(toScene(parse(file), options).scene).image;

/** Rows of 0xRRGGBB, on a white page. */
export function colorsOf(file: Uint8Array, options?: PictPlayOptions): number[][] {
  const { width, height, stride, data } = imageOf(file, options);
  const view = new DataView(data.buffer, data.byteOffset);
  return Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) => view.getUint32(y * stride + 4 * x) >>> 8),
  );
}

/** Rows of "#" for black, "." for white and "?" for any other colour. */
export const artOf = (file: Uint8Array, options?: PictPlayOptions): string[] =>
  colorsOf(file, options).map((row) => row.map((color) => ({ 0: "#", 0xffffff: "." })[color] ?? "?").join(""));

/** Each row's black spans, as in "[0,2)[5,8)", with "-" for none. */
export function spansOf(file: Uint8Array): string {
  const spans = (row: string): string[] =>
    [...row.matchAll(/#+/g)].map(({ index, 0: run }) => `[${index},${index + run.length})`);
  return artOf(file)
    .map((row) => spans(row).join("") || "-")
    .join(" ");
}

export const nodesOf = (file: Uint8Array, options?: PictPlayOptions): LeafNode[] =>
  leavesOf(toScene(parse(file), options).scene.children).map(({ node }) => node);
