import { createCanvas, GlobalFonts, Path2D } from "@napi-rs/canvas";
import { renderPixels } from "@paleopix/render-pixels";
import {
  BLACK,
  type Clip,
  type FontProvider,
  type Image,
  type Paint,
  PathBuilder,
  rgb,
  type Scene,
  type SceneNode,
  type ShapeNode,
  solid,
  type Stroke,
  type TextNode,
  WHITE,
} from "@paleopix/scene";
import {
  compose,
  IDENTITY,
  type Matrix,
  rectOfSize,
  rectRegion,
  rotation,
  scaling,
  translation,
} from "@paleopix/scene/geometry";
import { colorAt, type RgbaImage } from "@paleopix/scene/image";
import { lacks } from "@paleopix/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createRasteriser, type DrawOptions, drawScene } from "../src/index.js";

const RED = rgb(255, 0, 0);

/** Every letter but "?" is a full square on the baseline. */
const fonts: FontProvider = {
  strikes: () => [],
  resolve: ({ size }) => ({
    families: ["serif"],
    substituted: false,
    ascent: size,
    descent: 0,
    glyph: (codePoint) =>
      "? ".includes(String.fromCodePoint(codePoint))
        ? undefined
        : { advance: size, outline: rectangle(0, -1, 1, 1), transform: scaling(size) },
  }),
};

const sceneOf = (width: number, height: number, ...children: SceneNode[]): Scene => ({
  width,
  height,
  resolution: { x: 72, y: 72 },
  children,
});
const rectangle = (left: number, top: number, width: number, height: number) =>
  new PathBuilder().rect(rectOfSize(width, height, left, top)).build();
const line = (x0: number, y0: number, x1: number, y1: number) =>
  new PathBuilder().moveTo({ x: x0, y: y0 }).lineTo({ x: x1, y: y1 }).build();
const shape = (geometry: ShapeNode["geometry"], rest: Partial<ShapeNode> = {}): ShapeNode => ({
  kind: "shape",
  geometry,
  paint: solid(BLACK),
  ...rest,
});
const under = (transform: Matrix, ...children: SceneNode[]): SceneNode => ({ kind: "group", transform, children });
const text = (characters: string, size: number, rest: Partial<TextNode> = {}): TextNode => ({
  kind: "text",
  text: characters,
  font: { family: "Blocks", size },
  transform: translation(0, size),
  paint: solid(BLACK),
  ...rest,
});

function checkers(size: number): Image {
  const data = Uint8Array.from({ length: size * size }, (_, at) => (at + Math.floor(at / size)) % 2);
  return { format: "indexed", depth: 8, palette: [BLACK, WHITE], width: size, height: size, stride: size, data };
}

/** "#" black, "." white, "r" red, "+" mid grey, "?" anything else. */
function lettersOf(image: Image): string[] {
  const letter = (x: number, y: number) => {
    const { r, g, b } = colorAt(image, x, y);
    if (r === g && g === b) return r === 0 ? "#" : r === 255 ? "." : Math.abs(r - 128) < 8 ? "+" : "?";
    return r === 255 && g === 0 && b === 0 ? "r" : "?";
  };
  return Array.from({ length: image.height }, (_, y) =>
    Array.from({ length: image.width }, (_, x) => letter(x, y)).join(""),
  );
}

function onContext(scene: Scene, options: DrawOptions = {}): RgbaImage {
  const { area } = options;
  const width = area ? area.right - area.left : (options.width ?? scene.width);
  const height = area ? area.bottom - area.top : (options.height ?? scene.height);
  const context = createCanvas(width, height).getContext("2d");
  expect(drawScene(context, scene, { ...options, createCanvas, fonts, fontsReviewed: true }).diagnostics).toEqual([]);
  return {
    format: "rgba",
    width,
    height,
    stride: width * 4,
    data: new Uint8Array(context.getImageData(0, 0, width, height).data),
  };
}

const rasteriser = createRasteriser({ createCanvas, fonts });

const ROUTES: Record<string, (scene: Scene, options?: DrawOptions) => RgbaImage> = {
  drawScene: onContext,
  renderPixels: (scene, options) => renderPixels(scene, { ...options, fonts, rasteriser }).image,
  "renderPixels, with stored glyphs": (scene, options) =>
    renderPixels(scene, { ...options, fonts, rasteriser: createRasteriser({ createCanvas, Path2D, fonts }) }).image,
  "the rasteriser alone": (
    scene,
    { width = scene.width, height = scene.height, area = rectOfSize(width, height) } = {},
  ) => rasteriser(scene.children, scaling(width / scene.width, height / scene.height), area, WHITE),
};

