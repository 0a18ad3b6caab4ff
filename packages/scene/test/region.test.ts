import fc from "fast-check";
import { expect, test } from "vitest";
import {
  combineRegions,
  flattenPath,
  rectOfSize,
  rectRegion,
  regionBounds,
  regionRects,
  regionToPath,
  regionWhere,
} from "../src/geometry/index.js";

const SIDE = 7;
const AREA = rectOfSize(SIDE, SIDE);
const grids = fc.array(fc.boolean(), { minLength: SIDE * SIDE, maxLength: SIDE * SIDE });
const regionOf = (grid) => regionWhere(AREA, (x, y) => grid[y * SIDE + x]);
const eachPixel = (measure) =>
  Array.from({ length: SIDE * SIDE }, (_, at) => measure(at % SIDE, Math.floor(at / SIDE)));

test("equal rows join into one band", () => {
  const region = combineRegions(rectRegion(rectOfSize(4, 2, 1, 1)), "union", rectRegion(rectOfSize(4, 3, 1, 3)));

  expect(region.bands).toEqual([{ top: 1, bottom: 6, edges: [1, 5] }]);
  expect(regionBounds(region)).toEqual({ left: 1, top: 1, right: 5, bottom: 6 });
});

test.each([
  ["union", (a, b) => a || b],
  ["intersect", (a, b) => a && b],
  ["subtract", (a, b) => a && !b],
  ["xor", (a, b) => a !== b],
])("%s agrees with the same logic pixel by pixel", (operation, logic) => {
  fc.assert(
    fc.property(grids, grids, (first, second) => {
      const expected = regionOf(first.map((inside, at) => logic(inside, second[at])));
      expect(combineRegions(regionOf(first), operation, regionOf(second))).toEqual(expected);
    }),
  );
});

test("a region's rectangles cover each of its pixels once", () => {
  fc.assert(
    fc.property(grids, (grid) => {
      const rects = regionRects(regionOf(grid));
      const covering = (x, y) => rects.filter((r) => x >= r.left && x < r.right && y >= r.top && y < r.bottom).length;
      expect(eachPixel(covering)).toEqual(grid.map(Number));
    }),
  );
});

test("a region's outline is upright and winds once round each of its pixels", () => {
  fc.assert(
    fc.property(grids, (grid) => {
      const edges = flattenPath(regionToPath(regionOf(grid))).flatMap(({ points }) =>
        points.map((from, index) => [from, points[(index + 1) % points.length]]),
      );
      const winding = (x, y) =>
        edges.reduce(
          (sum, [from, to]) => (from.x > x && from.y > y !== to.y > y ? sum + Math.sign(to.y - from.y) : sum),
          0,
        );
      expect(edges.every(([from, to]) => from.x === to.x || from.y === to.y)).toBe(true);
      expect(eachPixel(winding)).toEqual(grid.map(Number));
    }),
  );
});
