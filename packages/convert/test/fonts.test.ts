import { readFileSync } from "node:fs";
import type { FontProvider, PlayResult, SceneNode } from "@paleopix/scene";
import { IDENTITY } from "@paleopix/scene/geometry";
import { measureText } from "@paleopix/scene/text";
import { bytes } from "@paleopix/testing";
import { beforeEach, expect, test, vi } from "vitest";
import { binHex, resourceFork } from "../../containers/test/builders.js";
import type * as Fonts from "../src/fonts.js";

const DEJAVU_SERIF = new Uint8Array(
  readFileSync(new URL("../../fonts/node_modules/dejavu-fonts-ttf/ttf/DejaVuSerif.ttf", import.meta.url)),
);

// Each test starts as a process does, with no font loaded.
let playWithFonts: typeof Fonts.playWithFonts;
beforeEach(async () => {
  vi.resetModules();
  ({ playWithFonts } = await import("../src/fonts.js"));
});

function played(...children: SceneNode[]): PlayResult {
  return { scene: { width: 9, height: 9, resolution: { x: 72, y: 72 }, children }, diagnostics: [] };
}

function textNode(text: string, family: string, advances?: number[]): SceneNode {
  const paint = { kind: "solid", color: { r: 0, g: 0, b: 0, a: 255 } } as const;
  return { kind: "text", text, font: { family, size: 1000 }, transform: IDENTITY, paint, advances };
}

/** A player that measures its text. */
const player = (text: string, family: string) =>
  vi.fn((fonts?: FontProvider) => played(textNode(text, family, measureText(text, { family, size: 1000 }, fonts))));

test("a picture with no text is played once, and its font files are not read", async () => {
  const play = vi.fn(() => played());
  expect(await playWithFonts(play, [bytes("not a font")])).toEqual(played());
  expect(play).toHaveBeenCalledOnce();
});

test("text is measured in the loaded font, and the next picture in that font is played once", async () => {
  const first = player("W∑", "Courier");
  const second = player("W∑", "Courier");
  const cold = await playWithFonts(first, []);
  const warm = await playWithFonts(second, []);

  expect(cold.scene.children).toMatchObject([{ advances: [expect.closeTo(600, 0), expect.closeTo(600, 0)] }]);
  expect([warm.scene, warm.diagnostics]).toEqual([cold.scene, cold.diagnostics]);
  expect([first.mock.calls.length, second.mock.calls.length]).toEqual([2, 1]);
});

test("pictures played at the same time each get their own fonts", async () => {
  const drawings = await Promise.all(
    ["Times", "Helvetica", "Times"].map((name) => playWithFonts(player("a", name), [])),
  );
  const widths = [444, 556, 444].map((width) => [{ advances: [expect.closeTo(width, 0)] }]);
  expect(drawings.map(({ scene }) => scene.children)).toMatchObject(widths);
});

test("fonts are ready for text that was never measured, in a mask", async () => {
  const { fonts } = await playWithFonts(
    () => played({ kind: "group", children: [], clip: { mask: [textNode("日", "Osaka")] } }),
    [],
  );
  expect(fonts?.resolve({ family: "Osaka", size: 12 }).glyph(0x65e5)?.advance).toBe(12);
});

test("a substitution is a remark, and a character that no font has is a loss", async () => {
  const { diagnostics } = await playWithFonts(player("aक", "Geneva"), []);
  expect(diagnostics).toMatchObject([
    { severity: "remark", code: "font-substituted" },
    { severity: "loss", remedy: "fonts" },
  ]);
});

test.each([
  ["a TrueType file", DEJAVU_SERIF],
  ["a suitcase in BinHex", bytes(binHex({ fork: resourceFork({ type: "sfnt", id: 1, data: DEJAVU_SERIF }) }))],
])("%s replaces the substitute, for that picture alone", async (_, file) => {
  const own = await playWithFonts(player("a", "DejaVu Serif"), [file]);
  expect(own.diagnostics).toEqual([]);
  expect(own.fonts?.resolve({ family: "DejaVu Serif", size: 9 }).glyph(0x61)?.source?.file.family).toBe("DejaVu Serif");
  expect((await playWithFonts(player("a", "DejaVu Serif"), [])).diagnostics).toMatchObject([
    { code: "font-substituted" },
  ]);
});

test("font files that cannot be used are reported each time", async () => {
  const files = [bytes("not a font"), DEJAVU_SERIF.subarray(0, 5000)];
  for (let round = 0; round < 2; round++) {
    expect((await playWithFonts(player("a", "serif"), files)).diagnostics).toMatchObject([
      { severity: "remark", message: expect.stringContaining("font file 1 of 2 is not used") },
      { severity: "loss", code: "truncated", message: expect.stringContaining("font file 2 of 2") },
    ]);
  }
});
