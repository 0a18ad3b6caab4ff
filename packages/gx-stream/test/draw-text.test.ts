import { createShape, DEFAULT_STYLE, FILL, type GxGeometry, type GxShape, type GxStyle } from "../src/index.js";
import { compose, transformPoint } from "@paleopix/scene/geometry";
import { leavesOf } from "@paleopix/scene/target";
import { layoutText } from "@paleopix/scene/text";
import { be16, bytes } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { draw, fileOf, points, rect, see, type Seen, seeOnPage, style, track, transform } from "./drawing.js";

const font = (name: string, nameKind = 2): GxStyle["font"] => ({
  nameKind,
  platform: 2,
  script: 1,
  language: 1,
  name: bytes(name),
});
/** Every character of Courier is 0.6 em wide: 12 points here. */
const COURIER = style({ font: font("Courier"), textSize: 20 });
const [POSITION] = points(10, 50);

const text = (characters: Uint8Array, own: Partial<GxStyle> = {}, characterCount = characters.length): GxShape =>
  createShape(
    { kind: "text", text: characters, characterCount, position: POSITION },
    { style: { ...COURIER, ...own } },
  );

function glyphs(fields: Partial<Extract<GxGeometry, { kind: "glyph" }>>): GxShape {
  const plain = { text: bytes("abc"), characterCount: 3, positions: [POSITION], absolute: [], tangents: [], runs: [] };
  return createShape({ kind: "glyph", ...plain, ...fields }, { style: COURIER });
}

function layout(
  characters: string,
  fields: Partial<Extract<GxGeometry, { kind: "layout" }>>,
  own: Partial<GxStyle> = {},
): GxShape {
  const plain = {
    position: POSITION,
    width: 0,
    flush: 0,
    justification: 0,
    flags: 0,
    baselines: [],
    runs: [],
    levels: [],
  };
  return createShape(
    { kind: "layout", text: bytes(characters), ...plain, ...fields },
    { style: { ...COURIER, ...own } },
  );
}

const nodesOf = ({ scene }: Seen) =>
  leavesOf(scene.children).flatMap(({ node, transform: outer }) =>
    node.kind === "text" ? [{ ...node, transform: compose(outer, node.transform) }] : [],
  );

/** Each character with its origin on the page, as in "a@10,50". */
async function placesOf(shape: GxShape): Promise<string> {
  const places = nodesOf(await draw(shape)).flatMap((node) =>
    layoutText(node).map(({ character, x }) => ({ character, ...transformPoint(node.transform, { x, y: 0 }) })),
  );
  return places.map(({ character, x, y }) => `${character}@${Math.round(x)},${Math.round(y)}`).join(" ");
}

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

  test("obey the shifts of run controls", async () => {
    const none = {
      flags: 0,
      imposedWidth: 0,
      track: 0,
      hangingInhibit: 0,
      kerningInhibit: 0,
      decomposition: 0,
      baseline: 0,
    };
    const runControls = { ...none, shiftBefore: 1, shiftAfter: 2, crossStreamShift: 5 };
    expect(await placesOf(layout("ab", {}, { runControls }))).toBe("a@11,45 b@26,45");
  });

  test.each([
    ["typographic features", { runFeatures: [{ type: 1, selector: 2 }] }],
    ["font variations", { fontVariations: [{ axis: "wght", value: 2 }] }],
    ["glyph substitutions", { runGlyphSubstitutions: [{ glyph: 1, replacement: 2 }] }],
    ["glyph numbers", { encoding: 0xff0000 }],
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

  test("an underline layer runs under the advance", async () => {
    const underline = { fill: FILL.openFrame, flags: 1, style: style({ pen: 0.04 }), transform: transform({ k: 0.1 }) };
    expect((await faced({}, underline)).marks(23, 50, 11, 90, 36, 90, 40, 90, 23, 85)).toBe("###..");
  });
});
