import { DecodeError, hasLoss } from "@paleopix/bytes";
import * as s from "@paleopix/scene";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  fromScene,
  type FromSceneOptions,
  parse,
  type PictDocument,
  type PictRecord,
  serialize,
  toScene,
} from "../src/index.js";
import { bitsOf, imageOfDepth } from "./write-support.js";

/** A page of 200 by 100 points, written and parsed again. The diagnostics are the writer's. */
function written(draw: (page: s.SceneBuilder) => unknown, options?: FromSceneOptions): PictDocument {
  const page = new s.SceneBuilder(200, 100);
  draw(page);
  const document = fromScene(page.build(), options);
  const parsed = parse(serialize(document));
  expect(parsed.diagnostics).toEqual([]);
  return { ...parsed, diagnostics: document.diagnostics };
}

const only = ({ records }: PictDocument, ...kinds: PictRecord["kind"][]) =>
  records.filter(({ kind }) => kinds.includes(kind));
const shapesOf = (document: PictDocument) => only(document, "rect", "oval", "poly", "region", "line");
const leavesIn = (document: PictDocument) => s.leavesOf(toScene(document, { look: "smooth" }).scene.children);
const through = (...xy: [number, number][]) => new s.PathBuilder().polyline(xy.map(([x, y]) => ({ x, y })));
const BOX = s.rectOfSize(40, 20, 10, 30);
const box = (paint: s.Paint, blend?: s.Blend): s.SceneNode => ({
  kind: "shape",
  geometry: s.rectRegion(BOX),
  paint,
  blend,
});
const opaqueRasteriser: s.Rasteriser = (_nodes, _transform, area) =>
  imageOfDepth(4, area.right - area.left, area.bottom - area.top);

describe("the page", () => {
  const dot = (page: s.SceneBuilder) => page.ellipse(50.25, 50, 9, 9);

  it("keeps the scene's pixels and physical size", () => {
    expect(toScene(written(dot)).scene).toMatchObject({ width: 200, height: 100, resolution: { x: 72, y: 72 } });
  });

  it("has a finer grid at a higher resolution, in the same frame", () => {
    const document = written(dot, { resolution: 288 });
    expect(document.frame).toEqual(s.rectOfSize(200, 100));
    expect(shapesOf(document)).toMatchObject([{ kind: "oval", rect: s.rectOfSize(72, 72, 165, 164) }]);
  });

  it("is reduced, as a loss, where coordinates would overflow", () => {
    const document = fromScene(new s.SceneBuilder(65_000, 100).rect(64_000, 0, 500, 50).build());
    expect(hasLoss(document.diagnostics)).toBe(true);
    expect(toScene(parse(serialize(document))).scene.width).toBeLessThanOrEqual(32_767);
  });

  it("is painted first if it is not white", () => {
    expect(shapesOf(written(dot, { background: s.BLACK }))[0]).toMatchObject({ rect: s.rectOfSize(200, 100) });
  });

  it("is one bitmap in version 1, which needs a rasteriser", () => {
    const { records } = written(dot, { version: 1, rasteriser: opaqueRasteriser });
    expect(records.map(({ kind }) => kind)).toEqual(["version", "clip", "packBits", "end"]);
    expect(() => written(dot, { version: 1 })).toThrow(DecodeError);
  });
});

