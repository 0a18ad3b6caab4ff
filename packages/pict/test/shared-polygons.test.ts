import { expect, test } from "vitest";
import { parse } from "../src/index.js";
import { op, picture, polygon, Shape, Verb, type XY } from "./pictures.js";

test("a polygon that is stored again is kept once, and one that differs in its last byte is not", () => {
  const triangle = (x: number): XY[] => [
    [0, 0],
    [9, 9],
    [x, 5],
  ];
  const file = picture(
    10,
    10,
    op(Shape.poly + Verb.paint, polygon(...triangle(1))),
    op(Shape.poly + Verb.frame, polygon(...triangle(1))),
    op(Shape.poly + Verb.frame, polygon(...triangle(2))),
  );
  const polygons = parse(file).records.flatMap((record) => (record.kind === "poly" ? record.polygon : []));
  expect(polygons.map(({ points }) => points[2].x)).toEqual([1, 1, 2]);
  expect(polygons[1]).toBe(polygons[0]);
});
