// Fonts and modules built byte by byte.
import { type Region, regionRects } from "@paleopix/scene/geometry";
import { type BytePart, bytes, hex, le16, le32, zeros } from "@paleopix/testing";
import { type FontGlyph, parse, readTypeface, type Typeface } from "../src/index.js";

export interface FontSpec {
  signature?: string;
  face?: string;
  codePage?: number;
  first?: number;
  weight?: number;
  selection?: number;
  outline?: boolean;
  /** fsFontdef and fsChardef. */
  flags?: [number, number];
  /** The cell's height, and its rows above the baseline. */
  cell?: [number, number];
  /** Each glyph's character record after its offset, and its data. With no data its offset is 0. */
  glyphs: [measures: number[], data?: BytePart][];
  kerningPairs?: number;
  /** Records between the definition and the end. */
  more?: BytePart;
}

export const record = (identity: number, ...body: BytePart[]): Uint8Array =>
  bytes(le32(identity, 8 + bytes(body).length), body);

const name = (text: string): string => text.padEnd(32, "\0");

export function metricsOf(spec: FontSpec): Uint8Array {
  const { face = "Test", codePage = 850, first = 65, weight = 5, selection = 0, outline = false } = spec;
  const resolution = outline ? 1000 : 96;
  return record(
    1,
    [name("Family"), name(face), le16(0, codePage, /* em */ 3), zeros(28)],
    le16(weight, 5, resolution, resolution, first, spec.glyphs.length - 1, 0, 0, /* tenths of a point */ 80, 80, 80),
    [le16(0, Number(outline), selection, 0), zeros(24), le16(spec.kerningPairs ?? 0, 0), le32(0)],
  );
}

export function fontOf(spec: FontSpec): Uint8Array {
  const { signature = "OS/2 FONT", flags = [0x42, 0x81], cell: [height, base] = [3, 2], outline } = spec;
  const head = bytes(record(0xfffffffe, signature.padEnd(12, "\0")), metricsOf(spec));
  const nullCharacter: FontSpec["glyphs"] = outline ? [] : [[spec.glyphs[0][0]]];
  const glyphs = [...spec.glyphs, ...nullCharacter];
  const cellSize = 4 + 2 * glyphs[0][0].length;
  let end = head.length + 28 + glyphs.length * cellSize;
  const table = glyphs.map(([measures, data]) => {
    const offset = data ? end : 0;
    end += bytes(data ?? []).length;
    return [le32(offset), le16(...measures)];
  });
  const definition = record(
    2,
    le16(...flags, cellSize, 0, height, 0, 0, 0, 0, base),
    table,
    glyphs.map(([, data]) => data ?? []),
  );
  return bytes(head, definition, spec.more ?? [], record(0xffffffff));
}

/** An A of 3 x 3 pixels, a B that is 10 wide, and a blank C. */
export const LETTERS: FontSpec = { glyphs: [[[3], hex("40 a0 e0")], [[10], hex("80 00 ff 40 00 c0")], [[4]]] };

export const typefaceOf = (file: Uint8Array, index = 0): Typeface => readTypeface(parse(file), { index }).typeface;

/** The glyph's cell, with # for ink. */
export function rowsOf({ ascent, descent }: Typeface, { advance, shape }: FontGlyph): string[] {
  const rows = Array.from({ length: ascent + descent }, () => Array<string>(advance).fill("."));
  for (const { left, top, right, bottom } of regionRects(shape as Region)) {
    for (let y = top; y < bottom; y++) rows[ascent + y].fill("#", left, right);
  }
  return rows.map((row) => row.join(""));
}

const STUB = bytes("MZ", zeros(0x3a), le32(0x40));

function headerOf(length: number, fields: Record<number, BytePart>): Uint8Array {
  const header = zeros(length);
  for (const [at, value] of Object.entries(fields)) header.set(bytes(value), Number(at));
  return header;
}

const padded = (data: Uint8Array, unit: number): Uint8Array => bytes(data, zeros((unit - (data.length % unit)) % unit));

/** A 16-bit module with one resource segment for each entry, in sectors of 256 bytes. */
export function neModule(
  segments: { type: number; id: number; data: Uint8Array; flags?: number }[],
  system = 1,
): Uint8Array {
  const count = segments.length;
  const header = headerOf(0x40, {
    0: "NE",
    0x1c: le16(count),
    0x22: le16(0x40, 0x40 + 8 * count),
    0x32: le16(8, count),
    0x36: system,
  });
  let sector = 1;
  const table = segments.map(({ data, flags = 0 }) => {
    const start = sector;
    sector += Math.ceil(data.length / 256);
    return le16(start, data.length, flags, 0);
  });
  const parts = [
    bytes(
      STUB,
      header,
      table,
      segments.map(({ type, id }) => le16(type, id)),
    ),
    ...segments.map(({ data }) => data),
  ];
  return bytes(parts.map((part) => padded(part, 256)));
}

export const PAGE_SIZE = 4096;

/** A 32-bit module whose one object holds one font resource of `length` bytes. */
export function lxModule(length: number, pages: [kind: number, data: BytePart][], stub: Uint8Array = STUB): Uint8Array {
  const objects = 0xb0;
  const resources = 0xb0 + 24;
  const pageTable = 0xb0 + 24 + 14;
  const dataStart = stub.length + pageTable + 8 * pages.length;
  const header = headerOf(objects, {
    0: "LX",
    0x28: le32(PAGE_SIZE, 0),
    0x40: le32(objects, 1, pageTable, 0, resources, 1),
    0x80: le32(dataStart),
  });
  const table = pages.map(([kind, data], index) => {
    const offset = bytes(pages.slice(0, index).map(([, earlier]) => earlier)).length;
    return [le32(offset), le16(bytes(data).length, kind)];
  });
  const resource = [le16(7, 1), le32(length), le16(1), le32(0)];
  return bytes(
    stub,
    header,
    le32(length, 0, 0, 1, pages.length, 0),
    resource,
    table,
    pages.map(([, data]) => data),
  );
}
