import {
  asBytes,
  Budget,
  type BytesLike,
  DecodeError,
  DiagnosticLog,
  type LimitOptions,
  printable,
  toHex,
} from "@paleopix/bytes";
import { macFontCharset, macRoman } from "@paleopix/charsets";
import type { FontFile } from "@paleopix/scene";

import type * as Fontkit from "fontkit";
import type { FontReading, OutlineFont, OutlineGlyph, Strike } from "../font-set.js";
import { memoize } from "../memoize.js";
import type { Style } from "../substitution/fit.js";

import { hasEmbeddedBitmaps, readEmbeddedStrikes, type Wanted } from "./embedded-bitmaps.js";
import { openTypeface } from "./layout.js";
import { readOutline } from "./outline.js";
import { emptyPostTable, faceOffsets, NameId, nameTable, readTables, type Tables, writeTables } from "./tables.js";

const REQUIRED_TABLES = ["head", "hhea", "hmtx", "maxp", "cmap"];
const MAC_STYLE_OFFSET = 45;
const MacStyle = { bold: 1, italic: 2 };
/** Symbol fonts for Windows keep byte n at this code point plus n. */
const WINDOWS_SYMBOL_BASE = 0xf000;
/** Greek Alpha, Cyrillic A and A with ogonek: a font that has one of these is indexed by Unicode. */
const BEYOND_MAC_ROMAN = [0x391, 0x410, 0x104];

/** Reads a TrueType or OpenType font, or each font of a collection. Damage is reported, never thrown. */
export async function readFontFile(input: BytesLike, options?: LimitOptions): Promise<FontReading> {
  const bytes = asBytes(input);
  const fontkit = await import("fontkit");
  const budget = Budget.from(options);
  const log = new DiagnosticLog();
  const outlines: OutlineFont[] = [];
  const strikes: Strike[] = [];
  for (const offset of log.attempt(() => faceOffsets(bytes)) ?? []) {
    log.attempt(() => {
      const tables = readTables(bytes, offset);
      // Each face becomes a file of its own, and in a collection they can all share the same large tables.
      for (const table of tables.values()) budget.spendBytes(table.length, offset);
      const hasBitmaps = hasEmbeddedBitmaps(tables);
      if (hasBitmaps) log.attempt(() => strikes.push(...openStrikes(fontkit, tables, budget, offset)));
      if (hasBitmaps && !hasOutlines(tables)) return;
      const font = openFace(fontkit, tables, offset);
      if (hasInk(font)) outlines.push(font);
      else if (!hasBitmaps)
        log.remark("font-substituted", offset, `the font "${printable(font.family)}" draws nothing, so it is not used`);
    });
    if (log.diagnostics.at(-1)?.code === "limit-exceeded") break;
  }
  return { outlines, strikes, diagnostics: log.diagnostics };
}

const hasOutlines = (tables: Tables): boolean => (tables.has("glyf") && tables.has("loca")) || tables.has("CFF ");

/** A font made from bitmaps may have outline tables that are all empty. One that has no Latin letters is trusted. */
function hasInk(font: OutlineFont): boolean {
  let isBlank = false;
  for (const character of "AaBbEe01") {
    const glyph = font.glyph(character.charCodeAt(0));
    if (glyph?.outline.segments.length) return true;
    isBlank ||= glyph !== undefined;
  }
  return !isBlank;
}

/** A strike holds the characters of the Mac encoding that goes with the font's name. */
function openStrikes(fontkit: typeof Fontkit, tables: Tables, budget: Budget, offset: number): Strike[] {
  const macStyle = (tables.get("bhed") ?? tables.get("head"))?.[MAC_STYLE_OFFSET] ?? 0;
  const { family, wanted } = withFontkit(offset, () => {
    const naming = new Map([...tables].filter(([tag]) => tag === "cmap" || tag === "name"));
    // fontkit makes glyph objects, which have the ids, only for a font with outlines.
    naming.set("glyf", new Uint8Array(0));
    const font = fontkit.create(writeTables(naming)) as Fontkit.Font;
    const name = String(font.familyName ?? "");
    return { family: name, wanted: macCharactersOf(font, name) };
  });
  return readEmbeddedStrikes(tables, wanted, budget).map((strike) => ({ ...strike, family, ...styleOf(macStyle) }));
}

