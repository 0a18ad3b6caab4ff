import { renderPixels } from "@paleopix/render-pixels";
import { leavesOf } from "@paleopix/scene/target";
import { be16, type BytePart } from "@paleopix/testing";
import { expect, test } from "vitest";
import { parse, toFlatScene, toScene } from "../src/index.js";
import * as draw from "./pictures.js";

const SIDE = 48;
const SHORT_LINE_FROM = 0x23;
const SHORT_COMMENT = 0xa0;

/** Series of random shapes in every verb, with changes of pen, pattern, origin and clip between them. */
function crowd(seed: number): Uint8Array {
  const below = (limit: number): number => (seed = (seed * 48271) % 0x7fffffff) % limit;
  const at = (): number => below(SIDE + 20) - 10;
  const spot = (): draw.XY => [at(), at()];
  const box = (): draw.Box => {
    const [x, y] = spot();
    return [x, y, x + below(20), y + below(20)];
  };
  const step = (): BytePart => [be16(SHORT_LINE_FROM), (below(21) - 10) & 0xff, (below(21) - 10) & 0xff];
  const verb = (): number => [draw.Verb.frame, draw.Verb.paint, draw.Verb.erase, draw.Verb.fill][below(4)];
  const usual: (() => BytePart)[] = [
    () => [draw.line(spot(), spot()), draw.lineTo(...spot()), draw.lineTo(...spot())],
    () => [draw.line(spot(), spot()), step(), step(), be16(SHORT_COMMENT, 0), step(), draw.lineTo(...spot())],
    () => draw.op(draw.Shape.poly + verb(), draw.polygon(spot(), spot(), spot(), spot(), spot())),
    () => draw.op(draw.Shape.rect + verb(), draw.rect(...box())),
    () => draw.op(draw.Shape.oval + verb(), draw.rect(...box())),
    () => draw.foreground(below(0x1000000)),
    () => draw.penSize(below(4), below(4)),
    () => draw.penPattern(...(below(2) ? [0xff] : [below(256), below(256), below(256), below(256)])),
    () => draw.penMode([8, 9, 11][below(3)]),
    () => [draw.origin(3, -2), draw.line(spot(), spot()), draw.origin(-3, 2)],
    () => draw.clip([below(9) - 4, below(9) - 4, SIDE - below(9), SIDE - below(9)]),
  ];
  const rare: (() => BytePart)[] = [
    () => draw.op(draw.Shape.rect + draw.Verb.invert, draw.rect(...box())),
    () => [draw.penMode(10), draw.line(spot(), spot()), draw.lineTo(...spot()), draw.penMode(8)],
    () => [
      draw.clip([0, 0, 40, 40], [0, 0, 20], [20, 20, 40], [40, 0, 40]),
      usual[below(5)](),
      usual[below(5)](),
      draw.SHOW,
    ],
  ];
  const opcodes = Array.from({ length: 150 }, () => (below(40) ? usual[below(usual.length)] : rare[below(3)])());
  return draw.picture(SIDE, SIDE, draw.SHOW, opcodes);
}

test("a flat scene has the pixels of the plain one", () => {
  let layers = 0;
  for (let seed = 1; seed <= 40; seed++) {
    const document = parse(crowd(seed));
    const { scene, diagnostics } = toFlatScene(document);
    const plain = toScene(document);
    layers += leavesOf(scene.children).filter(({ node }) => node.kind === "image").length;
    expect(diagnostics).toEqual(plain.diagnostics);
    expect(Buffer.compare(renderPixels(scene).image.data, renderPixels(plain.scene).image.data), `seed ${seed}`).toBe(
      0,
    );
  }
  expect(layers).toBeGreaterThan(40);
});

test("a long series of lines takes no more nodes than a short one", () => {
  const nodeCount = (lines: number): number => {
    const steps = Array.from({ length: lines }, (_, at) => draw.lineTo(at % SIDE, (at * 7) % SIDE));
    return toFlatScene(parse(draw.picture(SIDE, SIDE, steps))).scene.children.length;
  };
  expect(nodeCount(2000)).toBe(nodeCount(100));
});

test("shapes beside a blended one go on in the layer under it, and one across it does not", () => {
  const lines = Array.from({ length: 100 }, (_, at) => draw.line([at % 10, 0], [0, at % 10]));
  const inverted = draw.op(draw.Shape.rect + draw.Verb.invert, draw.rect(30, 30, 40, 40));
  const { scene } = toFlatScene(parse(draw.picture(SIDE, SIDE, lines, inverted, lines, draw.line([0, 0], [35, 35]))));
  expect(leavesOf(scene.children).map(({ node }) => node.kind)).toEqual(["image", "shape", "shape"]);
});

test("painting into a layer counts as work", () => {
  const pages = Array<BytePart>(5000).fill(be16(draw.Shape.rect + draw.Verb.paint + draw.SAME));
  const file = draw.picture(SIDE, SIDE, draw.paintRect(0, 0, SIDE, SIDE), pages);
  expect(toFlatScene(parse(file), { limits: { maxWork: 1000 } }).diagnostics).toMatchObject([{ limit: "maxWork" }]);
});

test("noting what lies over a layer counts as work", () => {
  const lines = Array<BytePart>(100).fill(draw.line([0, 0], [1, 1]));
  const inverts = Array<BytePart>(1000).fill(be16(draw.Shape.rect + draw.Verb.invert + draw.SAME));
  const document = parse(draw.picture(4, 32000, lines, draw.paintRect(0, 0, 4, 32000), inverts));
  const options = { limits: { maxWork: 50_000 } };
  expect(toScene(document, options).diagnostics).toEqual([]);
  expect(toFlatScene(document, options).diagnostics).toMatchObject([{ limit: "maxWork" }]);
});
