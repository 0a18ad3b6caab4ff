// Each statement of position or colour that the corpus makes about its scenes.
import { hasLoss } from "@paleopix/bytes";
import { measureText, textNodesOf } from "@paleopix/scene/text";
import { firstDifference, lacksCorpus, readCorpus } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { parse, toScene } from "../src/index.js";
import { BLACK, BLUE, fonts, GREEN, Pixels, RED, type Rgb, sceneOf, WHITE, YELLOW } from "./pixels.js";

const fileOf = (name: string): Uint8Array => readCorpus("bpicture", "generated", `${name}.bpic`);
const scene = (name: string): Promise<Pixels> => Pixels.of(fileOf(name));
/** Admits a pixel that a thin smoothed line covers about half of. */
const FAINT = 150;
const PURE_GREEN: Rgb = [0, 255, 0];
const within = (reach: number, ...edges: number[]): unknown[] =>
  edges.map((edge) => expect.toSatisfy((found: number) => Math.abs(found - edge) <= reach, `near ${edge}`));

describe.skipIf(lacksCorpus())("the generated scenes", () => {
  test("primitives", async () => {
    const image = await scene("primitives");
    image.expectBlock(RED, 10, 10, 49, 49);
    image.expect(WHITE, [11, 11, 48, 48, 60, 10, 80, 30, 130, 25, 180, 30, 160, 30, 230, 35, 280, 40, 280, 50]);
    image.expectBlock(BLUE, 10, 70, 49, 109);
    const figures = [
      [60, 10, 99, 49],
      [110, 10, 149, 39],
      [170, 10, 199, 30],
      [210, 10, 250, 50],
      [260, 20, 300, 50],
    ];
    for (const [left, top, right, bottom] of figures) {
      const area = (down: number): number[] => [left - 4, down + 5, right + 4, down + 55];
      expect(image.boundsOf(RED, area(0), FAINT)).toEqual(within(1, left, top, right, bottom));
      expect(image.boundsOf(BLUE, area(60), FAINT)).toEqual(within(1, left, top + 60, right, bottom + 60));
    }
    image.expect(BLUE, [80, 90, 130, 85, 185, 82, 230, 95, 280, 100]);
    image.expect(WHITE, [60, 70, 111, 71, 170, 88, 185, 95]);
    image.expectBlock(BLACK, 10, 120, 300, 120);
    image.expectBlock(BLACK, 10, 125, 10, 125);
    image.expect(BLACK, [30, 135, 50, 135], 60);
    image.expect(WHITE, [40, 144, 40, 145]);
  });

  test("caps-joins", async () => {
    const image = await scene("caps-joins");
    image.expect(BLACK, [16, 15, 103, 15, 60, 10, 60, 19]);
    image.expect(WHITE, [15, 10, 104, 19, 60, 9, 60, 20]);
    image.expectBlock(BLACK, 20, 30, 99, 39);
    image.expectBlock(BLACK, 15, 50, 104, 59);
    // Above a tip at y 90: the pen's radius, the mitre's 5√5, and three bevels of √5.
    const tops = [35, 90, 145, 200, 255].map((x) => image.boundsOf(BLACK, [x - 9, 70, x + 9, 99], 200)[1]);
    expect(tops).toEqual(within(1, 85, 79, 88, 88, 88));
  });

  test("shapes", async () => {
    const image = await scene("shapes");
    expect(image.boundsOf(RED, [0, 0, 55, 60], 240)).toEqual(within(1, 10, 10, 49, 49));
    expect(image.boundsOf(BLUE, [55, 0, 110, 60], FAINT)).toEqual(within(1, 60, 12, 100, 49));
    expect(image.boundsOf(GREEN, [110, 0, 165, 60], FAINT)).toEqual(within(1, 120, 11, 159, 49));
    expect(image.boundsOf(GREEN, [165, 0, 220, 60], FAINT)).toEqual(within(1, 170, 10, 210, 50));
    image.expect(GREEN, [140, 40]);
    image.expect(WHITE, [80, 25, 190, 40]);
    // A chord of 30 lies 13.2 from the centre.
    const arcs = [20, 80, 140, 200].map((x) => image.boundsOf(BLACK, [x - 10, 60, x + 40, 140], FAINT));
    expect(arcs.map(([, top, , bottom]) => [top, bottom])).toEqual([
      within(1, 93, 99),
      within(1, 100, 106),
      within(1, 66, 99),
      within(1, 100, 133),
    ]);
  });

  test("fill-rule", async () => {
    const image = await scene("fill-rule");
    image.expect(BLACK, [50, 25, 150, 25, 150, 50]);
    image.expect(WHITE, [50, 50]);
  });

  test("patterns", async () => {
    const image = await scene("patterns");
    image.expectBlock(YELLOW, 48, 8, 79, 39);
    for (const [y, low] of [
      [8, YELLOW],
      [48, WHITE],
    ] as const) {
      image.expectBlock(RED, 8, y, 39, y + 31);
      image.expect(RED, [88, y, 89, y + 1, 128, y, 131, y, 128, y + 2, 136, y + 8]);
      image.expect(low, [60, y + 9, 89, y, 88, y + 1, 132, y, 129, y + 1, 128, y + 3]);
    }
  });

  test("drawing-modes", async () => {
    const image = await scene("drawing-modes");
    const [source, band, mixed]: Rgb[] = [
      [200, 50, 100],
      [100, 150, 200],
      [150, 100, 150],
    ];
    const inverse: Rgb = [155, 105, 55];
    const results: Rgb[] = [
      source,
      source,
      band,
      inverse,
      [255, 200, 255],
      [0, 100, 100],
      mixed,
      source,
      band,
      source,
      mixed,
      inverse,
    ];
    results.forEach((color, mode) => {
      image.expect(color, [20 * mode, 10, 20 * mode + 15, 19], mode === 10 ? 1 : 0);
      image.expect(band, [20 * mode, 0, 20 * mode, 9, 20 * mode + 16, 19]);
    });
    image.expect(source, [0, 29]);
    image.expect(WHITE, [16, 20]);
    image.expect(BLACK, [220, 29]);
  });

  test("alpha-modes", async () => {
    const image = await scene("alpha-modes");
    const [purple, pink, pale, violet]: Rgb[] = [
      [128, 0, 127],
      [255, 127, 127],
      [127, 127, 255],
      [128, 0, 255],
    ];
    // Half-transparent red on opaque blue by Porter and Duff's formulas, then laid on white.
    const results: Rgb[] = [
      purple,
      purple,
      pink,
      WHITE,
      purple,
      BLUE,
      pale,
      pale,
      pale,
      pale,
      WHITE,
      violet,
      violet,
      [0, 0, 127],
    ];
    results.forEach((color, index) => {
      image.expect(color, [20 * index, 10, 20 * index + 15, 19], 2);
      image.expect(BLUE, [20 * index, 9, 20 * index + 16, 19]);
    });
    image.expect(pink, [0, 29], 2);
    image.expect(purple, [280, 10], 2);
    image.expect([255, 255, 127], [297, 29], 2);
  });

  test("gradient-types", async () => {
    const image = await scene("gradient-types");
    image.expect(RED, [0, 50, 150, 50, 250, 50, 350, 50, 499, 50], 10);
    image.expect(YELLOW, [49, 50, 174, 50, 250, 25, 399, 50, 350, 0, 450, 0, 450, 99], 10);
    image.expect(BLUE, [99, 50, 100, 0, 199, 99, 200, 0, 400, 50], 10);
  });

  test("gradient-ops", async () => {
    const image = await scene("gradient-ops");
    const colorAt = (x: number): Rgb => {
      const share = (x + 0.5 - 10) / 170;
      return share < 1 ? [255, 255 * Math.max(0, share), 0] : [255 * (2 - share), 255 * (2 - share), 255 * (share - 1)];
    };
    const stroked = [
      [30, 8],
      [30, 11],
      [80, 8],
      [130, 10],
      [182, 10],
      [230, 50],
      [280, 20],
      [330, 50],
    ];
    const filled = [
      [30, 90],
      [80, 90],
      [130, 85],
      [185, 82],
      [230, 95],
      [280, 100],
      [330, 95],
    ];
    for (const [x, y] of [...stroked, ...filled, [10, 123], [180, 126], [349, 125]])
      image.expect(colorAt(x), [x, y], 5);
    image.expect(WHITE, [30, 7, 30, 12, 80, 30, 130, 25, 230, 38, 330, 38, 180, 122]);
  });

  test("state-stack", async () => {
    const image = await scene("state-stack");
    image.expectBlock(RED, 0, 0, 9, 9);
    image.expectBlock(GREEN, 20, 10, 40, 30);
    image.expectBlock(BLUE, 50, 20, 80, 50);
    expect(image.boundsOf(BLUE, [65, 55, 65, 70])).toEqual([65, 64, 65, 66]);
    image.expectBlock(GREEN, 20, 50, 30, 60);
    image.expectBlock(RED, 90, 0, 99, 9);
  });

  test("blend-layer", async () => {
    const image = await scene("blend-layer");
    image.expectBlock(RED, 0, 0, 19, 19);
    image.expectBlock(BLUE, 20, 0, 39, 19);
    expect(hasLoss(toScene(parse(fileOf("blend-layer"))).diagnostics)).toBe(true);
  });

  test("text", async () => {
    const nodes = textNodesOf(await sceneOf(fileOf("text")));
    const [letter, space] = measureText("a ", nodes[1].font, fonts).map(Math.round);
    const near = (...values: number[]): unknown[] => values.map((value) => expect.closeTo(value, 3));
    const cos = Math.cos(Math.PI / 6);
    const tan = Math.tan(Math.PI / 6);
    expect(nodes).toMatchObject([
      { text: "Hello, Haiku" },
      { text: "a b c d", advances: expect.arrayContaining([letter + 2, space + 10]) },
      { text: "Grüße €" },
      { text: "Bold", font: { family: "Noto Serif", bold: true } },
      { text: "Shear", transform: near(1, 0, -tan, 1, 10, 130) },
      { text: "Rotate", transform: near(cos, -0.5, 0.5, cos, 130, 130) },
      ...["x", "é", "z"].map((text) => ({ text })),
    ]);
    const image = await scene("text");
    const corner = (color: Rgb, area: number[]): number[] =>
      image.boundsOf(color, area, 100).filter((_, at) => at % 3 === 0);
    expect(corner(BLACK, [0, 0, 20, 30])).toEqual(within(1, 11, 24));
    expect(corner(RED, [0, 80, 70, 110])).toEqual(within(1, 10, 104));
    expect(corner(BLUE, [0, 110, 70, 135])).toEqual(within(2, 11, 129));
    expect(corner(BLUE, [110, 80, 190, 135])).toEqual(within(5, 126, 129));
    for (const [x, y] of [
      [150, 20],
      [165, 30],
      [180, 40],
    ]) {
      expect(corner(GREEN, [x - 2, y - 15, x + 11, y + 5])).toEqual(within(1, x + 1, y - 1));
    }
  });

  test("bitmaps", async () => {
    const image = await scene("bitmaps");
    const gray = (level: number): Rgb => [level, level, level];
    const quarters = (x: number, y: number, colors: Rgb[]): void =>
      colors.forEach((color, index) => {
        const left = x + 12 * (index % 2);
        const top = y + 8 * (index >> 1);
        image.expect(color, [left, top, left + 11, top + 7], colors[3] === YELLOW ? 0 : 1);
      });
    const three = [RED, PURE_GREEN, BLUE];
    const ground = gray(128);
    for (let column = 0; column < 7; column++) quarters(4 + 32 * column, 4, [...three, YELLOW]);
    quarters(228, 4, [0, 85, 170, 255].map(gray));
    quarters(260, 4, [BLACK, WHITE, WHITE, BLACK]);
    for (const x of [4, 36, 68]) quarters(x, 30, [...three, ground]);
    quarters(100, 30, [...three, [192, 192, 64]]);
    image.expectBlock(RED, 4, 60, 6, 61);
    image.expectBlock(YELLOW, 7, 62, 9, 63);
    image.expectBlock(PURE_GREEN, 36, 60, 59, 67);
    image.expectBlock(YELLOW, 36, 68, 59, 75);
    image.expect(RED, [70, 62]);
    image.expect([128, 128, 0], [79, 62, 80, 62], 40);
    image.expectBlock(RED, 106, 64, 108, 65);
    image.expectBlock(YELLOW, 121, 74, 123, 75);
  });

  test.each(["clipping", "legacy-clipping"])("%s", async (name) => {
    const image = await scene(name);
    image.expect(RED, [10, 10, 49, 10, 49, 29, 10, 49, 29, 49]);
    image.expect(WHITE, [9, 10, 10, 9, 50, 10, 30, 30, 49, 49]);
    image.expectBlock(GREEN, 60, 10, 99, 49);
    image.expectBlock(WHITE, 70, 20, 89, 39);
    image.expect(BLUE, [130, 15, 112, 49, 147, 49]);
    image.expect(BLACK, [160, 10, 199, 10, 161, 40]);
    image.expect(WHITE, [112, 12, 148, 12, 180, 15, 180, 49]);
    image.expect(name === "clipping" ? WHITE : YELLOW, [210, 10, 249, 49]);
  });

  test("transforms", async () => {
    const image = await scene("transforms");
    image.expect(RED, [11, 10, 38, 10, 26, 39, 53, 39]);
    image.expect(WHITE, [12, 38, 52, 12, 82, 14, 118, 14]);
    image.expect(GREEN, [100, 12, 81, 31, 118, 31, 100, 50]);
    image.expectBlock(BLUE, 140, 10, 179, 19);
    image.expectBlock(BLACK, 140, 30, 179, 39);
  });

  test("subpictures", async () => {
    const image = await scene("subpictures");
    for (const [x, y] of [
      [10, 10],
      [50, 20],
    ]) {
      image.expectBlock(RED, x, y, x + 29, y + 29);
      image.expectBlock(YELLOW, x + 10, y + 10, x + 19, y + 19);
    }
    expect(image.boundsOf(BLUE, [90, 0, 145, 59], FAINT)).toEqual([100, 10, 139, 49]);
    image.expect(GREEN, [150, 10, 189, 49]);
    image.expect(WHITE, [101, 11, 138, 48, 170, 30, 170, 12]);
  });

  test.each(["text", "bitmaps", "transforms", "subpictures"])("legacy-%s is the same as its namesake", async (name) => {
    expect(firstDifference((await scene(`legacy-${name}`)).data, (await scene(name)).data)).toBe(-1);
  });
});
