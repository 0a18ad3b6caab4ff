// What a layout takes from its fonts' own tables: features, kerning and tracking.
import { WORK } from "@paleopix/scene/play";
import type { GxContext } from "../context.js";
import { type Cell, withGlyphs } from "./cells.js";
import type { Stretch } from "./direction.js";
import { reportUnapplied } from "./own-font.js";

/** The track that means no tracking at all. */
const NO_TRACKING = -0x8000;
/** The scripts of India, whose letters Unicode cannot give their contextual forms. */
const CONTEXTUAL_SCRIPT = /[\u0904-\u0dc6]/;
const UNAPPLIED = { features: "typographic features", kerning: "kerning" };

/** A stretch as glyphs, from left to right. */
export function shapeStretch({ cells, rightToLeft }: Stretch, context: GxContext): Cell[] {
  const [first] = cells;
  const { style, font, own } = first;
  if (!own || !first.glyphs) {
    reportNeeds(cells, context);
    return cells;
  }
  const { runFeatures: features, runGlyphSubstitutions, runKerningAdjustments, runControls } = style;
  context.spend((features.length + runGlyphSubstitutions.length + runKerningAdjustments.length) * WORK.record);
  const input = (rightToLeft ? cells.toReversed() : cells).flatMap(({ glyphs, text }) =>
    Array.from(text, (character, index) => ({ id: glyphs![index], text: character })),
  );
  const { glyphs, unapplied } = own.typeface.shape(input, {
    features,
    rightToLeft,
    spend: (steps) => context.spend(steps),
  });
  for (const what of unapplied) reportUnapplied(UNAPPLIED[what], font, own.typeface, context);
  context.spend(glyphs.length * WORK.typesetCharacter);

  const texts = new Map(input.map(({ id, text }) => [id, text]));
  const replacements = new Map(runGlyphSubstitutions.map(({ glyph, replacement }) => [glyph, replacement]));
  const adjustments = new Map(runKerningAdjustments.map((pair) => [`${pair.firstGlyph} ${pair.secondGlyph}`, pair]));
  const ids = glyphs.map(({ id }) => replacements.get(id) ?? id);
  const { track = 0, kerningInhibit = 0 } = runControls ?? {};
  const tracking = track === NO_TRACKING ? 0 : own.typeface.tracking(track, font.size);
  return glyphs.map(({ kerning, x, y }, index) => {
    const cell = withGlyphs({ ...first, text: texts.get(ids[index]) ?? "" }, [ids[index]], context);
    // A mark's advance is taken back by its kerning, which no setting may undo.
    if (/^\p{M}/u.test(cell.text))
      return { ...cell, advance: cell.advance + kerning * font.size, shift: { x: x * font.size, y: y * font.size } };
    const pair = adjustments.get(`${ids[index]} ${ids[index + 1]}`);
    if (pair?.crossStreamSize) context.loss("unsupported", "kerning adjustments across the line are left out");
    const adjusted = pair ? kerning * pair.withStreamScale + pair.withStreamSize : kerning;
    const advance = cell.advance + (adjusted * (1 - kerningInhibit) + tracking) * font.size;
    return { ...cell, advance, shift: { x: (x + tracking / 2) * font.size, y: y * font.size } };
  });
}

function reportNeeds(cells: readonly Cell[], context: GxContext): void {
  const [{ style, font, own }] = cells;
  const track = style.runControls?.track ?? 0;
  const needs = {
    "typographic features": style.runFeatures.length > 0,
    "glyph substitutions": style.runGlyphSubstitutions.length > 0,
    "kerning adjustments": style.runKerningAdjustments.length > 0,
    tracking: track !== 0 && track !== NO_TRACKING,
    "contextual letter forms": cells.some(({ text }) => CONTEXTUAL_SCRIPT.test(text)),
  };
  for (const [what, isUsed] of Object.entries(needs)) if (isUsed) reportUnapplied(what, font, own?.typeface, context);
}
