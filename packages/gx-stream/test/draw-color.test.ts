import {
  createShape,
  DEFAULT_INK,
  DEFAULT_STYLE,
  type GxGeometry,
  type GxInk,
  type GxShape,
  MODE,
  SPACE,
} from "../src/index.js";
import { be16, be32, bytes, zeros } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { distance, draw, fileOf, ink, inkIn, rect, see, seeOnPage, style, transform } from "./drawing.js";

const FULL = 0xffff;
const part = (fraction: number): number => Math.round(fraction * FULL);
const tenBits = (...fractions: number[]): number[] => {
  const long = fractions.reduce((packed, fraction) => packed * 1024 + Math.round(fraction * 1023), 0);
  return [long >>> 16, long & FULL];
};
const PRIMARIES = {
  space: SPACE.rgb,
  colors: [
    [FULL, 0, 0],
    [0, FULL, 0],
    [0, 0, FULL],
  ],
  tags: [],
};

describe("colour spaces", () => {
  // The CIE values are the published ones of sRGB red under D50.
  const YXY = [0.2225, 0.6484, 0.3309];
  const XYZ = [0.4361 / 2, 0.2225 / 2, 0.0139 / 2];
  const LAB = [0.5429, (128 + 80.81) / 256, (128 + 69.89) / 256];
  const LUV = [0.5, (128 + 0) / 256, (128 + 0) / 256];

  test.each([
    ["rgb", [0x1234, 0x5678, 0x9abc], [0x12, 0x56, 0x9a]],
    ["rgba", [FULL, 0, 0, 0], [255, 0, 0]],
    ["rgb16", [0b0_11111_00000_10000], [255, 0, 132]],
    ["rgb32", [0x0011, 0x2233], [0x11, 0x22, 0x33]],
    ["argb32", [0x8011, 0x2233], [0x11, 0x22, 0x33]],
    ["cmyk", [FULL, 0, part(0.2), part(0.2)], [0, 204, 153]],
    ["cmyk32", [0xff00, 0x3333], [0, 204, 153]],
    ["hsv", [part(1 / 3), part(0.5), FULL], [128, 255, 128]],
    ["hsv32", tenBits(1 / 3, 0.5, 1), [128, 255, 128]],
    ["hls", [part(2 / 3), part(0.25), FULL], [0, 0, 128]],
    ["hls32", tenBits(2 / 3, 0.25, 1), [0, 0, 128]],
    ["yxy", YXY.map(part), [255, 0, 0]],
    ["yxy32", tenBits(...YXY), [255, 0, 0]],
    ["xyz", XYZ.map(part), [255, 0, 0]],
    ["xyz32", tenBits(...XYZ), [255, 0, 0]],
    ["lab", LAB.map(part), [255, 0, 0]],
    ["lab32", tenBits(...LAB), [255, 0, 0]],
    ["luv", LUV.map(part), [119, 119, 119]],
    ["luv32", tenBits(...LUV), [119, 119, 119]],
    ["yiq", [part(0.299), Math.round(0.596 * 0x7fff), Math.round(0.211 * 0x7fff)], [255, 0, 0]],
    ["yiq32", tenBits(0.587, 1 - 0.274 / 2, 1 - 0.523 / 2), [0, 255, 0]],
    ["gray", [0x4040], [64, 64, 64]],
    ["grayAlpha", [0x4040, 0], [64, 64, 64]],
  ] as const)("%s", async (name, components, expected) => {
    const { rgb } = await draw(rect(0, 0, 9, 9, { ink: inkIn(SPACE[name], ...components) }));
    // Ten bits of a linear component are coarse near black, where sRGB is steep.
    expect(distance(rgb(4, 4), expected)).toBeLessThanOrEqual(/^(yxy|xyz|lab)32/.test(name) ? 6 : 1);
  });

  test("an indexed ink counts from 1", async () => {
    const color = { space: SPACE.indexed, components: [2], colorSet: PRIMARIES, profile: undefined };
    expect((await draw(rect(0, 0, 9, 9, { ink: { ...DEFAULT_INK, color } }))).rgb(4, 4)).toEqual([0, 255, 0]);
  });

  test("an ICC profile goes to the scene, and any other is remarked on", async () => {
    const withProfile = (data: Uint8Array) =>
      see(
        fileOf(
          rect(0, 0, 9, 9, { ink: { ...DEFAULT_INK, color: { ...DEFAULT_INK.color, profile: { data, tags: [] } } } }),
        ),
      );
    const icc = bytes(zeros(16), "RGB ", zeros(16), "acsp");
    expect((await withProfile(icc)).scene.iccProfile).toEqual(icc);
    expect((await withProfile(zeros(40))).diagnostics).toMatchObject([{ severity: "remark", code: "approximated" }]);
  });
});

