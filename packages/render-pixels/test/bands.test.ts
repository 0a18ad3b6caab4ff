import { concatBytes } from "@paleopix/bytes";
import { BLACK, type Image, type RenderOptions, rgb, type Scene, type SceneNode, TRANSPARENT } from "@paleopix/scene";
import { type Matrix, rectOfSize, scaling, translation } from "@paleopix/scene/geometry";
import { cropImage, toRgba } from "@paleopix/scene/image";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { renderBands, renderPixels } from "../src/index.js";
import { bitmap, box, draw, filled, group, INKS, lettersOf, placed, sceneOf } from "./scenes.js";

const firstBand = (scene: Scene, options?: RenderOptions): Image => [...renderBands(scene, options).bands][0];
const joinedBands = (scene: Scene, options?: RenderOptions): Uint8Array =>
  concatBytes(Array.from(renderBands(scene, options).bands, (band) => toRgba(band).data.slice()));

describe("the format of bands", () => {
  test("a covering image is passed through", () => {
    const image: Image = { format: "rgb555", width: 1, height: 1, stride: 2, data: Uint8Array.of(0x7c, 0) };
    expect(firstBand(sceneOf(1, 1, placed(image)))).toBe(image);
  });

  test("bitmaps with one palette keep it and their depth, under clips and enlarged", () => {
    const lower = group({ clip: { geometry: box(1, 1, 1, 1) } }, placed(bitmap(["##"], "#.", 1), translation(0, 1)));
    const band = firstBand(sceneOf(3, 2, placed(bitmap(["#."], "#.", 1)), lower), { width: 6, height: 2 });
    expect(band).toMatchObject({ format: "indexed", depth: 1, palette: [INKS["#"], INKS["."]] });
    expect(lettersOf(band)).toEqual(["##....", "..##.."]);
  });

  test("a palette that lacks the paper's colour gains it", () => {
    const band = firstBand(sceneOf(3, 1, placed(bitmap(["rg"], "rg", 1))));
    expect(band).toMatchObject({ format: "indexed", depth: 2 });
    expect(lettersOf(band)).toEqual(["rg."]);
  });

  test("palette alpha is kept, or laid on the background", () => {
    const scene = sceneOf(2, 1, placed(bitmap(["r "], "r ", 1)));
    expect(lettersOf(firstBand(scene, { background: TRANSPARENT }))).toEqual(["r "]);
    expect(lettersOf(firstBand(scene, { background: INKS.b }))).toEqual(["rb"]);
  });

  test("many colours are RGB if opaque and RGBA if not", () => {
    const ramp = Array.from({ length: 300 }, (_, x) => filled(box(x, 0, 1, 1), rgb(x & 0xff, x >> 8, 0)));
    expect(firstBand(sceneOf(300, 1, ...ramp), { background: TRANSPARENT }).format).toBe("rgb");
    expect(firstBand(sceneOf(301, 1, ...ramp), { background: TRANSPARENT }).format).toBe("rgba");
  });
});

const whole = fc.integer({ min: -4, max: 16 });
const size = fc.integer({ min: 1, max: 16 });
const region = fc.tuple(whole, whole, size, size).map((rect) => box(...rect));
const factor = fc.constantFrom(1, 1, 1, 2, -1, 0.4, 1.37);
const matrix = fc.tuple(factor, factor, whole, whole).map(([a, d, e, f]): Matrix => [a, 0, 0, d, e, f]);
const image = fc.constantFrom(
  ...([2, 2, 2, 8] as const).map((depth) => bitmap(["r#g.rr#g.#", "gg.#r.#rg#", "#.rg#g..r#"], "r#g.", depth)),
);
const picture = fc.tuple(image, matrix).map(([pixels, transform]) => placed(pixels, transform));
const leaf = fc.oneof(
  picture,
  region.map((area) => filled(area, rgb(0, 0, 255, 99))),
  region.map((area) => filled(area, BLACK, { blend: { kind: "bitwise", operation: "invert" } })),
  fc
    .tuple(region, image, matrix)
    .map(([area, image, transform]) => filled(area, BLACK, { paint: { kind: "tile", image, transform } })),
);
const clip = fc.oneof(
  fc.record({ geometry: region, inverse: fc.boolean() }),
  fc.record({ mask: fc.array(leaf, { maxLength: 2 }) }),
);
const node: fc.Arbitrary<SceneNode> = fc.oneof(
  leaf,
  fc.tuple(clip, matrix, leaf).map(([clip, transform, child]) => group({ clip, transform }, child)),
);
const scenes = fc
  .oneof(...[node, picture].map((child) => fc.array(child, { maxLength: 5 })))
  .map((children) => sceneOf(16, 16, ...children));
