// QuickDraw's data types.
import { type ByteReader, type ByteWriter, DecodeError, type DiagnosticLog, type Field } from "@paleopix/bytes";
import {
  bytes as fixedBytes,
  fixed,
  i16,
  list,
  mapped,
  optional,
  repeated,
  rest,
  sizedBytes,
  struct,
  u16,
  u32,
  u8,
} from "@paleopix/bytes/field";
import type { Point, Rect } from "@paleopix/scene/geometry";
import type { ColorTable, PictRegion, PixMap, Polygon, RgbColor } from "../records.js";

/** What the operands of bitmaps and QuickTime images need to know about the stream round them. */
export interface StreamContext {
  /** Where the picture starts in the file. Words are aligned from there. */
  readonly start: number;
  readonly wordOpcodes: boolean;
  /** Whether the reader holds all the data there will be. */
  readonly complete: boolean;
  readonly log: DiagnosticLog;
  lastPolygon?: { readonly stored: Uint8Array; readonly polygon: Polygon };
}

/** A `Field` that may consult the stream. */
export interface Operands<T> {
  read(reader: ByteReader, context: StreamContext): T;
  write(writer: ByteWriter, value: T): void;
}

export const FILE_HEADER_BYTES = 512;
/** The size word and the frame. */
export const HEAD_BYTES = 10;
/** In a colour table with this flag, an entry's index is its position. */
export const DEVICE_TABLE_FLAG = 0x8000;
const POINT_BYTES = 4;
/** A region's or polygon's size word and bounds. */
export const SHAPE_HEADER_BYTES = 10;

export const point: Field<Point> = {
  read: (reader) => ({ y: reader.i16(), x: reader.i16() }),
  write: (writer, { x, y }) => writer.u16(y).u16(x),
};

export const rect: Field<Rect> = {
  read: (reader) => ({ top: reader.i16(), left: reader.i16(), bottom: reader.i16(), right: reader.i16() }),
  write: (writer, { top, left, bottom, right }) => writer.u16(top).u16(left).u16(bottom).u16(right),
};

export const pattern = fixedBytes(8);

export const rgbColor: Field<RgbColor> = {
  read: (reader) => ({ red: reader.u16(), green: reader.u16(), blue: reader.u16() }),
  write: (writer, { red, green, blue }) => writer.u16(red).u16(green).u16(blue),
};

/** Whatever a length covers beyond the known fields. */
export const extra = optional(rest);

/** Refuses to let a length wrap round, which would corrupt all that follows. */
function upTo(maximum: number, length: number): number {
  if (length > maximum) throw new RangeError(`${length} bytes do not fit in a PICT field of at most ${maximum}`);
  return length;
}

/** A length that can be filled in once what it covers has been written. */
interface Length extends Field<number> {
  patch(writer: ByteWriter, position: number, length: number): void;
}

export const longLength: Length = { ...u32, patch: (writer, position, length) => writer.patchU32(position, length) };

export const wordLength: Length = {
  ...u16,
  write: (writer, length) => writer.u16(upTo(0xffff, length)),
  patch: (writer, position, length) => writer.patchU16(position, upTo(0xffff, length)),
};

export const pascalString = sizedBytes({ ...u8, write: (writer, length) => writer.u8(upTo(0xff, length)) });

/** A length, then a body that is bounded by it. */
export function sized<T>(length: Length, body: Field<T>): Field<T> {
  return {
    read: (reader) => body.read(reader.take(length.read(reader))),
    write(writer, value) {
      const position = writer.length;
      length.write(writer, 0);
      const start = writer.length;
      body.write(writer, value);
      length.patch(writer, position, writer.length - start);
    },
  };
}

/** The size word of a region or polygon, which counts itself. */
const shapeSize: Length = {
  read(reader) {
    const { offset } = reader;
    const size = reader.u16();
    if (size >= SHAPE_HEADER_BYTES) return size - 2;
    throw new DecodeError("malformed", offset, `a region or polygon claims ${size} bytes, but needs at least 10`);
  },
  write: (writer, length) => wordLength.write(writer, length + 2),
  patch: (writer, position, length) => wordLength.patch(writer, position, length + 2),
};

export const region = sized(shapeSize, struct<PictRegion>({ bounds: rect, data: rest }));

const polygon = sized(shapeSize, struct<Polygon>({ bounds: rect, points: repeated(point, POINT_BYTES), extra }));

/** A polygon is mostly stored twice, to be filled and then framed. The two records share it, which halves a map's memory. */
export const polygonOperands: Operands<{ readonly polygon: Polygon }> = {
  read(reader, context) {
    const { position } = reader;
    const size = reader.u16();
    const stored = reader.seek(position).peek(size);
    let last = context.lastPolygon;
    if (last?.stored.every((byte, at) => byte === stored[at])) reader.skip(size);
    else last = context.lastPolygon = { stored, polygon: polygon.read(reader) };
    return { polygon: last.polygon };
  },
  write: (writer, record) => polygon.write(writer, record.polygon),
};

/** Written out, as are `point`, `rect` and `rgbColor`, because `struct` is several times slower and these come by the hundred. */
const colorEntry: Field<ColorTable["entries"][number]> = {
  read: (reader) => ({ value: reader.u16(), red: reader.u16(), green: reader.u16(), blue: reader.u16() }),
  write: (writer, { value, red, green, blue }) => writer.u16(value).u16(red).u16(green).u16(blue),
};

export const colorTable = struct<ColorTable>({
  seed: u32,
  flags: u16,
  entries: list(
    colorEntry,
    mapped(
      i16,
      (last) => last + 1,
      (count) => count - 1,
    ),
  ),
});

export const pixMap = struct<PixMap>({
  version: u16,
  packType: u16,
  packSize: u32,
  hRes: fixed,
  vRes: fixed,
  pixelType: u16,
  pixelSize: u16,
  cmpCount: u16,
  cmpSize: u16,
  planeBytes: u32,
  pmTable: u32,
  pmReserved: u32,
});