describe.each(Object.entries(ROUTES))("through %s", (_, render) => {
  const draw = (scene: Scene, options?: DrawOptions) => lettersOf(render(scene, options));

  test("paths are anti-aliased and obey their fill rule", () => {
    expect(draw(sceneOf(4, 1, shape(rectangle(0.5, 0, 2.5, 1))))).toEqual(["+##."]);
    const nested = new PathBuilder().append(rectangle(0, 0, 3, 1)).append(rectangle(1, 0, 1, 1));
    expect(draw(sceneOf(3, 1, shape(nested.build("evenodd"))))).toEqual(["#.#"]);
    expect(draw(sceneOf(3, 1, shape(nested.build("nonzero"))))).toEqual(["###"]);
  });

  test("an area of an enlarged output starts at the corner", () => {
    const scene = sceneOf(4, 4, shape(rectangle(1, 1, 1, 1)));
    expect(draw(scene, { width: 400, height: 400, area: rectOfSize(3, 2, 198, 99) })).toEqual(["...", "##."]);
  });

  test("regions snap, and leave no seams at any scale", () => {
    const stripes = Array.from({ length: 10 }, (_, x) => shape(rectRegion(rectOfSize(1, 1, x, 0))));
    expect(draw(sceneOf(10, 1, ...stripes), { width: 13, height: 1 })).toEqual(["#".repeat(13)]);
    expect(draw(sceneOf(10, 1, ...stripes), { width: 4, height: 1 })).toEqual(["####"]);
  });

  test("a pattern in a path keeps an even pitch", () => {
    const paint: Paint = { kind: "tile", image: checkers(2), transform: IDENTITY };
    expect(draw(sceneOf(6, 2, shape(rectangle(0, 0, 6, 2), { paint })), { width: 8, height: 2 })).toEqual([
      "#.#.#.#.",
      ".#.#.#.#",
    ]);
  });

  test("a hairline is one sharp pixel at any scale", () => {
    const scene = sceneOf(1, 1, shape(line(0.5, -1, 0.5, 2), { stroke: { width: 0 } }));
    expect(draw(scene, { width: 6, height: 1 })).toEqual(["...#.."]);
  });

  test("a line thinner than a pixel keeps its full strength, until the picture is reduced", () => {
    const scene = sceneOf(6, 2, shape(line(2.5, -9, 2.5, 9), { stroke: { width: 0.25 } }));
    expect(draw(scene)[0]).toBe("..#...");
    const moved = sceneOf(6, 2, shape(line(3, -9, 3, 9), { stroke: { width: 0.25 } }));
    expect(draw(moved, { width: 3, height: 1 })).toEqual([".+."]);
  });

  test("a stroke that is at least a hairline does not fade when reduced, and grows when enlarged", () => {
    const scene = sceneOf(8, 2, shape(line(5, -9, 5, 9), { stroke: { width: 1, atLeastHairline: true } }));
    expect(draw(scene, { width: 4, height: 1 })).toEqual(["..#."]);
    expect(draw(scene, { width: 16, height: 4 })[0]).toBe(".........##.....");
  });

  test("a pen is stretched with its path", () => {
    const scene = sceneOf(6, 1, under(scaling(4, 1), shape(line(0.75, -1, 0.75, 2), { stroke: { width: 1 } })));
    expect(draw(scene)).toEqual([".####."]);
  });

  test("dashes keep their phase on an endless line, and become a tone when too fine", () => {
    const dashed = (from: number, rest: Partial<Stroke>) =>
      draw(sceneOf(8, 2, shape(line(from, 1, 1e12, 1), { stroke: { width: 2, ...rest } })))[0];
    expect(dashed(-4e6, { dash: [3, 1], dashOffset: 1 })).toBe("##.###.#");
    expect(dashed(0, { dash: [1e-9] })).toBe("++++++++");
  });

  test("a skewed linear gradient keeps its lines of equal colour", () => {
    const stops = [BLACK, BLACK, RED, RED].map((color, index) => ({ position: Math.ceil(index / 2) / 2, color }));
    const paint: Paint = {
      kind: "gradient",
      shape: { kind: "linear", from: { x: 0, y: 0 }, to: { x: 2.5, y: 0 } },
      stops,
    };
    expect(draw(sceneOf(4, 3, under([1, 0, 1, 1, 0, 0], shape(rectangle(-9, 0, 20, 3), { paint }))))).toEqual([
      "##rr",
      "###r",
      "####",
    ]);
  });

  test("a radial gradient is stretched with its shape", () => {
    const stops = [BLACK, BLACK, RED].map((color, index) => ({ position: Math.min(index, 1), color }));
    const paint: Paint = { kind: "gradient", shape: { kind: "radial", center: { x: 0, y: 0 }, radius: 1.2 }, stops };
    expect(draw(sceneOf(5, 2, under(scaling(3, 1), shape(rectangle(0, 0, 9, 9), { paint }))))).toEqual([
      "###rr",
      "rrrrr",
    ]);
  });

  test("text comes from the provider's outlines, at the node's advances", () => {
    expect(draw(sceneOf(7, 2, text("a b", 2, { advances: [2, 3, 2] })))).toEqual(["##...##", "##...##"]);
  });

  test("a missing character is a hollow box", () => {
    const row = draw(sceneOf(50, 100, text("?", 100)))[60];
    expect(row).toBe(`${".".repeat(7)}######${".".repeat(24)}######${".".repeat(7)}`);
  });

  test("images are averaged when reduced, upright or turned", () => {
    const image = (transform: Matrix): SceneNode => ({ kind: "image", image: checkers(64), transform });
    expect(draw(sceneOf(4, 1, image(scaling(1 / 7))))).toEqual(["++++"]);
    expect(draw(sceneOf(4, 1, image(compose(rotation(0.5), translation(-2, -5), scaling(1 / 7)))))).toEqual(["++++"]);
  });

  test("a skewed image stays sharp when enlarged", () => {
    const rows = draw(sceneOf(30, 20, { kind: "image", image: checkers(2), transform: [10, 0, 1, 10, 0, 0] }));
    expect(rows[2].slice(2, 18)).toBe("########........");
  });

  test("paths, masks and their inverses clip", () => {
    const clipped = (clip: Clip) =>
      draw(sceneOf(4, 1, { kind: "group", clip, children: [shape(rectangle(0, 0, 4, 1))] }))[0];
    expect(clipped({ geometry: rectangle(1, 0, 1.5, 1) })).toBe(".#+.");
    expect(clipped({ geometry: rectangle(1, 0, 1.5, 1), inverse: true })).toBe("#.+#");
    expect(clipped({ geometry: new PathBuilder().build() })).toBe("....");
    const mask = [text("a", 1), shape(rectangle(2, 0, 1, 1), { paint: solid(rgb(0, 0, 0, 128)) })];
    expect(clipped({ mask })).toBe("#.+.");
    expect(clipped({ mask, inverse: true })).toBe(".#+#");
  });

  test("blends meet what was drawn before, whether or not Canvas has them", () => {
    const over = (blend: ShapeNode["blend"]) =>
      draw(
        sceneOf(
          9,
          1,
          shape(rectangle(0, 0, 2, 1)),
          shape(rectangle(1, 0, 2, 1), { paint: solid(WHITE), blend }),
          shape(rectangle(3, 0, 6, 1), { paint: solid(RED) }),
        ),
      )[0];
    expect(over({ kind: "difference" })).toBe("#.#rrrrrr");
    expect(over({ kind: "bitwise", operation: "xor" })).toBe("#.#rrrrrr");
    expect(over({ kind: "porter-duff", operator: "clear" })).toBe("#..rrrrrr");
  });

  test("absurd numbers neither throw nor spoil what is drawn next", () => {
    const number = fc.constantFrom(0, 1, -1, 0.3, 7, 1e-30, 1e-7, 3e4, -2e9, 1e19, -1e38, 1e200);
    const matrix = fc.oneof(
      fc.constant(IDENTITY),
      fc.tuple(number, number, number, number, number, number),
      fc.tuple(number, number).map(([x, y]) => scaling(x, y)),
    );
    const point = fc.record({ x: number, y: number });
    const path = fc
      .tuple(point, point, point, point)
      .map(([a, b, c, d]) => new PathBuilder().moveTo(a).cubicTo(b, c, d).lineTo(b).close().build());
    const stroke = fc.record({
      width: number,
      dash: fc.array(number, { maxLength: 3 }),
      dashOffset: number,
      miterLimit: number,
      cap: fc.constantFrom("round", "butt"),
    });
    const stops = fc.array(fc.record({ position: number, color: fc.constant(BLACK) }), { minLength: 1, maxLength: 3 });
    const paint: fc.Arbitrary<Paint> = fc.oneof(
      fc.constant(solid(BLACK)),
      matrix.map((transform): Paint => ({ kind: "tile", image: checkers(2), transform })),
      fc
        .tuple(point, point, stops)
        .map(([from, to, stops]): Paint => ({ kind: "gradient", shape: { kind: "linear", from, to }, stops })),
      fc.tuple(point, number, stops).map(([center, radius, stops]): Paint => ({
        kind: "gradient",
        shape: { kind: "radial", center, radius },
        stops,
      })),
    );
    const node = fc.oneof(
      fc
        .tuple(fc.oneof(path, fc.constant(rectRegion(rectOfSize(5, 5)))), paint, fc.option(stroke, { nil: undefined }))
        .map(([geometry, paint, stroke]) => shape(geometry, { paint, stroke })),
      fc.tuple(number, matrix).map(([size, transform]) => text("a?", size, { transform })),
      matrix.map((transform): SceneNode => ({ kind: "image", image: checkers(4), transform })),
    );
    const property = fc.property(matrix, node, (transform, node) => {
      const scene = sceneOf(16, 16, under(transform, node), shape(rectangle(0, 0, 16, 1), { paint: solid(RED) }));
      expect(draw(scene)[0]).toBe("r".repeat(16));
    });
    fc.assert(property, { numRuns: 400 });
  });
});

