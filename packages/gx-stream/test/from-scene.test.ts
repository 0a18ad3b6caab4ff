import { PathBuilder, SceneBuilder } from "@paleopix/scene";
import { type Point, pointBetween, rectOfSize } from "@paleopix/scene/geometry";
import { leavesOf } from "@paleopix/scene/target";
import fc from "fast-check";
import { expect, test } from "vitest";
import { flatten, fromScene, parse, serialize, toScene } from "../src/index.js";
import { shapes } from "./arbitraries.js";

function pointOnCurve(controls: readonly Point[], t: number): Point {
  if (controls.length === 1) return controls[0];
  return pointOnCurve(
    controls.slice(1).map((point, at) => pointBetween(controls[at], point, t)),
    t,
  );
}

test("quadratics stay within 0.02 pixel of the cubic that they replace", () => {
  const point = fc.record({ x: fc.nat(500), y: fc.nat(500) });
  const property = fc.property(fc.tuple(point, point, point, point), (cubic) => {
    const path = new PathBuilder().moveTo(cubic[0]).cubicTo(cubic[1], cubic[2], cubic[3]);
    const scene = new SceneBuilder(500, 500).path(path, { stroke: "#000", strokeWidth: 0 }).build();
    const [{ node }] = leavesOf(toScene(parse(serialize(fromScene(scene)))).scene.children);
    if (node.kind !== "shape" || node.geometry.kind !== "path") return expect.unreachable();
    const quadratics = node.geometry.segments.filter((segment) => segment.kind === "quadratic");
    expect(quadratics.at(-1)?.to).toEqual({ ...cubic[3] });
    quadratics.forEach(({ control, to }, index) => {
      // The error is greatest about a fifth of the way along each.
      const actual = pointOnCurve([quadratics[index - 1]?.to ?? cubic[0], control, to], 0.21);
      const wanted = pointOnCurve(cubic, (index + 0.21) / quadratics.length);
      expect(Math.hypot(actual.x - wanted.x, actual.y - wanted.y)).toBeLessThan(0.0201);
    });
  });
  fc.assert(property, { numRuns: 50 });
});

test("whatever can be drawn, however far out its numbers, can be written and read back", () => {
  const limits = { maxWork: 50_000 };
  const property = fc.property(shapes, (shape) => {
    const { scene } = toScene(flatten(shape), { limits, frame: rectOfSize(40_000, 500) });
    const document = parse(serialize(fromScene(scene, { limits })));
    expect(document.diagnostics).toEqual([]);
    expect(toScene(document, { limits }).scene).toMatchObject({ width: scene.width, height: scene.height });
  });
  fc.assert(property, { numRuns: 100 });
});

test("the work limit stops a line of endless dashes, and keeps what came before", () => {
  const line = new PathBuilder().polyline([
    { x: 0, y: 5 },
    { x: 99, y: 5 },
  ]);
  const scene = new SceneBuilder(99, 9)
    .rect(0, 0, 3, 3)
    .path(line, { stroke: "#000", dash: [1e-9] })
    .build();
  const stream = fromScene(scene, { limits: { maxWork: 1000 } });
  expect(stream.diagnostics.at(-1)).toMatchObject({ severity: "loss", code: "limit-exceeded" });
  expect(leavesOf(toScene(stream).scene.children)).toHaveLength(1);
});
