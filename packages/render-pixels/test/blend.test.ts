import {
  type Blend,
  type ChannelBlend,
  type ChannelRule,
  type Color,
  hexColor,
  rgb,
  TRANSPARENT,
  WHITE,
} from "@paleopix/scene";
import { colorAt } from "@paleopix/scene/image";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sourceOver } from "../src/blend.js";
import { renderPixels } from "../src/index.js";
import { box, filled, placed, sceneOf } from "./scenes.js";

function blended(source: Color, destination: Color, blend?: Blend, background = TRANSPARENT): Color {
  const pixel = box(0, 0, 1, 1);
  const scene = sceneOf(1, 1, filled(pixel, destination), filled(pixel, source, { blend }));
  return colorAt(renderPixels(scene, { background }).image, 0, 0);
}

const gray = (level: number, alpha = 255): Color => rgb(level, level, level, alpha);

test.each([
  ["and", 0b1000],
  ["or", 0b1110],
  ["xor", 0b0110],
  ["nand", 0b0111],
  ["nor", 0b0001],
  ["xnor", 0b1001],
  ["invert", 0b0101],
  ["source-and-not", 0b0100],
  ["source-or-not", 0b1101],
  ["not-source-and", 0b0010],
  ["not-source-or", 0b1011],
] as const)("bitwise %s follows its truth table", (operation, table) => {
  expect(blended(gray(0b1100_1100), gray(0b1010_1010), { kind: "bitwise", operation })).toEqual(gray(table * 0x11));
});

test.each<[Blend, Color]>([
  [{ kind: "add" }, rgb(44, 150, 255)],
  [{ kind: "add", limit: rgb(250, 140, 255) }, rgb(250, 140, 255)],
  [{ kind: "subtract" }, rgb(156, 50, 255)],
  [{ kind: "subtract", limit: rgb(5, 60, 0) }, rgb(5, 60, 255)],
  [{ kind: "mix", weights: [0.5, 0.25, 0.5] }, rgb(150, 87, 127)],
  [{ kind: "darken" }, rgb(100, 50, 0)],
  [{ kind: "lighten" }, rgb(200, 100, 255)],
  [{ kind: "multiply" }, rgb(78, 20, 0)],
  [{ kind: "screen" }, rgb(222, 130, 255)],
  [{ kind: "difference" }, rgb(100, 50, 255)],
  [{ kind: "exclusion" }, rgb(143, 111, 255)],
  [{ kind: "darker-color" }, rgb(200, 50, 0)],
  [{ kind: "lighter-color" }, rgb(100, 100, 255)],
])("%j of (200, 50, 0) on (100, 100, 255)", (blend, expected) => {
  expect(blended(rgb(200, 50, 0), rgb(100, 100, 255), blend)).toEqual(expected);
});

test("highlighting exchanges two colours and leaves the rest", () => {
  const highlight = hexColor(0x99cccc);
  const over = (color: Color) => blended(gray(0), color, { kind: "swap", colors: [WHITE, highlight] });
  expect([WHITE, highlight, gray(9)].map(over)).toEqual([highlight, WHITE, gray(9)]);
});

test("source alpha fades a blend, and undrawn pixels count as white", () => {
  const invert = { kind: "bitwise", operation: "invert" } as const;
  expect(blended(gray(0, 51), gray(255), invert)).toEqual(gray(204));
  expect(blended(gray(0), TRANSPARENT, invert)).toEqual(gray(0));
  expect(blended(gray(255), TRANSPARENT, { kind: "darken" })).toEqual(TRANSPARENT);
});

test("source-over keeps alpha straight", () => {
  expect(blended(rgb(255, 0, 0, 128), rgb(0, 0, 255, 128))).toEqual(rgb(170, 0, 85, 192));
});

describe("Porter-Duff operators", () => {
  const red = rgb(255, 0, 0, 102);
  const blue = rgb(0, 0, 255, 51);

  test.each([
    ["source-in", rgb(255, 0, 0, 20)],
    ["source-out", rgb(255, 0, 0, 82)],
    ["source-atop", rgb(102, 0, 153, 51)],
    ["destination-over", rgb(157, 0, 98, 133)],
    ["destination-in", rgb(0, 0, 255, 20)],
    ["destination-out", rgb(0, 0, 255, 31)],
    ["destination-atop", rgb(204, 0, 51, 102)],
    ["xor", rgb(185, 0, 70, 112)],
    ["clear", TRANSPARENT],
  ] as const)("%s of 40%% red on 20%% blue", (operator, expected) => {
    expect(blended(red, blue, { kind: "porter-duff", operator })).toEqual(expected);
  });

  test("uncover the paper instead of cutting through it", () => {
    expect(blended(red, gray(0), { kind: "porter-duff", operator: "clear" }, gray(200))).toEqual(gray(200));
  });
});

