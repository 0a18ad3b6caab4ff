// The open fonts that the bundled faces are derived from. Their notices are in ../licenses.
import { readFileSync } from "node:fs";
import { inflateSync } from "node:zlib";
import { ByteReader } from "@paleopix/bytes";
import {
  type Charset,
  macChineseSimplified,
  macChineseTraditional,
  macKorean,
  symbol,
  zapfDingbats,
} from "@paleopix/charsets";
import standardFonts from "@pdf-lib/standard-fonts";
import { create, type Font } from "fontkit";
import { type Tables, writeTables } from "../src/sfnt/tables.js";
import { toContours } from "./contours.js";
import type { FaceData, GlyphData } from "./truetype.js";

export interface Source extends FaceData {
  readonly copyright: string;
  readonly license: string;
  readonly bold: boolean;
  readonly italic: boolean;
}

const OPEN_FONT_LICENSE = "SIL Open Font License, Version 1.1";
const VERA_LICENSE = "Bitstream Vera Fonts License";

/** Whether to keep a character. */
type Coverage = (character: string) => boolean;

const matching =
  (pattern: RegExp): Coverage =>
  (character) =>
    pattern.test(character);

/** Latin, Greek, Cyrillic, Hebrew, punctuation, common signs, box drawing and ligatures. */
const TEXT = matching(/[ -ſƒȘ-țˆ-˝΄-џҐґ\u2010-\u266f\ufb01\ufb02\p{Script=Hebrew}]/u);
/** Private use characters mean something else in every font. */
const EVERYTHING = matching(/[^\p{Co}\u{10000}-\u{10ffff}]/u);
const MATHS = matching(/[\u20d0-\u23ff\u27c0-\u27ff\u2900-\u2aff]/);
const JAPANESE = matching(/[\u2010-\u9fff\uf900-\uffef]/);
const THAI = matching(/[\u0e01-\u0e5b]/);
/** Only the fifth of the syllables that the Mac could encode. */
const HANGUL: Coverage = (character) => /\p{Script=Hangul}/u.test(character) && macKorean.encode(character)[1] >= 0xa1;

/** Big5 keeps its rarer characters from this lead byte on. */
const BIG5_RARE = 0xc9;
/** All of GB 2312, and the common characters of Big5. Letters and signs come from the other faces. */
const CHINESE: Coverage = (character) =>
  /[\u3000-\u303f\u3100-\u312f\u4e00-\u9fff\ufe30-\uffef]/.test(character) &&
  (macChineseSimplified.encode(character).length === 2 ||
    (macChineseTraditional.encode(character).length === 2 && macChineseTraditional.encode(character)[0] < BIG5_RARE));

const readPackageFile = (path: string): Uint8Array => readFileSync(new URL(`../node_modules/${path}`, import.meta.url));

/** fontkit would inflate a WOFF file's outlines again for every glyph. */
function unpackWoff(bytes: Uint8Array): Uint8Array {
  const reader = new ByteReader(bytes);
  const tables: Tables = new Map();
  const count = reader.seek(12).u16();
  reader.seek(44);
  for (let index = 0; index < count; index++) {
    const [tag, start, stored, size] = [reader.fourCC(), reader.u32(), reader.u32(), reader.u32(), reader.u32()];
    const data = bytes.subarray(start, start + stored);
    tables.set(tag, stored < size ? inflateSync(data) : data);
  }
  return writeTables(tables);
}

function fromFont(path: string, covers: Coverage, license = OPEN_FONT_LICENSE): Source {
  const bytes = readPackageFile(path);
  const font = create(path.endsWith(".woff") ? unpackWoff(bytes) : bytes) as Font;
  const glyphs = font.characterSet
    .filter((codePoint) => covers(String.fromCodePoint(codePoint)))
    .filter((codePoint) => font.hasGlyphForCodePoint(codePoint))
    .sort((a, b) => a - b)
    .map((codePoint) => {
      const glyph = font.glyphForCodePoint(codePoint);
      return { codePoint, advance: glyph.advanceWidth, contours: toContours(glyph.path.commands) };
    });
  const { unitsPerEm, ascent, descent, copyright } = font;
  const bold = path.includes("Bold");
  const italic = path.includes("Italic");
  return { unitsPerEm, ascent, descent, glyphs, copyright: copyright ?? "", license, bold, italic };
}

