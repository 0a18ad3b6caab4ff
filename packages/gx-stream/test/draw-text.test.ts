import { be16, bytes } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { createShape, DEFAULT_STYLE, FILL, type GxShape, type GxStyle } from "../src/index.js";
import { draw, fileOf, points, rect, see, seeOnPage, style, track, transform } from "./drawing.js";
import { controls, COURIER, font, glyphs, layout, nodesOf, placesOf, text } from "./text-shapes.js";

describe("text shapes", () => {
  test("flow from their position, or are aligned about it", async () => {
    expect(await placesOf(text(bytes("ab")))).toBe("a@10,50 b@22,50");
    expect(await placesOf(text(bytes("ab"), { justification: 0.5 }))).toBe("a@-2,50 b@10,50");
  });

  test.each([
    ["Mac Roman by default", bytes(0x8e, 0xa5), 0, "é•"],
    ["Mac Cyrillic", bytes(0x80, 0xe0), 0x020800, "Аа"],
    ["Unicode", be16(0x3b1, 0x41), 0x010100, "αA"],
    ["Shift JIS", bytes(0x82, 0xa0, "A"), 0x020200, "あA"],
  ])("are in %s", async (_, characters, encoding, expected) => {
    expect(nodesOf(await seeOnPage(text(characters, { encoding }, 2)))[0].text).toBe(expected);
  });

  test.each([
    [font("Apple Computer Times Roman", 4), { family: "Times" }],
    [font("Times New Roman Bold Italic", 5), { family: "Times New Roman", bold: true, italic: true }],
    [font("Helvetica-Oblique", 7), { family: "Helvetica", italic: true }],
    [undefined, { family: "Helvetica" }],
  ])("ask for the family and style that the font's name gives (%#)", async (name, request) => {
    expect(nodesOf(await draw(text(bytes("a"), { font: name })))[0].font).toEqual({ size: 20, ...request });
  });

  test("are glyph numbers when the shape ignores the platform", async () => {
    // H and i, in the standard Macintosh order.
    expect(nodesOf(await draw({ ...text(be16(43, 76), {}, 2), attributes: 0x80 }))[0].text).toBe("Hi");
  });

  test("are as large as their ink when bare", async () => {
    // Helvetica's H is 0.72 em wide with its side bearings, and about 0.7 em tall.
    const { scene } = await see(fileOf(text(bytes("H"), { font: undefined, textSize: 100 })));
    expect(Math.abs(scene.width - 57)).toBeLessThan(4);
    expect(Math.abs(scene.height - 70)).toBeLessThan(4);
  });
});

describe("glyph shapes", () => {
  test("add a position to the pen's, unless it is absolute", async () => {
    const shape = glyphs({ positions: points(10, 50, 3, -5, 70, 20), absolute: [true, false, true] });
    expect(await placesOf(shape)).toBe("a@10,50 b@25,45 c@70,20");
  });

  test("turn and scale each glyph, and its advance, by its tangent", async () => {
    const shape = glyphs({ tangents: points(0, 2, 1, 0, 1, 0) });
    expect(await placesOf(shape)).toBe("a@10,50 b@10,74 c@22,74");
    expect(nodesOf(await draw(shape))[0].transform.map((value) => value + 0)).toEqual([0, 2, -2, 0, 10, 50]);
  });

  test("give each run its style", async () => {
    const runs = [
      { length: 1, style: { ...COURIER, textSize: 40 } },
      { length: 2, style: undefined },
    ];
    expect(await placesOf(glyphs({ runs }))).toBe("a@10,50 b@34,50 c@46,50");
  });
});

