import { expect, test } from "vitest";
import { boundsOf, rgb, SceneBuilder, sceneUntil } from "../src/index.js";
import { rectOfSize, rectRegion, scaling, translation } from "../src/geometry/index.js";
import { leavesOf, viewportOf } from "../src/target/index.js";
import { layoutText } from "../src/text/index.js";

test("a built scene is plain data", () => {
  const scene = new SceneBuilder(40, 30).ellipse(20, 15, 9, 9, { fill: "#c33" }).text("hi", 2, 12).build();

  expect(structuredClone(scene)).toEqual(scene);
});

test("a shape with a fill and a stroke is filled first, and whole-pixel rectangles are regions", () => {
  const { children } = new SceneBuilder(9, 9)
    .rect(1, 1, 4, 4, { fill: "#f00", stroke: "#00f", strokeWidth: 2 })
    .build();

  expect(children).toMatchObject([
    { geometry: { kind: "region" }, paint: { color: rgb(255, 0, 0) } },
    { geometry: { kind: "path" }, paint: { color: rgb(0, 0, 255) }, stroke: { width: 2 } },
  ]);
});

test("the builder refuses a colour it cannot read", () => {
  expect(() => new SceneBuilder(9, 9).rect(0, 0, 1, 1, { fill: "reddish" })).toThrow(TypeError);
});

test("a group's clip is in its children's space, and bounds them", () => {
  const { children } = new SceneBuilder(99, 99)
    .group({ transform: translation(10, 0) }, (outer) =>
      outer.group({ transform: scaling(2), clip: rectRegion(rectOfSize(3, 3)) }, (inner) => inner.rect(1, 1, 20, 20)),
    )
    .build();

  expect(boundsOf(children)).toEqual({ left: 12, top: 2, right: 16, bottom: 6 });
  expect(leavesOf(children)).toMatchObject([
    { transform: [2, 0, 0, 2, 10, 0], clips: [{ transform: [2, 0, 0, 2, 10, 0] }] },
  ]);
});

test("a level line has the bounds of its stroke", () => {
  const { children } = new SceneBuilder(9, 9)
    .rect(2, 5, 4, 0, { stroke: "#000", strokeWidth: 2, join: "round" })
    .build();

  expect(boundsOf(children)).toEqual({ left: 1, top: 4, right: 7, bottom: 6 });
});

test("replaying keeps what was drawn up to a record, inside groups too", () => {
  const [leaf] = new SceneBuilder(9, 9).rect(0, 0, 1, 1).build().children;
  const children = [10, 20, 30].map((offset) => ({ ...leaf, offset }));
  const scene = new SceneBuilder(9, 9).add({ kind: "group", children }).build();

  expect(leavesOf(sceneUntil(scene, 20).children).map(({ node }) => node.offset)).toEqual([10, 20]);
});

test("text is placed by code point, at the advances it was given", () => {
  const placed = layoutText({ text: "a😀b", font: { family: "Any", size: 10 }, advances: [4, 9, 5] });

  expect(placed.map(({ character, x }) => [character, x])).toEqual([
    ["a", 0],
    ["😀", 4],
    ["b", 13],
  ]);
});

test("a width alone keeps the proportions, and never gives less than a pixel", () => {
  const scene = new SceneBuilder(200, 50).build();

  expect(viewportOf(scene, { width: 100 })).toMatchObject({ width: 100, height: 25 });
  expect(viewportOf(scene, { width: 1 })).toMatchObject({ width: 1, height: 1 });
});