test("drawScene keeps to its area, and leaves the context's state alone", () => {
  const context = createCanvas(3, 1).getContext("2d");
  context.fillStyle = "#ff0000";
  context.translate(1, 0);
  drawScene(context, sceneOf(2, 1, shape(rectangle(1, 0, 9, 1))), { createCanvas });
  expect([...context.getImageData(0, 0, 3, 1).data]).toEqual([255, 255, 255, 255, 0, 0, 0, 255, 0, 0, 0, 0]);
  context.fillRect(1, 0, 1, 1);
  expect([...context.getImageData(2, 0, 1, 1).data]).toEqual([255, 0, 0, 255]);
});

test("an area too wide for one canvas is drawn in pieces", () => {
  const image = rasteriser([shape(rectangle(16383, 1, 2, 1))], IDENTITY, rectOfSize(20000, 2), WHITE);
  expect(lettersOf(image)[1].slice(16382, 16386)).toBe(".##.");
});

describe("what is said about text", () => {
  function drawn(node: TextNode, options: DrawOptions = {}) {
    const context = createCanvas(100, 130).getContext("2d");
    const { diagnostics } = drawScene(context, sceneOf(100, 130, node), { createCanvas, ...options });
    const isInked = (x: number, y: number) => context.getImageData(x, y, 1, 1).data[0] < 128;
    return { isInked, said: diagnostics.map(({ severity, code }) => `${severity} ${code}`) };
  }

  test("a missing glyph is a loss, unless the fonts were reviewed", () => {
    expect(drawn(text("a b", 10), { fonts }).said).toEqual([]);
    expect(drawn(text("?", 10), { fonts }).said).toEqual(["loss unsupported"]);
    expect(drawn(text("?", 10), { fonts, fontsReviewed: true }).said).toEqual([]);
  });

  test("with no fonts, a character that the canvas lacks too is a box and a loss", () => {
    const { isInked, said } = drawn(text("\u{10fffd}", 100));
    expect([isInked(9, 60), isInked(50, 60), isInked(90, 60)]).toEqual([true, false, true]);
    expect(said).toEqual(["loss unsupported"]);
  });

  const hasSans = ["Arial", "Liberation Sans", "DejaVu Sans"].some((family) => GlobalFonts.has(family));
  test.skipIf(lacks("a common sans-serif font", hasSans))("with no fonts, letters are the canvas's own", () => {
    const { isInked, said } = drawn(text("T", 100));
    // A stem in the middle and nothing beside it, where a box has just the opposite.
    expect([isInked(9, 70), isInked(30, 70), isInked(41, 70)]).toEqual([false, true, false]);
    expect(said).toEqual(["remark font-substituted"]);
  });
});
