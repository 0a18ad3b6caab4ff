// Writes the plain TrueType files that src/bundled/slice.ts reads.
import { ByteWriter } from "@paleopix/bytes";
import { emptyPostTable, NameId, nameTable, PointFlag, writeTables } from "../src/sfnt/tables.js";
import type { ContourPoint } from "./contours.js";

export interface GlyphData {
  readonly codePoint: number;
  readonly advance: number;
  readonly contours: readonly ContourPoint[][];
}

/** In font units, with y running up. */
export interface FaceData {
  readonly unitsPerEm: number;
  readonly ascent: number;
  readonly descent: number;
  /** In order of code point. */
  readonly glyphs: readonly GlyphData[];
}

export interface Naming {
  readonly family: string;
  readonly postScript: string;
  readonly copyright: string;
  readonly license: string;
  readonly bold: boolean;
  readonly italic: boolean;
}

const HEAD_MAGIC = 0x5f0f3cf5;
const NOT_DEFINED: GlyphData = { codePoint: 0, advance: 0, contours: [] };

const words = (...values: number[]): Uint8Array =>
  values.reduce((writer, value) => writer.u16(value), new ByteWriter()).toBytes();

/** Quicker than `flat`. */
const allPoints = (contours: readonly ContourPoint[][]): ContourPoint[] => ([] as ContourPoint[]).concat(...contours);

function boundsOf(points: readonly ContourPoint[]): [left: number, bottom: number, right: number, top: number] {
  if (points.length === 0) return [0, 0, 0, 0];
  const xs = points.map(({ x }) => x);
  const ys = points.map(({ y }) => y);
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}

export function writeTrueType(face: FaceData, naming: Naming): Uint8Array {
  const glyphs = [NOT_DEFINED, ...face.glyphs];
  const glyf = new ByteWriter();
  const loca = new ByteWriter().u32(0);
  const hmtx = new ByteWriter();
  const corners: ContourPoint[] = [];
  for (const { advance, contours } of glyphs) {
    const [left, bottom, right, top] = boundsOf(allPoints(contours));
    if (contours.length > 0) writeGlyph(glyf.u16(contours.length).u16(left).u16(bottom).u16(right).u16(top), contours);
    loca.u32(glyf.align(2).length);
    hmtx.u16(advance).u16(left);
    corners.push({ x: left, y: bottom, onCurve: true }, { x: right, y: top, onCurve: true });
  }
  const bounds = boundsOf(corners);
  const tables = {
    cmap: characterMap(face.glyphs),
    glyf: glyf.toBytes(),
    head: header(face.unitsPerEm, bounds, naming),
    hhea: horizontalHeader(face, bounds, glyphs.length),
    hmtx: hmtx.toBytes(),
    loca: loca.toBytes(),
    maxp: maxima(glyphs),
    name: names(naming),
    post: emptyPostTable(),
  };
  return writeTables(new Map(Object.entries(tables)));
}

function writeGlyph(glyf: ByteWriter, contours: readonly ContourPoint[][]): void {
  let count = 0;
  for (const contour of contours) glyf.u16((count += contour.length) - 1);
  glyf.u16(0); // No instructions.
  const xs: number[] = [];
  const ys: number[] = [];
  let previous = { x: 0, y: 0 };
  for (const point of allPoints(contours)) {
    const flagX = packDelta(xs, point.x - previous.x, PointFlag.shortX, PointFlag.sameX);
    const flagY = packDelta(ys, point.y - previous.y, PointFlag.shortY, PointFlag.sameY);
    glyf.u8(flagX | flagY | (point.onCurve ? PointFlag.onCurve : 0));
    previous = point;
  }
  glyf.bytes(xs).bytes(ys);
}

/** Appends the fewest bytes that hold `delta`, and returns the flags that describe them. */
function packDelta(bytes: number[], delta: number, short: number, same: number): number {
  if (delta === 0) return same;
  if (Math.abs(delta) > 0xff) {
    bytes.push((delta >> 8) & 0xff, delta & 0xff);
    return 0;
  }
  bytes.push(Math.abs(delta));
  return delta > 0 ? short | same : short;
}

function characterMap(glyphs: readonly GlyphData[]): Uint8Array {
  const groups: { first: number; last: number; glyphId: number }[] = [];
  glyphs.forEach(({ codePoint }, index) => {
    const group = groups.at(-1);
    if (group?.last === codePoint - 1) group.last = codePoint;
    else groups.push({ first: codePoint, last: codePoint, glyphId: index + 1 });
  });
  const WINDOWS = 3;
  const FULL_UNICODE = 10;
  const SUBTABLE_OFFSET = 12;
  const FORMAT = 12;
  const table = new ByteWriter().bytes(words(0, 1, WINDOWS, FULL_UNICODE, 0, SUBTABLE_OFFSET, FORMAT, 0));
  table
    .u32(16 + 12 * groups.length)
    .u32(0)
    .u32(groups.length);
  for (const { first, last, glyphId } of groups) table.u32(first).u32(last).u32(glyphId);
  return table.toBytes();
}

function header(unitsPerEm: number, bounds: readonly number[], { bold, italic }: Naming): Uint8Array {
  const FLAGS = 3;
  const SMALLEST_SIZE = 6;
  const LEFT_TO_RIGHT = 2;
  const LONG_OFFSETS = 1;
  const macStyle = Number(bold) + 2 * Number(italic);
  const table = new ByteWriter().fixed(1).fixed(1).u32(0).u32(HEAD_MAGIC).u16(FLAGS).u16(unitsPerEm);
  table.zeros(16); // No dates, so that every build gives the same bytes.
  return table.bytes(words(...bounds, macStyle, SMALLEST_SIZE, LEFT_TO_RIGHT, LONG_OFFSETS, 0)).toBytes();
}

function horizontalHeader({ ascent, descent, glyphs }: FaceData, bounds: readonly number[], count: number): Uint8Array {
  const widest = Math.max(...glyphs.map(({ advance }) => advance));
  const [left, , right] = bounds;
  const table = new ByteWriter()
    .fixed(1)
    .bytes(words(ascent, descent, 0, widest, left, 0, right, /* upright caret */ 1));
  return table.zeros(14).u16(count).toBytes();
}

function maxima(glyphs: readonly GlyphData[]): Uint8Array {
  const points = Math.max(...glyphs.map(({ contours }) => contours.reduce((sum, { length }) => sum + length, 0)));
  const contours = Math.max(...glyphs.map((glyph) => glyph.contours.length));
  return new ByteWriter()
    .fixed(1)
    .bytes(words(glyphs.length, points, contours, 0, 0, /* zones */ 1))
    .zeros(16)
    .toBytes();
}

function names({ family, postScript, copyright, license, bold, italic }: Naming): Uint8Array {
  const style = [bold && "Bold", italic && "Italic"].filter(Boolean).join(" ") || "Regular";
  return nameTable({
    [NameId.copyright]: copyright,
    [NameId.family]: family,
    [NameId.style]: style,
    [NameId.full]: `${family} ${style}`,
    [NameId.postScript]: postScript,
    [NameId.license]: license,
  });
}