describe("layouts", () => {
  test("are flushed and justified within their width", async () => {
    expect(await placesOf(layout("ab", { width: 80, flush: 1 }))).toBe("a@66,50 b@78,50");
    expect(await placesOf(layout("a b", { width: 80, justification: 1 }))).toBe("a@10,50  @22,50 b@78,50");
  });

  test("show right-to-left text in the order it is seen", async () => {
    const hebrew = layout("ab \xe0\xe1", {}, { encoding: 0x020600 });
    expect(nodesOf(await seeOnPage(hebrew))[0].text).toBe("ab בא");
  });

  test.each([
    ["a number between two words", "אב 12 גד", [], "דג 12 בא"],
    ["brackets", "אב (גד)", [[14, 1]], "(דג) בא"],
    [
      "a phrase at a deeper level",
      "א a ב!",
      [
        [4, 1],
        [6, 2],
        [2, 1],
      ],
      "!a ב א",
    ],
    ["Arabic, which is joined", "باب", [], "\ufe8f\ufe8e\ufe91"],
  ])("order %s by Unicode's rules", async (_, characters, runs, expected) => {
    const fields = {
      text: be16(...Array.from(characters, (character) => character.charCodeAt(0))),
      levels: runs.map(([length, level]) => ({ length, level })),
    };
    expect(nodesOf(await draw(layout("", fields, { encoding: 0x010100 })))[0].text).toBe(expected);
  });

  test("turn round a run whose direction is forced", async () => {
    const runs = [{ length: 2, style: { ...COURIER, runControls: controls({ flags: 2 }) } }];
    expect(await placesOf(layout("abc", { runs }))).toBe("b@10,50 a@22,50 c@34,50");
  });

  test("obey the shifts of run controls", async () => {
    const runControls = controls({ shiftBefore: 1, shiftAfter: 2, crossStreamShift: 5 });
    expect(await placesOf(layout("ab", {}, { runControls }))).toBe("a@11,45 b@26,45");
  });

  test.each([
    ["typographic features", { runFeatures: [{ type: 1, selector: 2 }] }],
    ["font variations", { fontVariations: [{ axis: "wght", value: 2 }] }],
    ["glyph substitutions", { runGlyphSubstitutions: [{ glyph: 1, replacement: 2 }] }],
    ["glyph numbers", { encoding: 0xff0000, font: font("Skia") }],
  ])("report %s, which need the original font", async (what, own) => {
    expect((await seeOnPage(layout("\0\x44", {}, own))).losses.join()).toContain(what);
  });
});

