import { Budget } from "@paleopix/bytes";
import { expect, test } from "vitest";
import { PathBuilder } from "../src/index.js";
import {
  addConic,
  addFillet,
  flattenPath,
  pathBounds,
  pathToRegion,
  rectOfSize,
  regionWhere,
} from "../src/geometry/index.js";

test("a fillet round a square corner is a quarter circle", () => {
  const path = new PathBuilder().moveTo({ x: 100, y: 0 });
  addFillet(path, [
    { x: 100, y: 100 },
    { x: 0, y: 100 },
  ]);

  for (const { x, y } of flattenPath(path.build())[0].points) expect(Math.hypot(x, y)).toBeCloseTo(100, 1);
});

test.each([0.2, 1, 5])("a conic of weight %d reaches w / (1 + w) of the way to its control point", (weight) => {
  const path = new PathBuilder().moveTo({ x: 0, y: 0 });
  addConic(path, { x: 50, y: 60 }, { x: 100, y: 0 }, weight);

  expect(pathBounds(path.build()).bottom).toBeCloseTo((60 * weight) / (1 + weight));
});

test("a path's region holds the pixels whose centres it fills, by its own rule", () => {
  const nested = new PathBuilder().rect(rectOfSize(6.2, 6.2, 0.6, 0.6)).rect(rectOfSize(2, 2, 3, 3));
  const isHole = (x, y) => x >= 3 && x < 5 && y >= 3 && y < 5;

  expect(pathToRegion(nested.build("nonzero"), new Budget())).toEqual(regionWhere(rectOfSize(6, 6, 1, 1), () => true));
  expect(pathToRegion(nested.build("evenodd"), new Budget())).toEqual(
    regionWhere(rectOfSize(6, 6, 1, 1), (x, y) => !isHole(x, y)),
  );
});