describe("rules for each channel", () => {
  const all = (rule: ChannelRule, rest: Partial<ChannelBlend> = {}): ChannelBlend => ({
    kind: "channels",
    space: "rgb",
    channels: [rule, rule, rule],
    ...rest,
  });

  test.each<[ChannelRule, number]>([
    [{ operation: "keep" }, 102],
    [{ operation: "keep", reverse: true }, 204],
    [{ operation: "add" }, 255],
    [{ operation: "add", wrap: true }, 51],
    [{ operation: "add", clamp: [0, 0.6] }, 153],
    [{ operation: "mix", operand: 0.5 }, 153],
    [{ operation: "migrate", operand: 0.2 }, 153],
    [{ operation: "highlight", operand: 0.4 }, 204],
    [{ operation: "xor" }, 204 ^ 102],
    [{ operation: "multiply" }, 82],
    [{ operation: "copy", sourceRange: [0, 0.5] }, 102],
    [{ operation: "copy", sourceRange: [0.7, 0.1] }, 204],
    [{ operation: "copy", destinationRange: [0.4, 0.4] }, 204],
  ])("%j of 0.8 on 0.4", (rule, expected) => {
    expect(blended(gray(204), gray(102), all(rule))).toEqual(gray(expected));
  });

  test("may reject what is in range", () => {
    expect(
      blended(gray(204), gray(102), all({ operation: "copy", sourceRange: [0.5, 1] }, { rejectSource: true })),
    ).toEqual(gray(102));
  });

  test("go through their matrices", () => {
    const redToBlue = [
      0, 0, 1, 0, /* g */ 0, 0, 0, 0, /* b */ 0, 0, 0, 0, /* fourth */ 0, 0, 0, 0, /* offsets */ 0.2, 0, 0, 0,
    ];
    expect(blended(rgb(255, 9, 9), WHITE, all({ operation: "copy" }, { sourceMatrix: redToBlue }))).toEqual(
      rgb(51, 0, 255),
    );
  });

  test("work in any space: a hue is copied", () => {
    const channels: ChannelRule[] = [{ operation: "copy" }, { operation: "keep" }, { operation: "keep" }];
    expect(blended(rgb(0, 255, 0), rgb(200, 100, 100), { kind: "channels", space: "hsv", channels })).toEqual(
      rgb(100, 200, 100),
    );
  });

  test("treat alpha as a component when it has a rule", () => {
    const channels: ChannelRule[] = [{ operation: "over" }, { operation: "screen" }];
    expect(blended(gray(255, 128), gray(0, 128), { kind: "channels", space: "gray", channels })).toEqual(
      gray(170, 192),
    );
  });
});

test("a see-through colour on an opaque one gives their weighted mean, rounded", () => {
  const wrong = [];
  for (let alpha = 0; alpha < 256; alpha++) {
    for (let over = 0; over < 256; over++) {
      for (let under = 0; under < 256; under += 5) {
        const mixed = sourceOver((alpha << 24) | (over << 16), (255 << 24) | (under << 16));
        const mean = Math.round((over * alpha + under * (255 - alpha)) / 255);
        if (mixed !== ((255 << 24) | (mean << 16))) wrong.push([alpha, over, under]);
      }
    }
  }
  expect(wrong).toEqual([]);
});

test("an image with stretches of one alpha is laid on as its pixels are one by one", () => {
  const stretches = fc.array(fc.tuple(fc.constantFrom(0, 255, 1, 128), fc.integer({ min: 1, max: 70 })), {
    minLength: 1,
  });
  const property = fc.property(stretches, (parts) => {
    const alphas = parts.flatMap(([alpha, length]) => Array(length).fill(alpha));
    const colors = alphas.map((alpha, x) => rgb(x & 0xff, 7, 200, alpha));
    const width = colors.length;
    const data = Uint8Array.from(colors.flatMap(({ r, g, b, a }) => [r, g, b, a]));
    const draw = (...nodes) => renderPixels(sceneOf(width, 1, ...nodes), { background: gray(90) }).image.data;
    const oneByOne = draw(...colors.map((color, x) => filled(box(x, 0, 1, 1), color)));
    expect(draw(placed({ format: "rgba", width, height: 1, stride: 4 * width, data }))).toEqual(oneByOne);
  });
  fc.assert(property, { numRuns: 50 });
});