describe("painted text", () => {
  // The stem of a 100-point Helvetica I spans x = 19 to 28.5 here, and rises about 70 points from the baseline at y = 80.
  const letter = (own: Partial<GxStyle> = {}): GxShape => ({
    ...text(bytes("I"), { font: undefined, textSize: 100, ...own }),
    transform: transform({ k: 30 }),
  });
  type Layer = GxStyle["textFace"]["layers"][number];
  const faced = (...layers: Partial<Layer>[]) => {
    const plain: Layer = { fill: FILL.winding, flags: 0, style: undefined, transform: undefined, boldX: 0, boldY: 0 };
    return draw(
      letter({ textFace: { ...DEFAULT_STYLE.textFace, layers: layers.map((layer) => ({ ...plain, ...layer })) } }),
    );
  };
  const ACROSS_STEM = [13, 50, 17, 50, 23, 50, 30, 50];

  test("is filled, framed, or used as a clip", async () => {
    expect((await draw(letter())).marks(...ACROSS_STEM)).toBe("..#.");
    expect((await draw({ ...letter({ pen: 6 }), fill: FILL.closedFrame })).marks(...ACROSS_STEM)).toBe(".#.#");
    expect(
      (await draw(rect(0, -30, 99, 99, { transform: transform({ k: 30 }, letter()) }))).marks(...ACROSS_STEM),
    ).toBe("..#.");
  });

  test("a face's layers are thickened in ems, and a white one rubs out", async () => {
    const bold = { boldX: 0.04, boldY: 0.04 };
    expect((await faced(bold)).marks(...ACROSS_STEM)).toBe(".###");
    expect((await faced(bold, { flags: 0x10 })).marks(...ACROSS_STEM)).toBe(".#.#");
  });

  test("follows a contour letter by letter as a broken dash", async () => {
    const shape = createShape(
      { kind: "text", text: bytes("abc"), characterCount: 3, position: { x: 0, y: 0 } },
      { style: COURIER },
    );
    const dash = { attributes: 2, shape, advance: 999, phase: 0, scale: 1 };
    expect(await placesOf(track([10, 20, 34, 20, 34, 90], { pen: 1, dash }))).toBe("a@10,20 b@22,20 c@34,20");
  });

  test("becomes outlines in perspective", async () => {
    // At the stem the divisor is about 1.24, which takes it to x = 16 to 22.
    const { marks } = await draw({ ...letter(), transform: transform({ k: 30, u: 0.01 }) });
    expect(marks(14, 40, 18, 40, 25, 40)).toBe(".#.");
  });

  test("a clip layer limits the next one", async () => {
    expect((await faced({ flags: 0x20 }, { transform: transform({ h: 0.05 }) })).marks(21, 50, 26, 50, 31, 50)).toBe(
      ".#.",
    );
  });

  test("a layer's transform slants it", async () => {
    expect((await faced({ transform: transform({ c: -0.5 }) })).marks(23, 20, 53, 20, 24, 78)).toBe(".##");
  });

  test("an outset may differ across and down, and applies under a frame too", async () => {
    // The top of the stem lies at about y = 10.
    expect((await faced({ boldX: 0.04 })).marks(...ACROSS_STEM, 23, 6)).toBe(".###.");
    expect((await faced({ boldY: 0.08 })).marks(...ACROSS_STEM, 23, 6)).toBe("..#.#");
    expect((await faced({ boldX: 0.04, boldY: -0.1 })).marks(17, 50, 23, 15, 23, 25)).toBe("#.#");
    const framed = { fill: FILL.closedFrame, style: style({ pen: 0.04 }), boldX: 0.06, boldY: 0.06 };
    expect((await faced(framed)).marks(13, 50, 19, 50, 23, 50)).toBe("#..");
  });

  test("a layer's clip is in ems, and acts before its mapping", async () => {
    const lowerPart = transform({ h: 0.2 }, rect(0, -0.3, 0.2, 0.3));
    expect((await faced({ transform: lowerPart })).marks(43, 60, 43, 40, 23, 60)).toBe("#..");
  });

  test("an inverse layer paints round the glyphs, within its clip if it has one", async () => {
    const fill = FILL.inverseWinding;
    expect((await faced({ fill })).marks(13, 50, 23, 50, 90, 5)).toBe("#.#");
    const within = transform({}, rect(0, -0.8, 0.3, 0.9));
    expect((await faced({ fill, transform: within })).marks(13, 50, 23, 50, 90, 5)).toBe("#..");
  });

  test("a layer's pattern is in ems", async () => {
    const pattern = { attributes: 0, shape: rect(0, 0, 1, 0.1), ux: 1, uy: 0, vx: 0, vy: 0.2 };
    expect((await faced({ style: style({ pattern }) })).marks(23, 65, 23, 55, 23, 45, 13, 45)).toBe("#.#.");
  });

  test("a layer may have perspective", async () => {
    // The stem's top is 0.7 em up, where the divisor is 1.7, which takes it to y = 39.
    expect((await faced({ transform: transform({ v: -1 }) })).marks(18, 43, 18, 35, 24, 78)).toBe("#.#");
  });

  test("a whole-string layer maps the run as one, not each glyph about its own origin", async () => {
    const doubled = (flags: number) => {
      const layer = { fill: FILL.winding, flags, style: undefined, transform: transform({ a: 2 }), boldX: 0, boldY: 0 };
      return placesOf(text(bytes("ab"), { textFace: { ...DEFAULT_STYLE.textFace, layers: [layer] } }));
    };
    expect([await doubled(0), await doubled(0x40)]).toEqual(["a@10,50 b@22,50", "a@10,50 b@34,50"]);
  });

  test("an underline layer runs under the advance", async () => {
    const underline = { fill: FILL.openFrame, flags: 1, style: style({ pen: 0.04 }), transform: transform({ k: 0.1 }) };
    expect((await faced({}, underline)).marks(23, 50, 11, 90, 36, 90, 40, 90, 23, 85)).toBe("###..");
  });
});