describe("shapes", () => {
  it("become the plainest opcode that holds them", () => {
    const document = written((page) =>
      page
        .rect(10, 30, 40, 20)
        .ellipse(30, 40, 20, 10)
        .path(through([1, 2], [30, 2], [9, 40]).close()),
    );
    expect(shapesOf(document)).toMatchObject([
      { kind: "rect", verb: "paint", rect: BOX },
      { kind: "oval", verb: "paint", rect: BOX },
      { kind: "poly", verb: "paint", polygon: { bounds: { left: 1, top: 2, right: 30, bottom: 40 } } },
    ]);
    expect(only(document, "rgbFgColor")).toHaveLength(1);
  });

  it("are framed from outside by half the pen, since QuickDraw frames lie within", () => {
    const document = written((page) => page.rect(10, 30, 40, 20, { stroke: "#000", strokeWidth: 6 }));
    expect(only(document, "pnSize", "rect")).toMatchObject([
      { width: 6 },
      { verb: "frame", rect: s.insetRect(BOX, -3) },
    ]);
  });

  it("keep fractional line widths, whether a printer multiplies the comments or not", () => {
    const document = written((page) => {
      for (const strokeWidth of [0.25, 0.5, 1]) page.path(through([5, 9], [90, 9]), { stroke: "#000", strokeWidth });
    });
    let product = 1;
    let latest = 1;
    const widths = document.records.flatMap((record) => {
      if (record.kind === "longComment") {
        const data = Buffer.from(record.data);
        product *= latest = data.readInt16BE(0) / data.readInt16BE(2);
      }
      return record.kind === "line" ? [product, latest] : [];
    });
    expect(widths).toEqual([0.25, 0.25, 0.5, 0.5, 1, 1]);
  });

  it("keep their fill rule, though QuickDraw has only even-odd", () => {
    const star = through([50, 5], [77, 90], [5, 37], [95, 37], [23, 90]).close();
    const centreAndTip = (rule: s.FillRule): boolean[] => {
      const { scene } = toScene(
        written((page) => page.path(star.build(rule))),
        { look: "exact" },
      );
      const ink = (s.leavesOf(scene.children)[0].node as s.ShapeNode).geometry as s.Region;
      return [50, 20].map(
        (y) => s.combineRegions(ink, "intersect", s.rectRegion(s.rectOfSize(1, 1, 50, y))).bands.length > 0,
      );
    };
    expect([centreAndTip("evenodd"), centreAndTip("nonzero")]).toEqual([
      [false, true],
      [true, true],
    ]);
  });

  it("split a region that is too intricate for its size word, and lose no pixel", () => {
    const geometry = s.regionWhere(s.rectOfSize(200, 100), (x, y) => (x * x + y * y * y) % 7 < 3);
    const document = written((page) => page.add({ kind: "shape", geometry, paint: s.solid(s.BLACK) }));
    const parts = s
      .leavesOf(toScene(document, { look: "exact" }).scene.children)
      .map(({ node }) => node as s.ShapeNode);
    expect(shapesOf(document).length).toBeGreaterThan(1);
    const whole = parts.reduce((sum, part) => s.combineRegions(sum, "xor", part.geometry as s.Region), s.EMPTY_REGION);
    expect(s.combineRegions(whole, "xor", geometry).bands).toEqual([]);
  });

  it("are clipped by a Clip opcode, which is lifted afterwards", () => {
    const clip = s.rectRegion(BOX);
    const document = written((page) => page.group({ clip }, () => page.ellipse(30, 40, 30, 30)).rect(0, 0, 5, 5));
    const bounds = [s.rectOfSize(200, 100), BOX, s.rectOfSize(200, 100)];
    expect(only(document, "clip")).toMatchObject(bounds.map((rect) => ({ region: { bounds: rect } })));
  });

  it("never overflow a coordinate, wherever they lie", () => {
    const number = fc.oneof(fc.integer({ min: -50, max: 250 }), fc.double({ min: -1e7, max: 1e7, noNaN: true }));
    const points = fc.array(fc.tuple(number, number), { minLength: 2, maxLength: 5 });
    fc.assert(
      fc.property(points, fc.constantFrom(0, 1, 9, 50_000), (xy, strokeWidth) => {
        const [[x, y], [width, height]] = xy;
        const page = new s.SceneBuilder(200, 100)
          .path(through(...xy), { fill: "#f00", stroke: "#000", strokeWidth })
          .text("Far", x, y)
          .image(imageOfDepth(2, 3, 3), x, y, width, height);
        const document = fromScene(page.build());
        const numbersOf = ({ records }: PictDocument): string =>
          JSON.stringify(records, [
            "kind",
            "rect",
            "dstRect",
            "polygon",
            "points",
            "region",
            "bounds",
            "at",
            "from",
            "to",
            "x",
            "y",
            "left",
            "top",
            "right",
            "bottom",
          ]);
        expect(numbersOf(parse(serialize(document)))).toBe(numbersOf(document));
      }),
    );
  });
});

