import { PathBuilder } from "@paleopix/scene";
import { IDENTITY, rectOfSize, scaling } from "@paleopix/scene/geometry";
import fc from "fast-check";
import { expect, test } from "vitest";
import { type Coverage, coverageOf, MAX_REACH, strokeCoverageOf } from "../src/coverage.js";

const inkOf = ({ values }: Coverage) => values.reduce((sum, value) => sum + value / 255, 0);

test("each pixel of a rectangle is covered by its share of it", () => {
  const { box, values } = coverageOf(new PathBuilder().rect(rectOfSize(2.25, 1.5, -0.5, 0.25)).build(), IDENTITY);
  expect(box).toEqual({ left: -1, top: 0, right: 2, bottom: 2 });
  const shares = [0.5 * 0.75, 0.75, 0.75 * 0.75];
  expect([...values]).toEqual([...shares, ...shares].map((share) => Math.round(255 * share)));
});

test("overlapping contours are covered once by the non-zero rule, and not at all by the even-odd rule", () => {
  const twice = () => new PathBuilder().rect(rectOfSize(1.5, 1, 0.5, 0)).rect(rectOfSize(1.5, 1, 0.75, 0));
  expect([...coverageOf(twice().build("nonzero"), IDENTITY).values]).toEqual([128, 255, 64]);
  expect([...coverageOf(twice().build("evenodd"), IDENTITY).values]).toEqual([64, 0, 64]);
});

test("a comb with a great many teeth covers half of each pixel", () => {
  const comb = new PathBuilder();
  for (let tooth = 39; tooth >= 0; tooth--) comb.rect(rectOfSize(0.25, 1, tooth / 2, 0));
  expect([...coverageOf(comb.build(), IDENTITY).values]).toEqual(Array(20).fill(128));
});

test("a triangle's ink is its area", () => {
  const coordinate = fc.double({ min: -60, max: 60, noNaN: true });
  const corner = fc.record({ x: coordinate, y: coordinate });
  const property = fc.property(corner, corner, corner, (a, b, c) => {
    const area = Math.abs((b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y)) / 2;
    const coverage = coverageOf(new PathBuilder().polyline([a, b, c], true).build(), IDENTITY);
    const { left, top, right, bottom } = coverage.box;
    // Sample lines are at most a quarter of a pixel apart, so a level edge is off by an eighth.
    expect(Math.abs(inkOf(coverage) - area)).toBeLessThanOrEqual((right - left + bottom - top) / 8);
  });
  fc.assert(property);
});

test("a round pen along a circle covers a ring", () => {
  const circle = new PathBuilder().ellipse(rectOfSize(1, 1)).build();
  expect(inkOf(strokeCoverageOf(circle, scaling(20), 1)) / (Math.PI * (11 ** 2 - 9 ** 2))).toBeCloseTo(1, 1);
});

test("an outline of any size takes bounded room", () => {
  const { box, values } = coverageOf(new PathBuilder().rect(rectOfSize(2, 2, -1, -1)).build(), scaling(1e30));
  expect(box).toEqual({ left: -MAX_REACH, top: -MAX_REACH, right: MAX_REACH, bottom: MAX_REACH });
  expect(values.every((value) => value === 255)).toBe(true);
});