const googleFont = (folder: string, name: string, style: string): string =>
  `@expo-google-fonts/${folder}/${style}/${name}_${style}.ttf`;

const fourStyles = (name: string): Source[] =>
  ["400Regular", "700Bold", "400Regular_Italic", "700Bold_Italic"].map((style) =>
    fromFont(googleFont(name.toLowerCase(), name, style), TEXT),
  );

/** The part of fontkit's CFF table that its types leave out. */
interface CffTable {
  readonly topDict: { readonly CharStrings: readonly unknown[] };
  getGlyphName(glyphId: number): string;
}

/** Foxit's fonts are bare CFF data. Adobe's metrics give each code its glyph name and its advance. */
function fromFoxit(file: string, standard: "Symbol" | "ZapfDingbats", charset: Charset): Source {
  const SCALE = 2; // Finer units keep the converted curves smooth.
  const font = create(writeTables(new Map([["CFF ", readPackageFile(`pdfjs-dist/standard_fonts/${file}`)]]))) as Font;
  const cff = (font as unknown as Record<string, CffTable>)["CFF "];
  const glyphIds = new Map(cff.topDict.CharStrings.map((_, glyphId) => [cff.getGlyphName(glyphId), glyphId]));
  const encoding = standardFonts.Encodings[standard];
  const metrics = standardFonts.Font.load(standard);
  const codes = encoding.supportedCodePoints.map((codePoint) => encoding.encodeUnicodeCodePoint(codePoint));
  const glyphs = new Map<number, GlyphData>();
  for (const { code, name } of codes.sort((a, b) => a.code - b.code)) {
    const codePoint = charset.decode(Uint8Array.of(code)).charCodeAt(0);
    const glyphId = glyphIds.get(name);
    if (glyphId === undefined || glyphs.has(codePoint)) continue;
    const contours = toContours(font.getGlyph(glyphId).path.commands, SCALE);
    glyphs.set(codePoint, { codePoint, advance: SCALE * (metrics.getWidthOfGlyph(name) ?? 0), contours });
  }
  return {
    unitsPerEm: SCALE * 1000,
    ascent: SCALE * 900,
    descent: SCALE * -250,
    glyphs: [...glyphs.values()].sort((a, b) => a.codePoint - b.codePoint),
    copyright: "Copyright 2014 PDFium Authors. All rights reserved.",
    license: "BSD 3-Clause License",
    bold: false,
    italic: false,
  };
}

/** The styles of each bundled family, the regular one first. */
export const SOURCES: Record<string, () => Source[]> = {
  Sans: () => fourStyles("Arimo"),
  Serif: () => fourStyles("Tinos"),
  Mono: () => fourStyles("Cousine"),
  Symbol: () => [fromFoxit("FoxitSymbol.pfb", "Symbol", symbol)],
  Dingbats: () => [fromFoxit("FoxitDingbats.pfb", "ZapfDingbats", zapfDingbats)],
  Fallback: () => [fromFont("dejavu-fonts-ttf/ttf/DejaVuSans.ttf", EVERYTHING, VERA_LICENSE)],
  Maths: () => [fromFont("dejavu-fonts-ttf/ttf/DejaVuMathTeXGyre.ttf", MATHS, VERA_LICENSE)],
  Japanese: () => [fromFont(googleFont("m-plus-1p", "MPLUS1p", "400Regular"), JAPANESE)],
  Chinese: () => [fromFont(googleFont("noto-sans-sc", "NotoSansSC", "400Regular"), CHINESE)],
  Korean: () => [fromFont("@fontsource/nanum-gothic/files/nanum-gothic-korean-400-normal.woff", HANGUL)],
  Thai: () => [fromFont("@fontsource/noto-sans-thai/files/noto-sans-thai-thai-400-normal.woff", THAI)],
};
