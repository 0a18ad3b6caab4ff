import * as s from "@paleopix/scene";
import { lacksProgram, runProgram } from "@paleopix/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { elementsOf, svgOf } from "./support.js";

/** Every glyph is a box half an em wide. It comes from a font file, unless it is an asterisk. */
function boxFonts(style: Partial<s.Font> = {}): s.FontProvider {
  const outline = new s.PathBuilder().rect(s.rectOfSize(0.5, 1, 0, -1)).build();
  const source = { file: { family: "Boxes", bytes: new Uint8Array(0) }, glyphId: 1 };
  return {
    strikes: () => [],
    resolve: (request) => ({
      ...s.resolveFont(request),
      families: ["Boxes", "monospace"],
      glyph: (codePoint) => ({
        advance: request.size / 2,
        outline,
        transform: s.scaling(request.size),
        source: codePoint === "*".codePointAt(0) ? undefined : source,
      }),
      ...style,
    }),
  };
}

const node = (text: string, more?: Partial<s.TextNode>): s.TextNode => ({
  kind: "text",
  text,
  font: { family: "Any", size: 10 },
  transform: s.translation(5, 20),
  paint: s.solid(s.BLACK),
  ...more,
});
const fonts = boxFonts();

describe("text", () => {
  it("stays text, with a place for each word", () => {
    const svg = svgOf([node("ab cd")], { fonts });
    expect(svg).toContain('<text x="5" y="20" font-size="10">ab <tspan x="20">cd</tspan></text>');
  });

  it("places each letter that the picture spaces out", () => {
    const svg = svgOf([node("abc", { advances: [9, 9, 9] })], { fonts });
    expect(elementsOf(svg, "tspan")).toEqual([{ x: "14" }, { x: "23" }]);
  });

  it("names the commonest family once, and the others where they are used", () => {
    const inFamily = (family: string) => node("a", { font: { family, size: 10 } });
    const svg = svgOf(["Rare", "Usual", "Usual"].map(inFamily));
    expect(elementsOf(svg, "svg")[0]["font-family"]).toMatch(/^'Usual',.*sans-serif$/);
    const families = elementsOf(svg, "text").map((text) => text["font-family"]?.split(",")[0]);
    expect(families).toEqual(["'Rare'", undefined, undefined]);
  });

  it("is bold and italic when only the font's name says so", () => {
    const svg = svgOf([node("a")], { fonts: boxFonts({ bold: true, italic: true }) });
    expect(elementsOf(svg, "text")).toMatchObject([{ "font-weight": "bold", "font-style": "italic" }]);
  });

  it("can be turned and outlined", () => {
    const turned = node("a", { transform: [0, 1, -1, 0, 7, 8], stroke: { width: 2 } });
    const look = { transform: "matrix(0 1 -1 0 7 8)", fill: "none", stroke: "#000", "stroke-width": "2" };
    expect(elementsOf(svgOf([turned], { fonts }), "text")).toMatchObject([look]);
  });

  it("keeps right-to-left letters in the order given", () => {
    expect(svgOf([node("אב")], { fonts })).toContain('>א<tspan x="10">ב</tspan>');
  });

  it.each([
    ["a glyph from no font file", "*", false],
    ["a piece of a tall bracket", "⎡", false],
    ["the Apple logo, even in bold", "\uf8ff", true],
  ])("draws %s as a labelled shape", (_, character, bold) => {
    const svg = svgOf([node(`a${character}`)], { fonts: boxFonts({ bold }) });
    expect(svg).toContain(">a</text>");
    expect(elementsOf(svg, "path")).toMatchObject([{ d: "m5-10h5v10h-5z", "aria-label": character }]);
  });

  it("draws bitmap glyphs as their pixels, labelled with what they say", () => {
    const glyphs = [{ x: 3, y: 9, ink: s.rectRegion(s.rectOfSize(1, 7, 0, -7)) }];
    const svg = svgOf([{ kind: "glyphs", text: "<I>", glyphs, paint: s.solid(s.BLACK) }]);
    expect(elementsOf(svg, "rect")[1]).toMatchObject({ x: "3", y: "2", height: "7", "aria-label": "&lt;I&gt;" });
  });
});

describe("hostile text and font names", () => {
  const ATTACKS = [
    "</text><script>alert(1)</script>",
    `" onload="alert(1)`,
    "');src:url(//example.com/a)",
    "<![CDATA[ ]]> &amp; &x; <!-- -->",
    "\0" + "0\0",
    "\ud800\uffff\u001b\\",
  ];
  const hostile = fc.string({
    unit: fc.oneof(fc.constantFrom(...ATTACKS), fc.string({ unit: "binary" })),
    maxLength: 4,
  });
  const withText = (text: string, options?: s.RenderOptions): string =>
    svgOf([node(text, { font: { family: text, size: 10 } }), node("a"), node("a")], options);

  it("add no element, attribute or reference", () => {
    fc.assert(
      fc.property(hostile, fc.boolean(), (text, hasFonts) => {
        const svg = withText(text, hasFonts ? { fonts: boxFonts({ families: [text] }) } : {});
        for (const [tag] of svg.matchAll(/<[^>]*>/g)) {
          expect(tag).toMatch(/^<\/?(svg|rect|text|tspan|path)( [\w:-]+="[^"<]*")*\/?>$/);
          expect(tag.replace(/"[^"]*"/g, "")).not.toMatch(/ (on\w+|\S*href)=/);
        }
        for (const element of elementsOf(svg, "text")) expect(element["font-family"] ?? "").not.toMatch(/[()/\\;:]/);
      }),
    );
  });

  it.skipIf(lacksProgram("xmllint")).each(ATTACKS)("leave well-formed XML that still says %j", (text) => {
    const query = ["--nonet", "--xpath", "string(//*[local-name()='text'])", "-"];
    const found = new TextDecoder().decode(runProgram("xmllint", query, new TextEncoder().encode(withText(text))));
    // XML has no way to write these.
    expect(found.replace(/\n$/, "")).toBe(text.replace(/[\p{Cc}\p{Cs}\uffff]/gu, " "));
  });
});
