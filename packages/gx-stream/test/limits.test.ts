import { boundsOf } from "@paleopix/scene";
import { rectOfSize } from "@paleopix/scene/geometry";
import { leavesOf } from "@paleopix/scene/target";
import { expect, test } from "vitest";
import {
  createShape,
  DEFAULT_STYLE,
  DEFAULT_TRANSFORM,
  FILL,
  flatten,
  type GxShape,
  type GxStyle,
  toScene,
} from "../src/index.js";
import { pictureOf } from "../src/write/placement.js";
import { BYTE, newObject, stream, streamOf } from "./support.js";

const TINY = 2 ** -16;
const box = (side: number, style: Partial<GxStyle> = {}, fill: number = FILL.evenOdd): GxShape =>
  createShape({ kind: "rectangle", rect: rectOfSize(side, side) }, { fill, style: { ...DEFAULT_STYLE, ...style } });
const nested = (levels: number, wrap: (inner: GxShape) => GxShape): GxShape =>
  levels === 0 ? box(1) : wrap(nested(levels - 1, wrap));

test.each([
  ["dashes", "maxWork", box(900, { dash: { ...DEFAULT_STYLE.dash, shape: box(1), advance: TINY } }, FILL.closedFrame)],
  ["pattern stamps", "maxWork", box(900, { pattern: { ...DEFAULT_STYLE.pattern, shape: box(1), ux: TINY, vy: TINY } })],
  ["pictures that each hold the one before twice", "maxWork", nested(50, (inner) => pictureOf([inner, inner]))],
  ["pictures in pictures", "maxDepth", nested(100, (inner) => pictureOf([inner]))],
])("too many %s stop at %s, and what came before is kept", (_, limit, costly) => {
  const document = flatten(pictureOf([box(5), costly], DEFAULT_TRANSFORM), { limits: { maxDepth: 200 } });
  const { scene, diagnostics } = toScene(document, { limits: { maxWork: 100_000 } });
  expect(diagnostics).toMatchObject([
    { severity: "loss", code: "limit-exceeded", message: expect.stringContaining(limit) },
  ]);
  expect(leavesOf(scene.children)[0].node).toMatchObject({ geometry: { segments: { 2: { to: { x: 5, y: 5 } } } } });
});

test("a page of dots two points apart is within the default limits", () => {
  const { scene, diagnostics } = toScene(
    flatten(box(800, { pattern: { ...DEFAULT_STYLE.pattern, shape: box(1), ux: 2, vy: 2 } })),
  );
  expect([diagnostics, boundsOf(scene.children)]).toEqual([[], rectOfSize(799, 799)]);
});

test("a bit image that would unpack to too much is refused before it is allocated", () => {
  const image = newObject(0x2e, 0b00_00_1_000, [0x7f, 0, 0, 0], [0, 0, 0, 63], 0xff);
  const { diagnostics } = toScene(streamOf(stream(image, newObject(BYTE | 5, 0, 0, 9, 9))));
  expect(diagnostics).toMatchObject([{ code: "limit-exceeded", offset: 4 }]);
});

test("a shape too large to draw is refused", () => {
  expect(() => toScene(flatten(box(30_000)))).toThrow(/maxPixels/);
});

test("a stream that lost its picture draws the shapes that would have been in it", () => {
  const whole = stream(
    newObject(BYTE | 5, 0, 0, 9, 9),
    newObject(BYTE | 5, 20, 0, 29, 9),
    newObject(BYTE | 13, 0xbf, 2, 1, 2),
  );
  const document = streamOf(whole.subarray(0, -4));
  expect(document.diagnostics).toMatchObject([{ code: "truncated", offset: 16 }]);
  expect(leavesOf(toScene(document).scene.children)).toHaveLength(2);
});