describe("bitmaps", () => {
  type Bitmap = Extract<GxGeometry, { kind: "bitmap" }>;
  /** One row of two pixels. */
  const bitmap = (pixelSize: number, data: Uint8Array, fields: Partial<Bitmap> = {}): GxShape =>
    createShape({
      kind: "bitmap",
      width: 2,
      height: 1,
      rowBytes: data.length,
      pixelSize,
      space: SPACE.none,
      image: { rowBytes: data.length, height: 1, data },
      colorSet: undefined,
      profile: undefined,
      position: { x: 3, y: 5 },
      ...fields,
    });
  const RED = [255, 0, 0];
  const GREEN = [0, 255, 0];
  const BLUE = [0, 0, 255];

  test.each([
    [
      "1 bit, from white to black",
      bitmap(1, bytes(0b1000_0000, 0)),
      [
        [0, 0, 0],
        [255, 255, 255],
      ],
    ],
    [
      "2 bits of grey",
      bitmap(2, bytes(0b0110_0000, 0)),
      [
        [170, 170, 170],
        [85, 85, 85],
      ],
    ],
    ["4 bits with a colour set", bitmap(4, bytes(0x20, 0), { colorSet: PRIMARIES }), [BLUE, RED]],
    ["8 bits with a colour set", bitmap(8, bytes(1, 2), { colorSet: PRIMARIES }), [GREEN, BLUE]],
    ["16 bits", bitmap(16, be16(0x7c00, 0x001f)), [RED, BLUE]],
    [
      "16 bits of grey",
      bitmap(16, be16(0, 0x8080), { space: SPACE.gray }),
      [
        [0, 0, 0],
        [128, 128, 128],
      ],
    ],
    ["32 bits", bitmap(32, be32(0x00ff00, 0x0000ff)), [GREEN, BLUE]],
    ["32 bits of CMYK", bitmap(32, be32(0x00ffff00, 0xff00ff00), { space: SPACE.cmyk32 }), [RED, GREEN]],
  ])("%s", async (_, shape, expected) => {
    const { rgb } = await draw({ ...shape, ink: ink(9, 9, 9) });
    expect([rgb(3, 5), rgb(4, 5)]).toEqual(expected);
  });

  test("one bit a pixel serves as a clip", async () => {
    const clip = bitmap(1, bytes(0b0100_0000, 0));
    expect(
      (await draw(rect(0, 0, 9, 9, { transform: transform({ a: 10, d: 10 }, clip) }))).marks(35, 55, 45, 55, 45, 65),
    ).toBe(".#.");
  });

  test.each([
    ["2 bits", bitmap(2, bytes(0b1101_0000, 0))],
    ["32 bits", bitmap(32, be32(0x000000, 0xaaaaaa))],
  ])("a clip of %s shows as much as it is dark", async (_, clip) => {
    const { rgb } = await draw(rect(0, 0, 9, 9, { transform: transform({ a: 10, d: 10 }, clip) }));
    expect([rgb(35, 55)[0], rgb(45, 55)[0], rgb(55, 55)[0]]).toEqual([0, 170, 255]);
  });

  test("the source grid moves a bitmap", async () => {
    const shape = bitmap(1, bytes(0b1000_0000, 0), { position: { x: 1.4, y: 1.4 } });
    const { marks } = await draw({ ...shape, style: style({ attributes: 1 }), transform: transform({ a: 10, d: 10 }) });
    expect(marks(11, 11, 22, 22)).toBe("#.");
  });

  test("a pattern keeps its own colours, whether or not its copies touch", async () => {
    const shape = bitmap(4, bytes(0x20, 0), { colorSet: PRIMARIES, position: { x: 0, y: 0 } });
    for (const [ux, third] of [
      [2, BLUE],
      [3, [255, 255, 255]],
    ] as const) {
      const { rgb } = await draw(
        rect(0, 0, 20, 20, { style: style({ pattern: { ...DEFAULT_STYLE.pattern, shape, ux, vy: 1 } }) }),
      );
      expect([rgb(6, 7), rgb(7, 7), rgb(8, 7)]).toEqual([BLUE, RED, third]);
    }
  });

  test("perspective makes far pixels narrower", async () => {
    // x′ = 50x / (1 + x / 2), so the pixels' edges go to 0, 33.3 and 50.
    const shape = bitmap(4, bytes(0x20, 0), { colorSet: PRIMARIES, position: { x: 0, y: 0 } });
    const { rgb } = await draw({ ...shape, transform: transform({ a: 50, d: 50, u: 0.5 }) });
    expect([rgb(31, 9), rgb(35, 9), rgb(52, 9)]).toEqual([BLUE, RED, [255, 255, 255]]);
  });

  test("pixels that are in another file are reported", async () => {
    expect((await seeOnPage(bitmap(8, zeros(2), { image: undefined }))).losses.join()).toMatch(/another file/);
  });
});

