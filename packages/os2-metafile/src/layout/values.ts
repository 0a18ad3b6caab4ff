import type { Field } from "@paleopix/bytes";
import * as field from "@paleopix/bytes/field";
import type { Point } from "@paleopix/scene/geometry";
import type { MatrixCells } from "../orders.js";

/** Bytes in one coordinate. */
export type CoordinateSize = 2 | 4;

export const bigU16: Field<number> = field.inOrder("big", field.u16);
export const bigU32: Field<number> = field.inOrder("big", field.u32);
export const nothing: Field<object> = { read: () => ({}), write: () => undefined };

/** A field that should be zero, and is `undefined` when it is. */
export function reserved(stored: Field<number>): Field<number | undefined> {
  return field.mapped(
    stored,
    (value) => value || undefined,
    (value) => value ?? 0,
  );
}

/** 8.8 fixed point. */
export function shortFixed(stored: Field<number>): Field<number> {
  return field.mapped(
    stored,
    (raw) => raw / 0x100,
    (value) => Math.round(value * 0x100),
  );
}

export function coordinateOf(size: CoordinateSize): Field<number> {
  return size === 2 ? field.i16 : field.i32;
}

export function pointOf(coordinate: Field<number>): Field<Point> {
  return {
    read: (reader) => ({ x: coordinate.read(reader), y: coordinate.read(reader) }),
    write(writer, { x, y }) {
      coordinate.write(writer, x);
      coordinate.write(writer, y);
    },
  };
}

/** The fields of `head`, then those of a layout that may depend on them. */
export function sequence<Head extends object, Tail extends object>(
  head: Field<Head>,
  tail: (head: Head) => Field<Tail>,
): Field<Head & Tail> {
  return {
    read(reader) {
      const first = head.read(reader);
      return Object.assign(first, tail(first).read(reader));
    },
    write(writer, value) {
      head.write(writer, value);
      tail(value).write(writer, value);
    },
  };
}

/** The cells, numbered row by row from 0, that a matrix mask names. */
export function cellsOf(mask: number): number[] {
  return Array.from({ length: 16 }, (_, cell) => cell).filter((cell) => mask & (0x8000 >> cell));
}

const FIRST_TRANSLATION_CELL = 12;

/** The elements that `mask` names, which end their record. Their size is judged by the room they have. */
export function matrixOf(mask: number, usual: CoordinateSize): Field<MatrixCells> {
  const cells = cellsOf(mask);
  const element = (cell: number, size: CoordinateSize): Field<number> => {
    if (cell >= FIRST_TRANSLATION_CELL) return coordinateOf(size);
    return size === 2 ? shortFixed(field.i16) : field.fixed;
  };
  return {
    read(reader) {
      const room = reader.remaining / cells.length;
      const size = room === 2 || room === 4 ? room : usual;
      const elements = cells.map((cell) => element(cell, size).read(reader));
      return { mask, elements, elementSize: size === usual ? undefined : size };
    },
    write(writer, { elements, elementSize = usual }) {
      cells.forEach((cell, index) => element(cell, elementSize).write(writer, elements[index]));
    },
  };
}