describe("paints and blends", () => {
  it("makes a plain pattern of an 8 by 8 tile of two colours", () => {
    const data = Uint8Array.of(1, 2, 4, 8, 16, 32, 64, 128);
    const image = {
      format: "indexed",
      depth: 1,
      palette: [s.WHITE, s.BLACK],
      width: 8,
      height: 8,
      stride: 1,
      data,
    } as const;
    const document = written((page) => page.add(box({ kind: "tile", image, transform: s.translation(0, 1) })));
    expect(only(document, "pnPat")).toMatchObject([{ pattern: Uint8Array.of(128, 1, 2, 4, 8, 16, 32, 64) }]);
  });

  it("makes a pixel pattern of a tile of more colours, and a loss of one that no pattern holds", () => {
    const tiled = (side: number) =>
      written((page) => page.add(box({ kind: "tile", image: imageOfDepth(4, side, side), transform: s.IDENTITY })));
    expect(only(tiled(16), "pnPixPat")).toMatchObject([{ pixels: { bounds: s.rectOfSize(16, 16) } }]);
    expect([16, 12].map((side) => hasLoss(tiled(side).diagnostics))).toEqual([false, true]);
  });

  it("makes bands of a gradient, and says so", () => {
    const stops = [s.BLACK, s.WHITE].map((color, position) => ({ color, position }));
    const shape = { kind: "linear", from: { x: 10, y: 0 }, to: { x: 50, y: 0 } } as const;
    const document = written((page) => page.add(box({ kind: "gradient", shape, stops })));
    const reds = document.records.flatMap((record) => (record.kind === "rgbFgColor" ? record.color.red : []));
    expect(reds.length).toBeGreaterThan(15);
    expect(reds).toEqual(reds.toSorted((a, b) => a - b));
    expect(document.diagnostics).toMatchObject([{ severity: "remark", code: "approximated" }]);
  });

  it.each<[s.Blend, number]>([
    [{ kind: "bitwise", operation: "invert" }, 10],
    [{ kind: "mix", weights: [0.5, 0.5, 0.5] }, 32],
    [{ kind: "add", limit: s.WHITE }, 33],
    [{ kind: "add" }, 34],
    [{ kind: "subtract", limit: s.BLACK }, 35],
    [{ kind: "lighten" }, 37],
    [{ kind: "subtract" }, 38],
    [{ kind: "darken" }, 39],
  ])("writes %j as transfer mode %i", (blend, mode) => {
    expect(
      only(
        written((page) => page.add(box(s.solid(s.rgb(9, 99, 199)), blend))),
        "pnMode",
      ),
    ).toMatchObject([{ mode }]);
  });

  it("writes opacity as the blend mode's weight", () => {
    const document = written((page) => page.rect(1, 1, 9, 9, { fill: "#00000033" }));
    expect(only(document, "pnMode", "opColor")).toMatchObject([{ mode: 32 }, { color: { red: 0x3333 } }]);
  });

  it("makes an image of a blend that QuickDraw lacks, or else a loss", () => {
    const draw = (page: s.SceneBuilder) => page.add(box(s.solid(s.rgb(9, 99, 199)), { kind: "exclusion" }));
    const patched = written(draw, { rasteriser: opaqueRasteriser });
    expect([bitsOf(patched).length, hasLoss(patched.diagnostics)]).toEqual([1, false]);
    expect(hasLoss(written(draw).diagnostics)).toBe(true);
  });
});

describe("images", () => {
  it("keep their own pixels when stretched or mirrored", () => {
    const image = imageOfDepth(8, 5, 4);
    const document = written((page) => page.image(image, 50, 30, -40, 20));
    expect(bitsOf(document)).toMatchObject([{ srcRect: s.rectOfSize(5, 4), dstRect: BOX }]);
    const mirrored = (leavesIn(document)[0].node as s.ImageNode).image;
    expect(s.colorAt(mirrored, 0, 1)).toEqual(s.colorAt(image, 4, 1));
  });

  it("leave transparent pixels out with a clip", () => {
    const image = imageOfDepth(8, 4, 2);
    image.data.fill(0, 0, image.stride);
    const clips = only(
      written((page) => page.image(image, 10, 10, 40, 40)),
      "clip",
    );
    expect(clips[1]).toMatchObject({ region: { bounds: BOX } });
  });
});

describe("text", () => {
  const textsIn = (document: PictDocument) =>
    leavesIn(document).flatMap(({ node }) => (node.kind === "text" ? node : []));

  it("stays text, with its font, size, style and place", () => {
    const document = written((page) => page.text("Café", 7, 40, { family: "Optima", size: 18, bold: true }));
    expect(only(document, "longText")).toMatchObject([{ at: { x: 7, y: 40 }, text: Uint8Array.of(67, 97, 102, 0x8e) }]);
    expect(textsIn(document)).toMatchObject([{ text: "Café", font: { family: "Optima", size: 18, bold: true } }]);
  });

  it.each(["x ≤ αβ", "Łódź", "Москва", "日本語", "i".repeat(300)])(
    "finds Mac fonts that can spell sample %#",
    (text) => {
      const document = written((page) => page.text(text, 1, 40, { size: 1 }));
      expect(textsIn(document).reduce((all, node) => all + node.text, "")).toBe(text);
    },
  );

  it("is turned by picture comments", () => {
    const turned = s.compose(s.translation(50, 20), s.rotation(Math.PI / 2));
    const document = written((page) => page.group({ transform: turned }, () => page.text("Up", 0, 0)));
    const [{ node, transform }] = leavesIn(document).filter((leaf) => leaf.node.kind === "text");
    const found = s.compose(transform, (node as s.TextNode).transform);
    found.forEach((value, index) => expect(value).toBeCloseTo(turned[index]));
  });

  it("is a loss where neither an encoding nor an outline is at hand", () => {
    expect(hasLoss(written((page) => page.text("𝄞", 7, 40)).diagnostics)).toBe(true);
  });
});