describe("transfer modes", () => {
  type Mode = GxInk["transferMode"];
  const SOURCE = [204, 51, 102];
  const PAGE = [102, 153, 102];

  async function blend(rule: Partial<Mode["components"][number]>, mode: Partial<Mode> = {}, source = ink(...SOURCE)) {
    const components = DEFAULT_INK.transferMode.components.map((copy) => ({ ...copy, ...rule }));
    const transferMode = { ...DEFAULT_INK.transferMode, space: SPACE.rgb, components, ...mode };
    return (
      await draw(rect(0, 0, 9, 9, { ink: ink(...PAGE) }), rect(0, 0, 9, 9, { ink: { ...source, transferMode } }))
    ).rgb(4, 4);
  }
  const expectNear = (actual: number[], expected: readonly number[]): void =>
    expect(distance(actual, expected), actual.join()).toBeLessThanOrEqual(1);

  test.each([
    ["none", 0, PAGE],
    ["copy", 0, SOURCE],
    ["add", 0, [255, 204, 204]],
    ["blend", 0.25, [128, 128, 102]],
    ["migrate", 0.2, [153, 102, 102]],
    ["minimum", 0, [102, 51, 102]],
    ["maximum", 0, [204, 153, 102]],

    ["and", 0, [204 & 102, 51 & 153, 102]],
    ["or", 0, [204 | 102, 51 | 153, 102]],
    ["xor", 0, [204 ^ 102, 51 ^ 153, 0]],
    ["rampAnd", 0, [82, 31, 41]],
    ["rampOr", 0, [224, 173, 163]],
    ["rampXor", 0, [143, 143, 122]],
  ] as const)("%s", async (name, operand, expected) => {
    expectNear(await blend({ mode: MODE[name], operand: part(operand) }), expected);
  });

  test.each([
    ["over", [128, 128, 102]],
    ["atop", [128, 128, 102]],
    ["exclude", PAGE.map((value) => 0.75 * value)],
    ["fade", [122, 133, 102]],
  ] as const)("%s uses an alpha of a quarter", async (name, expected) => {
    const source = inkIn(SPACE.rgba, ...SOURCE.map((value) => value * 0x0101), part(0.25));
    expectNear(await blend({ mode: MODE[name] }, { space: SPACE.rgba }, source), expected);
  });

  test("highlight swaps the source's colour with the operands', and leaves any other whole", async () => {
    const [copy] = DEFAULT_INK.transferMode.components;
    const highlight = (...color: number[]) => ({
      components: color.map((value) => ({ ...copy, mode: MODE.highlight, operand: value * 0x0101 })),
    });
    expectNear(await blend({}, highlight(1, 2, 3), ink(...PAGE)), [1, 2, 3]);
    expectNear(await blend({}, highlight(...PAGE)), SOURCE);
    expectNear(await blend({}, highlight(102, 153, 0)), PAGE);
  });

  describe("alpha is a fourth component", () => {
    const [copy] = DEFAULT_INK.transferMode.components;
    const faint = (alpha: number) => inkIn(SPACE.rgba, ...SOURCE.map((value) => value * 0x0101), part(alpha));
    const limited = (limits: object) => ({ space: SPACE.rgba, components: [copy, copy, copy, { ...copy, ...limits }] });
    const ALPHA_AS_GREY = { space: SPACE.rgba, sourceMatrix: [...Array(12).fill(0), 1, 1, 1, 1, 0, 0, 0, 0] };

    test("whose limits stop drawing", async () => {
      expectNear(await blend({}, limited({ sourceMinimum: part(0.5) }), faint(0.4)), PAGE);
      expectNear(await blend({}, limited({ sourceMinimum: part(0.5) }), faint(0.6)), SOURCE);
      expectNear(await blend({}, limited({ sourceMaximum: part(0.5) }), faint(0)), SOURCE);
      expectNear(await blend({}, limited({ deviceMaximum: part(0.5) }), faint(1)), PAGE);
    });

    test("that passes through the matrices in any mode", async () => {
      expectNear(await blend({}, ALPHA_AS_GREY, faint(0.2)), [51, 51, 51]);
      expectNear(await blend({}, ALPHA_AS_GREY, faint(0)), [0, 0, 0]);
    });

    test("in a bitmap too, even where it is clear", async () => {
      const image = { rowBytes: 8, height: 1, data: be32(0x00ff0000, 0x80ff0000) };
      const fields = { width: 2, height: 1, rowBytes: 8, pixelSize: 32, space: SPACE.argb32, position: { x: 0, y: 0 } };
      const drawIn = (mode: Partial<Mode>) =>
        draw(
          createShape(
            { kind: "bitmap", image, colorSet: undefined, profile: undefined, ...fields },
            { ink: { ...DEFAULT_INK, transferMode: { ...DEFAULT_INK.transferMode, ...mode } } },
          ),
        );
      expect((await drawIn(ALPHA_AS_GREY)).marks(0, 0, 1, 0)).toBe("#?");
      expect((await drawIn(limited({ sourceMinimum: 1 }))).marks(0, 0, 1, 0)).toBe(".?");
    });
  });

  test("a component's flags wrap its result, or exchange source and destination", async () => {
    expectNear(await blend({ mode: MODE.add, flags: 1 }), [50, 204, 204]);
    expectNear(await blend({ mode: MODE.blend, operand: part(0.25), flags: 2 }), [179, 77, 102]);
  });

  test("limits choose the pixels, the reject flags choose the others, and clamps bound the result", async () => {
    expectNear(await blend({ sourceMaximum: part(0.5) }), PAGE);
    expectNear(await blend({ sourceMaximum: part(0.5) }, { flags: 1 }), SOURCE);
    expectNear(await blend({ deviceMinimum: part(0.3) }), SOURCE);
    expectNear(await blend({ deviceMinimum: part(0.3) }, { flags: 2 }), PAGE);
    expectNear(await blend({ clampMinimum: part(0.3), clampMaximum: part(0.6) }), [153, 77, 102]);
  });

  test("a matrix has a row for each input, then one of offsets", async () => {
    const matrix = [
      [0, 1, 0, 0],
      [0, 0, 1, 0],
      [0, 0, 0, 0],
      [0, 0, 0, 1],
      [0.2, 0, 0, 0],
    ].flat();
    expectNear(await blend({}, { sourceMatrix: matrix }), [51, 204, 51]);
    expectNear(await blend({ mode: MODE.none }, { deviceMatrix: matrix }), [51, 102, 153]);
    expectNear(await blend({ mode: MODE.minimum }, { resultMatrix: matrix }), [51, 102, 51]);
  });

  test("components are those of the mode's own space", async () => {
    const [copy] = DEFAULT_INK.transferMode.components;
    const hueOnly = [copy, { ...copy, mode: MODE.none }, { ...copy, mode: MODE.none }];
    expectNear(await blend({}, { space: SPACE.hsv, components: hueOnly }, ink(0, 0, 255)), [102, 102, 153]);
  });
});