function macCharactersOf(font: Fontkit.Font, family: string): Wanted[] {
  const characters = (macFontCharset(family) ?? macRoman).decode(Uint8Array.from({ length: 0x100 }, (_, code) => code));
  return [...characters].flatMap((character, code) => {
    const codePoint = character.charCodeAt(0);
    const place = placeOf(font, codePoint, family);
    if (place === undefined) return [];
    return { code, codePoint, glyphId: font.glyphForCodePoint(place).id };
  });
}

const styleOf = (macStyle: number): Style => ({
  bold: (macStyle & MacStyle.bold) !== 0,
  italic: (macStyle & MacStyle.italic) !== 0,
});

/** fontkit has no error class: whatever it throws means that the tables make no sense. */
function withFontkit<T>(offset: number, read: () => T): T {
  try {
    return read();
  } catch {
    throw new DecodeError("malformed", offset, "the font's tables are damaged");
  }
}

function openFace(fontkit: typeof Fontkit, tables: Tables, offset: number): OutlineFont {
  const lacking = REQUIRED_TABLES.find((tag) => !tables.has(tag));
  if (lacking) throw new DecodeError("malformed", offset, `the font has no "${lacking}" table`);
  if (!hasOutlines(tables)) {
    throw new DecodeError("unsupported", offset, "the font has neither TrueType nor PostScript outlines");
  }
  // Fonts of the classic Mac OS may lack these, and PDF writers expect them.
  if (!tables.has("post")) tables.set("post", emptyPostTable());
  if (!tables.has("name")) {
    const name = `Unnamed${toHex(tables.get("hmtx")!.reduce((hash, byte) => (hash * 31 + byte) >>> 0, 0))}`;
    tables.set("name", nameTable({ [NameId.family]: name, [NameId.postScript]: name }));
  }
  const bytes = writeTables(tables);
  return withFontkit(offset, () => describeFace(() => fontkit.create(bytes) as Fontkit.Font, bytes, tables));
}

function describeFace(open: () => Fontkit.Font, bytes: Uint8Array, tables: Tables): OutlineFont {
  const font = open();
  const macStyle = tables.get("head")![MAC_STYLE_OFFSET];
  const family = String(font.familyName ?? font.postscriptName ?? "");
  const file: FontFile = { family, bytes };
  const [ascent, descent] = [font.ascent, font.descent].map((units) => Math.abs(units / font.unitsPerEm));
  // fontkit reads lazily, so make it prove now that it can find and measure a glyph.
  font.hasGlyphForCodePoint(0x20);
  if (!Number.isFinite(ascent + descent + font.getGlyph(0).advanceWidth)) {
    throw new RangeError("the em has no size");
  }
  const glyph = memoize((codePoint: number) => readGlyph(font, tables, file, codePoint));
  return {
    family,
    aliases: [font.fullName, font.postscriptName].filter((name) => typeof name === "string"),
    ...styleOf(macStyle),
    ascent,
    descent,
    glyph,
    typeface: openTypeface(open, tables, (codePoint) => glyph(codePoint)?.source?.glyphId),
  };
}

/** Where a font may keep a character. Symbol fonts are indexed by byte, under a Windows or a Mac Roman disguise. */
function placesOf(codePoint: number, family: string): number[] {
  const charset = macFontCharset(family) ?? macRoman;
  if (!charset.canEncode(codePoint)) return [codePoint];
  const code = charset.encode(String.fromCodePoint(codePoint));
  return [WINDOWS_SYMBOL_BASE + code[0], macRoman.decode(code).charCodeAt(0), codePoint];
}

function placeOf(font: Fontkit.Font, codePoint: number, family: string): number | undefined {
  const isUnicode = BEYOND_MAC_ROMAN.some((letter) => font.hasGlyphForCodePoint(letter));
  const places = isUnicode ? [codePoint] : placesOf(codePoint, family);
  return places.find((place) => font.hasGlyphForCodePoint(place));
}

function readGlyph(font: Fontkit.Font, tables: Tables, file: FontFile, codePoint: number): OutlineGlyph | undefined {
  try {
    const place = placeOf(font, codePoint, file.family);
    if (place === undefined) return undefined;
    const glyphId = font.glyphForCodePoint(place).id;
    const glyph = readOutline(font, tables, glyphId);
    return glyph && { ...glyph, source: { file, glyphId } };
  } catch {
    // A damaged glyph counts as a missing one, which is then drawn from a substitute or reported.
    return undefined;
  }
}
