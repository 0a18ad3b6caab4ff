// The layouts of the values that records are made of.
import { DecodeError, type Field } from "@paleopix/bytes";
import { f32, f64, i32, list, mapped, sizedBytes, struct, u32, u8 } from "@paleopix/bytes/field";
import type { Color } from "@paleopix/scene";
import type { Matrix, Point } from "@paleopix/scene/geometry";
import type { BGradient, BGradientGeometry, BRect, BShape } from "../records.js";

export const POINT_BYTES = 8;
export const RECT_BYTES = 16;
export const MATRIX_BYTES = 48;

export const bool: Field<boolean> = mapped(u8, Boolean, Number);
export const point = struct<Point>({ x: f32, y: f32 });
export const points = list(point, i32);
export const rect = struct<BRect>({ left: f32, top: f32, right: f32, bottom: f32 });
export const integerRect = struct<BRect>({ left: i32, top: i32, right: i32, bottom: i32 });
export const color = struct<Color>({ r: u8, g: u8, b: u8, a: u8 });
export const matrix = list(f64, 6) as Field<Matrix>;
export const sizedText = sizedBytes(i32);

/** Text that fills the rest of a record but for a final NUL. */
export const terminatedText: Field<Uint8Array> = {
  read(reader) {
    const text = reader.bytes(reader.remaining - 1);
    if (reader.u8() !== 0) throw new DecodeError("malformed", reader.offset, "the text has no end");
    return text;
  },
  write: (writer, text) => writer.bytes(text).u8(0),
};

/** A length, then that many bytes or as many as remain, so that the top of a cut-off bitmap can still be drawn. */
export const sizedPixels: Field<Uint8Array> = {
  read: (reader) => reader.bytes(Math.min(reader.u32(), reader.remaining)),
  write: (writer, pixels) => sizedText.write(writer, pixels),
};

/** Bytes that some writers put before the last `tail` bytes of a record: any one of `sizes`. */
export function padding(tail: number, sizes: readonly number[]): Field<Uint8Array | undefined> {
  return {
    read: (reader) => (sizes.includes(reader.remaining - tail) ? reader.bytes(reader.remaining - tail) : undefined),
    write: (writer, bytes) => writer.bytes(bytes ?? []),
  };
}

export const shape: Field<BShape> = {
  read(reader) {
    const wordCount = reader.i32();
    const pointCount = reader.i32();
    return { words: list(u32, wordCount).read(reader), points: list(point, pointCount).read(reader) };
  },
  write(writer, value) {
    writer.u32(value.words.length).u32(value.points.length);
    for (const word of value.words) writer.u32(word);
    for (const each of value.points) point.write(writer, each);
  },
};

type GradientType = BGradientGeometry["type"];

/** In the order of their numbers. */
const GRADIENT_LAYOUTS: Record<GradientType, Field<object>> = {
  linear: struct({ start: point, end: point }),
  radial: struct({ center: point, radius: f32 }),
  radialFocus: struct({ center: point, focus: point, radius: f32 }),
  diamond: struct({ center: point }),
  conic: struct({ center: point, angle: f32 }),
  none: struct({}),
};
const GRADIENT_TYPES = Object.keys(GRADIENT_LAYOUTS) as GradientType[];
const stops = list(struct<BGradient["stops"][number]>({ color, position: f32 }), i32);

export const gradient: Field<BGradient> = {
  read(reader) {
    const type = GRADIENT_TYPES.at(reader.u32());
    if (!type) throw new DecodeError("malformed", reader.offset, "the gradient is of an unknown type");
    return { type, stops: stops.read(reader), ...GRADIENT_LAYOUTS[type].read(reader) } as BGradient;
  },
  write(writer, value) {
    writer.u32(GRADIENT_TYPES.indexOf(value.type));
    stops.write(writer, value.stops);
    GRADIENT_LAYOUTS[value.type].write(writer, value);
  },
};
