import type { Point, Rect } from "@paleopix/scene/geometry";
import type { References } from "../records.js";
import type { Bitmap, Contour, PathContour, PictureItem } from "../values.js";
import { type BodyLayout, type BodyReader, type BodyWriter, coordinatesOf, omitGroups } from "./body.js";
import { fixed, integer, LONG, omissible, OMITTED, present, stored, WIDTHS } from "./numbers.js";

function writeCoordinates(output: BodyWriter, values: readonly number[]): void {
  output.numbers(fixed, output.compress(stored(fixed, values)), values);
}

export function points<Points extends readonly Point[]>(count: Points["length"]): BodyLayout<{ points: Points }> {
  return {
    read: (input) => ({
      points: input.list(count, 0, () => input.point(input.compression)) as readonly Point[] as Points,
    }),
    write: (output, shape) => writeCoordinates(output, coordinatesOf(shape.points)),
  };
}

export const rectangle: BodyLayout<{ rect: Rect }> = {
  read(input) {
    const [left, top, right, bottom] = input.list(4, 0, () => input.number(fixed));
    return { rect: { left, top, right, bottom } };
  },
  write: (output, { rect }) => writeCoordinates(output, [rect.left, rect.top, rect.right, rect.bottom]),
};

/** Subtracts as 32-bit Fixed numbers do, wrapping round. */
function difference(from: number, amount: number): number {
  return ((Math.round(from * 0x10000) - Math.round(amount * 0x10000)) | 0) / 0x10000;
}

/** With nothing to gain from differences, GX stores every point as it is. */
function isAbsolute(codes: readonly number[]): boolean {
  return codes.every((code) => code === LONG);
}

function readContourPoints(input: BodyReader, count: number): Point[] {
  const codes = input.omit();
  const [xCode, yCode, dxCode, dyCode] = codes;
  if (isAbsolute(codes)) return input.list(count, 2 * WIDTHS[LONG], () => input.point(LONG));
  if (count === 0) return [];
  let point = input.point(xCode, yCode);
  const step = WIDTHS[dxCode] + WIDTHS[dyCode];
  if (step === 0 && count > MAX_REPEATED_POINTS) input.reject(`one point is repeated ${count} times`);
  input.bytes.require((count - 1) * step);
  return input.list(count, 0, (index) => {
    if (index === 0) return point;
    const delta = input.point(dxCode, dyCode);
    point = { x: difference(point.x, delta.x), y: difference(point.y, delta.y) };
    return point;
  });
}

/** With both differences omitted, points take no bytes at all. */
const MAX_REPEATED_POINTS = 127;

function writeContourPoints(output: BodyWriter, all: readonly Point[]): void {
  const first = all.slice(0, 1);
  const deltas = all
    .slice(1)
    .map(({ x, y }, index) => ({ x: difference(all[index].x, x), y: difference(all[index].y, y) }));
  if (!all.every(({ x, y }) => fixed.holds(LONG, x) && fixed.holds(LONG, y))) {
    throw new RangeError("a point lies outside the range of a GX stream, which is -32768 to 32767");
  }
  const codes = output.omit(
    ...[first, deltas].flatMap((part) => [
      stored(
        fixed,
        part.map(({ x }) => x),
      ),
      stored(
        fixed,
        part.map(({ y }) => y),
      ),
    ]),
  );
  for (const point of first) output.point(point, codes[0], codes[1]);
  for (const point of isAbsolute(codes) ? all.slice(1) : deltas) output.point(point, codes[2], codes[3]);
}

function contours<T extends Contour>(
  read: (input: BodyReader, count: number) => T,
  write: (output: BodyWriter, contour: T) => void,
): BodyLayout<{ contours: readonly T[] }> {
  return {
    read: (input) => ({ contours: input.list(input.number(integer), 2, () => read(input, input.number(integer))) }),
    write(output, shape) {
      const counts = shape.contours.map((contour) => contour.points.length);
      const code = output.compress(stored(integer, [counts.length, ...counts]));
      integer.write(output.bytes, code, counts.length);
      for (const contour of shape.contours) {
        integer.write(output.bytes, code, contour.points.length);
        write(output, contour);
      }
    },
  };
}

export function readPolygonContour(input: BodyReader, count: number): Contour {
  return { points: readContourPoints(input, count) };
}

export function readPathContour(input: BodyReader, count: number): PathContour {
  return { offCurve: input.bits(count), points: readContourPoints(input, count) };
}

export const polygon = contours(readPolygonContour, (output, contour) => writeContourPoints(output, contour.points));

export const path = contours(readPathContour, (output, contour) => {
  output.bits(contour.points.map((_, index) => contour.offCurve[index] ?? false));
  writeContourPoints(output, contour.points);
});

const bitmapFields = omitGroups({
  image: integer,
  width: integer,
  height: integer,
  rowBytes: integer,
  pixelSize: integer,
  space: integer,
  colorSet: integer,
  profile: integer,
  x: fixed,
  y: fixed,
});

export const bitmap: BodyLayout<Omit<Bitmap<References>, "kind">> = {
  read(input) {
    const { x, y, ...fields } = bitmapFields.read(input);
    return { ...fields, position: { x, y } };
  },
  write: (output, shape) => bitmapFields.write(output, { ...shape, ...shape.position }),
};

export const picture: BodyLayout<{ items: readonly PictureItem<References>[] }> = {
  read(input) {
    const codes = input.omit();
    const count = input.number(integer);
    if (count > 0 && codes[0] === OMITTED) input.reject("its list of shapes is left out");
    const [shapes, styles, inks, transforms] = codes.map((code) =>
      code === OMITTED ? [] : input.list(count, WIDTHS[code], () => input.number(integer, code)),
    );
    return {
      items: shapes.map((shape, at) => ({
        shape,
        style: styles[at] ?? 0,
        ink: inks[at] ?? 0,
        transform: transforms[at] ?? 0,
      })),
    };
  },
  write(output, { items }) {
    const lists = (["shape", "style", "ink", "transform"] as const).map((name) => items.map((item) => item[name]));
    const shapes = stored(integer, lists[0]);
    const overrides = lists.slice(1).map((list) => omissible(integer, list));
    const codes = output.omit(items.length > 0 ? present(shapes) : shapes, ...overrides);
    integer.write(output.bytes, output.compress(stored(integer, [items.length])), items.length);
    lists.forEach((list, index) => output.numbers(integer, codes[index], list));
  },
};
