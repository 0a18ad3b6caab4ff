// The strikes of an sfnt: Apple's `bloc` and `bdat` tables, which OpenType calls `EBLC` and `EBDT`.
import { type Budget, ByteReader, DecodeError } from "@paleopix/bytes";
import type { BitmapFont, BitmapGlyph } from "@paleopix/scene";
import { regionWhere } from "@paleopix/scene/geometry";
import { WORK } from "@paleopix/scene/play";
import type { Tables } from "./tables.js";

export type EmbeddedStrike = Pick<BitmapFont, "size" | "ascent" | "descent" | "leading" | "glyphs" | "missing">;

/** A character that a strike should have. */
export interface Wanted {
  readonly code: number;
  readonly codePoint: number;
  readonly glyphId: number;
}

interface Metrics {
  readonly height: number;
  readonly width: number;
  readonly left: number;
  /** Above the baseline. */
  readonly top: number;
  readonly advance: number;
}

/** Where a glyph's data starts, with its metrics if the index holds them. */
interface Location {
  readonly offset: number;
  readonly imageFormat: number;
  readonly metrics?: Metrics;
}

const SIZE_RECORD_BYTES = 48;
const RANGE_BYTES = 8;
/** Big metrics go on with three bytes for vertical text. */
const VERTICAL_BYTES = 3;
const IndexFormat = { longOffsets: 1, sameSize: 2, shortOffsets: 3, sparse: 4, sparseSameSize: 5 } as const;
const ImageFormat = { smallBytes: 1, smallBits: 2, onlyBits: 5, bigBytes: 6, bigBits: 7 } as const;

export const hasEmbeddedBitmaps = (tables: Tables): boolean => bitmapTablesOf(tables) !== undefined;

function bitmapTablesOf(tables: Tables): { index: Uint8Array; data: Uint8Array } | undefined {
  const index = tables.get("bloc") ?? tables.get("EBLC");
  const data = tables.get("bdat") ?? tables.get("EBDT");
  return index && data && { index, data };
}

/** Reads the one-bit strikes. Throws a `DecodeError` for damaged tables. */
export function readEmbeddedStrikes(tables: Tables, wanted: readonly Wanted[], budget: Budget): EmbeddedStrike[] {
  const { index, data } = bitmapTablesOf(tables)!;
  const reader = new ByteReader(index).skip(4);
  const count = reader.u32();
  reader.require(count * SIZE_RECORD_BYTES);
  return Array.from({ length: count }, () => reader.take(SIZE_RECORD_BYTES)).flatMap((record) => {
    const ranges = index.subarray(record.u32());
    const rangeCount = record.skip(4).u32();
    const ascent = record.skip(4).i8();
    const descent = Math.abs(record.i8());
    const size = record.seek(45).u8();
    if (record.u8() !== 1) return [];
    const glyphOf = (glyphId: number): BitmapGlyph | undefined => {
      const location = locate(ranges, rangeCount, glyphId, budget);
      return location && readGlyph(data, location, budget);
    };
    const glyphs = new Map<number, BitmapGlyph>();
    for (const { code, codePoint, glyphId } of wanted) {
      const glyph = glyphOf(glyphId);
      if (glyph) glyphs.set(code, { ...glyph, codePoint });
    }
    return { size, ascent, descent, leading: 0, glyphs, missing: glyphOf(0) };
  });
}

function locate(ranges: Uint8Array, count: number, glyphId: number, budget: Budget): Location | undefined {
  const reader = new ByteReader(ranges);
  reader.require(count * RANGE_BYTES);
  budget.spendWork(1 + count * WORK.edge, 0);
  for (let range = 0; range < count; range++) {
    const first = reader.u16();
    const last = reader.u16();
    const start = reader.u32();
    if (glyphId >= first && glyphId <= last) return locateInRange(reader.seek(start), glyphId, first, budget);
  }
  return undefined;
}

function locateInRange(reader: ByteReader, glyphId: number, first: number, budget: Budget): Location | undefined {
  const indexFormat = reader.u16();
  const imageFormat = reader.u16();
  const base = reader.u32();
  const between = (start: number, end: number): Location | undefined =>
    end > start ? { offset: base + start, imageFormat } : undefined;
  /** Moves on to just after the glyph's id in a list, and gives its place there. */
  const find = (entryBytes: number): number | undefined => {
    const count = reader.u32();
    reader.require(count * entryBytes);
    budget.spendWork(count * WORK.edge, 0);
    for (let place = 0; place < count; place++) {
      if (reader.u16() === glyphId) return place;
      reader.skip(entryBytes - 2);
    }
    return undefined;
  };
  switch (indexFormat) {
    case IndexFormat.longOffsets:
      return between(reader.skip(4 * (glyphId - first)).u32(), reader.u32());
    case IndexFormat.shortOffsets:
      return between(reader.skip(2 * (glyphId - first)).u16(), reader.u16());
    case IndexFormat.sparse:
      return find(4) === undefined ? undefined : between(reader.u16(), reader.skip(2).u16());
    case IndexFormat.sameSize:
    case IndexFormat.sparseSameSize: {
      const imageBytes = reader.u32();
      const metrics = readMetrics(reader, true);
      const place = indexFormat === IndexFormat.sameSize ? glyphId - first : find(2);
      return place === undefined ? undefined : { offset: base + place * imageBytes, imageFormat, metrics };
    }
    default:
      throw new DecodeError("unsupported", 0, `its bitmaps have the unknown index format ${indexFormat}`);
  }
}

function readMetrics(reader: ByteReader, isBig: boolean): Metrics {
  const metrics = {
    height: reader.u8(),
    width: reader.u8(),
    left: reader.i8(),
    top: reader.i8(),
    advance: reader.u8(),
  };
  if (isBig) reader.skip(VERTICAL_BYTES);
  return metrics;
}

function readGlyph(data: Uint8Array, location: Location, budget: Budget): BitmapGlyph {
  const { imageFormat: format } = location;
  const reader = new ByteReader(data).seek(location.offset);
  const isBig = format === ImageFormat.bigBytes || format === ImageFormat.bigBits;
  const isSmall = format === ImageFormat.smallBytes || format === ImageFormat.smallBits;
  const shared = format === ImageFormat.onlyBits ? location.metrics : undefined;
  const metrics = isBig || isSmall ? readMetrics(reader, isBig) : shared;
  if (!metrics) throw new DecodeError("unsupported", 0, `its bitmaps have the unknown image format ${format}`);
  const { height, width, left, top, advance } = metrics;
  const rowBits =
    format === ImageFormat.smallBytes || format === ImageFormat.bigBytes ? 8 * Math.ceil(width / 8) : width;
  const image = reader.bytes(Math.ceil((rowBits * height) / 8));
  budget.spendWork(height * (WORK.row + width * WORK.computedPixel), 0);
  const isInked = (x: number, y: number): boolean => {
    const bit = (y + top) * rowBits + x - left;
    return (image[bit >> 3] & (0x80 >> (bit & 7))) !== 0;
  };
  return { advance, ink: regionWhere({ left, top: -top, right: left + width, bottom: height - top }, isInked) };
}