const widths = fc.constantFrom(16, 16, 7, 22, 48);

test("any area has the pixels of that part of the whole", () => {
  const property = fc.property(scenes, widths, fc.nat(6), fc.nat(6), (scene, width, left, top) => {
    const area = { left, top, right: width, bottom: 7 };
    const part = toRgba(cropImage(renderPixels(scene, { width }).image, area));
    expect(renderPixels(scene, { width, area }).image.data.join()).toBe(part.data.join());
  });
  fc.assert(property, { numRuns: 1000 });
});

test("bands of any format have the pixels of the plain rendering", () => {
  const property = fc.property(
    scenes,
    widths,
    fc.constantFrom(undefined, TRANSPARENT, INKS.b),
    (scene, width, background) => {
      expect(joinedBands(scene, { width, background }).join()).toBe(
        renderPixels(scene, { width, background }).image.data.join(),
      );
    },
  );
  fc.assert(property, { numRuns: 1000 });
});

test("a large drawing goes out in several bands that join up", () => {
  const stretched = placed(bitmap(["r#", "g."]), scaling(700.3, 1100.7));
  for (const scene of [
    sceneOf(1501, 3000, stretched),
    sceneOf(1501, 3000, stretched, filled(box(9, 9, 99, 2900), INKS.b)),
  ]) {
    expect([...renderBands(scene).bands].length).toBeGreaterThan(1);
    expect(Buffer.compare(joinedBands(scene), renderPixels(scene).image.data)).toBe(0);
  }
});

test("a corner of a vast output is drawn without the rest", () => {
  const scene = sceneOf(2, 2, placed(bitmap(["r#", "g."])));
  expect(draw(scene, { width: 2e6, area: rectOfSize(2, 2, 1e6 - 1, 1e6 - 1) })).toEqual(["r#", "g."]);
});

test("drawing stops, with a loss, where it would pass the limit on work", () => {
  const invert = filled(box(0, 0, 100, 100), BLACK, { blend: { kind: "bitwise", operation: "invert" } });
  const scene = sceneOf(100, 100, ...Array<SceneNode>(100).fill(invert), filled(box(0, 0, 1, 1), INKS.r));
  const { image, diagnostics } = renderPixels(scene, { limits: { maxWork: 1000 } });
  expect(diagnostics).toMatchObject([{ severity: "loss", code: "limit-exceeded" }]);
  expect(lettersOf(image)[0][0]).not.toBe("r");
  expect(draw(scene)[0][0]).toBe("r");
});

test("a picture's one band outlasts the drawing of others", () => {
  const data = Uint8Array.from({ length: 30 * 30 * 3 }, (_, at) => ((at * 7) % 251) ^ (at >> 8));
  const photo = placed({ format: "rgb", width: 30, height: 30, stride: 90, data });
  const few = sceneOf(
    40,
    40,
    placed(bitmap(["r"])),
    placed(bitmap(["g"], "g", 1), translation(1, 0)),
    filled(box(3, 3, 2, 2), BLACK),
  );
  const scenes = [few, sceneOf(31, 31, photo), few];
  const bands = scenes.map((scene) => firstBand(scene));
  expect(bands.map(({ format }) => format)).toEqual(["indexed", "rgb", "indexed"]);
  expect(bands.map((band) => toRgba(band).data)).toEqual(scenes.map((scene) => renderPixels(scene).image.data));
});
