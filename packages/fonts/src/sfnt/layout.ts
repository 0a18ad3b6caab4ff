// A font's glyphs by number, its variations and its layout tables.
import { DecodeError, DiagnosticLog } from "@paleopix/bytes";
import { WORK } from "@paleopix/scene/play";
import type { ShapedText, ShapingOptions, Typeface } from "@paleopix/scene/text";
import type * as Fontkit from "fontkit";
import { memoize } from "../memoize.js";
import { chainFlags, type FeatureEntry, toOpenType } from "./layout-features.js";
import { ReadMeter } from "./layout-meter.js";
import { applyMort } from "./layout-mort.js";
import { trackingOf } from "./layout-tracking.js";
import { readOutline } from "./outline.js";
import type { Tables } from "./tables.js";

/** What fontkit has beyond its declared types. A table that it cannot read is absent. */
type FontkitFont = Fontkit.Font & {
  readonly morx?: { readonly chains: readonly MorxChain[] };
  readonly kern?: { readonly tables: readonly { readonly coverage: { readonly crossStream: boolean } }[] };
  readonly GSUB?: object;
  readonly GPOS?: object;
  layout(glyphs: Fontkit.Glyph[], features: object, script: null, language: null, direction: string): Fontkit.GlyphRun;
};

interface MorxChain {
  defaultFlags: number;
  readonly features: readonly FeatureEntry[];
}

type Input = Parameters<Typeface["shape"]>[0];

const NO_MEANING = /[\p{Cc}\p{Cf}\p{Co}\p{Cs}]/u;

/** `open` gives a new fontkit font each time. `glyphIdOf` finds a character as plain text does. */
export function openTypeface(open: () => Fontkit.Font, tables: Tables, glyphIdOf: Typeface["glyphIdOf"]): Typeface {
  const font = open();
  const length = [...tables.values()].reduce((sum, table) => sum + table.length, 0);
  // Characters are tried one by one, since a damaged table can claim billions.
  let codePoints: Map<number, number> | undefined;
  const codePointOf = (id: number): number | undefined => {
    if (!codePoints) {
      const found = new Map<number, number>();
      unlessDamaged(() => {
        for (let code = 0xfffd; code >= 0x20; code--) {
          if (!font.hasGlyphForCodePoint(code) || NO_MEANING.test(String.fromCharCode(code))) continue;
          found.set(font.glyphForCodePoint(code).id, code);
        }
      });
      codePoints = found;
    }
    return codePoints.get(id);
  };
  const axes = new Map(
    Object.entries(unlessDamaged(() => font.variationAxes) ?? {}).map(([tag, axis]) => [tag, axis!]),
  );
  const typefaceOf = (openInstance: () => Fontkit.Font): Typeface => {
    // Each has a font to itself, so that glyphs can still be read when layout has run away.
    const glyphMeter = new ReadMeter(length);
    const layoutMeter = new ReadMeter(length);
    const forGlyphs = glyphMeter.watch(openInstance());
    const forLayout = layoutMeter.watch(openInstance()) as FontkitFont;
    return {
      axes,
      has: (tag) => tables.has(tag),
      glyph: memoize((id: number) => {
        glyphMeter.startTask();
        return unlessDamaged(() => (id < font.numGlyphs ? readOutline(forGlyphs, tables, id) : undefined));
      }),
      glyphIdOf,
      codePointOf,
      vary: (values) => unlessDamaged(() => typefaceOf(() => open().getVariation(values))),
      shape(glyphs, options) {
        layoutMeter.startTask();
        return shape(forLayout, tables, glyphs, options);
      },
      tracking(track, size) {
        const table = tables.get("trak");
        return ((table && new DiagnosticLog().attempt(() => trackingOf(table, track, size))) ?? 0) / font.unitsPerEm;
      },
    };
  };
  return typefaceOf(open);
}

/** fontkit has no error class, so whatever is thrown means damage, except the caller's own limit. */
function unlessDamaged<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof DecodeError && error.diagnostic.code === "limit-exceeded") throw error;
    return undefined;
  }
}

function shape(font: FontkitFont, tables: Tables, input: Input, options: ShapingOptions): ShapedText {
  const { features, rightToLeft, spend } = options;
  const unapplied = new Set<ShapedText["unapplied"][number]>();
  const hasUnread = (tag: "morx" | "kern" | "GSUB" | "GPOS"): boolean => tables.has(tag) && !font[tag];
  if (hasUnread("morx") || hasUnread("GSUB")) unapplied.add("features");
  if (hasUnread("kern") || hasUnread("GPOS") || font.kern?.tables.some(({ coverage }) => coverage.crossStream)) {
    unapplied.add("kerning");
  }
  spend(WORK.part + input.length * WORK.typesetCharacter);
  const seen = (rightToLeft ? input.toReversed() : input).map(({ id }) => id);
  const mort = font.morx ? undefined : tables.get("mort");
  const changed = mort && unlessDamaged(() => applyMort(mort, seen, options));
  if (mort && !changed) unapplied.add("features");

  const run = unlessDamaged(() => {
    if (changed)
      return font.layout(
        changed.map((id) => font.getGlyph(id)),
        {},
        null,
        null,
        "ltr",
      );
    const glyphs = input.map(({ id, text }) =>
      font.getGlyph(
        id,
        Array.from(text, (one) => one.codePointAt(0)!),
      ),
    );
    const layOut = (settings: object): Fontkit.GlyphRun =>
      font.layout(glyphs, settings, null, null, rightToLeft ? "rtl" : "ltr");
    if (font.morx) return withFeatures(font.morx.chains, options, () => layOut({}));
    const { settings, isWhole } = toOpenType(features, font.availableFeatures);
    // A font with no layout tables had no features for GX either.
    if (!isWhole && font.GSUB) unapplied.add("features");
    return layOut(settings);
  });
  const glyphs = run && unlessDamaged(() => placesOf(run, font.unitsPerEm));
  if (glyphs) return { glyphs, unapplied: [...unapplied] };
  return {
    glyphs: (changed ?? seen).map((id) => ({ id, kerning: 0, x: 0, y: 0 })),
    unapplied: changed ? ["kerning"] : ["features", "kerning"],
  };
}

/** fontkit takes features only by their OpenType names, which most of Apple's lack, so the defaults are set instead. */
function withFeatures<T>(chains: readonly MorxChain[], { features }: ShapingOptions, layOut: () => T): T {
  const defaults = chains.map(({ defaultFlags }) => defaultFlags);
  try {
    for (const chain of chains) chain.defaultFlags = chainFlags(chain.defaultFlags, chain.features, features);
    return layOut();
  } finally {
    chains.forEach((chain, index) => (chain.defaultFlags = defaults[index]));
  }
}

function placesOf({ glyphs, positions }: Fontkit.GlyphRun, em: number): ShapedText["glyphs"] | undefined {
  const places = glyphs.map(({ id, advanceWidth }, index) => {
    const { xAdvance, xOffset, yOffset } = positions[index];
    return { id, kerning: (xAdvance - advanceWidth) / em, x: xOffset / em, y: (0 - yOffset) / em };
  });
  return places.every(({ kerning, x, y }) => Number.isFinite(kerning + x + y)) ? places : undefined;
}
