import { expect, test } from "vitest";
import type { SceneNode } from "../src/index.js";
import { IDENTITY } from "../src/geometry/index.js";
import { textNodesOf } from "../src/text/index.js";

const text = (content: string): SceneNode => ({
  kind: "text",
  text: content,
  font: { family: "Times", size: 12 },
  transform: IDENTITY,
  paint: { kind: "solid", color: { r: 0, g: 0, b: 0, a: 255 } },
});

test("finds text in masks, and visits a shared group once", () => {
  let shared: SceneNode = { kind: "group", children: [text("inside")], clip: { mask: [text("mask")] } };
  for (let depth = 0; depth < 60; depth++) shared = { kind: "group", children: [shared, shared] };

  const found = textNodesOf({ width: 1, height: 1, resolution: { x: 72, y: 72 }, children: [shared] });

  expect(found.map((node) => node.text)).toEqual(["mask", "inside"]);
});
