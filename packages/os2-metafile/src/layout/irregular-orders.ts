// The orders whose layout depends on their length or on their own fields.
import { type ByteReader, DecodeError, type Field } from "@paleopix/bytes";
import * as field from "@paleopix/bytes/field";
import type { Point } from "@paleopix/scene/geometry";
import type { Orders } from "../orders.js";
import { bigU16, bigU32, coordinateOf, type CoordinateSize, pointOf, reserved, shortFixed } from "./values.js";

type Body<Kind extends keyof Orders> = Field<Omit<Orders[Kind], "from" | "push">>;

/** Here `lengthExcess` is the whole stated length; the stream takes the true length off it, and adds it back. */
export const segmentHeader: Body<"beginSegment"> = {
  read(reader) {
    const id = bigU32.read(reader);
    const flags = bigU16.read(reader);
    const low = bigU16.read(reader);
    const unused = reserved(bigU32).read(reader);
    return { id, flags, reserved: unused, lengthExcess: bigU16.read(reader) * 0x10000 + low };
  },
  write(writer, { id, flags, reserved: unused = 0, lengthExcess = 0 }) {
    bigU32.write(writer, id);
    bigU16.write(writer, flags);
    bigU16.write(writer, lengthExcess);
    bigU32.write(writer, unused);
    bigU16.write(writer, lengthExcess >>> 16);
  },
};

export function multiplierOf(size: CoordinateSize): Field<number> {
  return size === 2 ? shortFixed(field.u16) : field.fixed;
}

export function fullArcMultiplier(usual: CoordinateSize): Body<"fullArc"> {
  return {
    read(reader) {
      const size = reader.remaining < 4 ? 2 : 4;
      return { multiplier: multiplierOf(size).read(reader), multiplierSize: size === usual ? undefined : size };
    },
    write: (writer, { multiplier, multiplierSize = usual }) => multiplierOf(multiplierSize).write(writer, multiplier),
  };
}

/** All the points come first, then all the sharpness values. */
export function sharpFillets(point: Field<Point>, size: CoordinateSize): Body<"sharpFillet"> {
  const ends = field.struct({ control: point, to: point });
  return {
    read(reader) {
      const pairs = field.list(ends, Math.floor(reader.remaining / (4 * size + 4))).read(reader);
      return { curves: pairs.map((pair) => ({ ...pair, sharpness: reader.fixed() })) };
    },
    write(writer, { curves }) {
      for (const curve of curves) ends.write(writer, curve);
      for (const { sharpness } of curves) writer.fixed(sharpness);
    },
  };
}

export function extendedString(size: CoordinateSize): Body<"characterStringExtended"> {
  const head = field.struct<Pick<Orders["characterStringExtended"], "flags" | "reserved" | "corners">>({
    flags: field.u8,
    reserved: reserved(field.u8),
    corners: field.list(pointOf(coordinateOf(size)), 2),
  });
  const advances = field.repeated(coordinateOf(size), size);
  return {
    read(reader) {
      const fields = head.read(reader);
      const [first, second] = reader.peek(2);
      const littleEndianCount = first * 0x100 + second > reader.remaining - 2 || undefined;
      const text = field.sizedBytes(littleEndianCount ? field.u16 : bigU16).read(reader);
      const pad = text.length % 2 === 1 && reader.remaining > 0 ? reader.u8() : undefined;
      return { ...fields, littleEndianCount, text, pad, advances: advances.read(reader) };
    },
    write(writer, order) {
      head.write(writer, order);
      field.sizedBytes(order.littleEndianCount ? field.u16 : bigU16).write(writer, order.text);
      if (order.text.length % 2 === 1 && (order.pad !== undefined || order.advances.length > 0)) {
        writer.u8(order.pad ?? 0);
      }
      advances.write(writer, order.advances);
    },
  };
}

/** The size of count with which the polygons use up the reader's data exactly, if there is one. Nothing is consumed. */
export function polygonCountSize(reader: ByteReader, size: CoordinateSize): 2 | 4 | undefined {
  const data = reader.peek();
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  return ([2, 4] as const).find((countSize) => {
    const countAt = (at: number): number => (countSize === 2 ? view.getUint16(at, true) : view.getUint32(at, true));
    let end = 1 + countSize;
    if (end > data.length) return false;
    let left = countAt(1);
    for (; left > 0 && end + countSize <= data.length; left--) end += countSize + countAt(end) * 2 * size;
    return left === 0 && end === data.length;
  });
}

export function polygons(size: CoordinateSize): Body<"polygons"> {
  const layout = (count: Field<number>): Field<Pick<Orders["polygons"], "flags" | "polygons">> =>
    field.struct({ flags: field.u8, polygons: field.list(field.list(pointOf(coordinateOf(size)), count), count) });
  return {
    read(reader) {
      const countSize = polygonCountSize(reader, size);
      if (!countSize) throw new DecodeError("malformed", reader.offset, "the polygon counts do not match the length");
      return countSize === 2 ? layout(field.u16).read(reader) : { ...layout(field.u32).read(reader), wideCounts: true };
    },
    write: (writer, order) => layout(order.wideCounts ? field.u32 : field.u16).write(writer, order),
  };
}

const FIRST_MIX_ATTRIBUTE = 3;

/** A colour takes three bytes and a mix one, but a mix may be padded to three. */
export const individualAttribute: Body<"setIndividualAttribute"> = {
  read(reader) {
    const attribute = reader.u8();
    const primitive = reader.u8();
    const flags = reader.u8();
    const size = reader.remaining < 3 ? 1 : 3;
    const valueSize = size === usualValueSize(attribute) ? undefined : size;
    return { attribute, primitive, flags, value: size === 1 ? reader.u8() : reader.u24(), valueSize };
  },
  write(writer, { attribute, primitive, flags, value, valueSize = usualValueSize(attribute) }) {
    (valueSize === 1 ? field.u8 : field.u24).write(writer.u8(attribute).u8(primitive).u8(flags), value);
  },
};

function usualValueSize(attribute: number): 1 | 3 {
  return attribute < FIRST_MIX_ATTRIBUTE ? 3 : 1;
}

/** Two words, which a character box may leave out even when its flags follow. */
export const boxFractions: Field<readonly number[] | undefined> = {
  read: (reader) => (reader.remaining < 4 ? undefined : [reader.u16(), reader.u16()]),
  write: (writer, fractions) => fractions?.forEach((fraction) => writer.u16(fraction)),
};
