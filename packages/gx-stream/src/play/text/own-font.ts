// The font that a style names, where the file or the user has supplied it.
import { printable } from "@paleopix/bytes";
import type { FontRequest } from "@paleopix/scene";
import { WORK } from "@paleopix/scene/play";
import { resolveFont, type Typeface } from "@paleopix/scene/text";
import { TEXT_FLAG } from "../../constants.js";
import type { GxStyle } from "../../graph/objects.js";
import type { GxContext } from "../context.js";

export interface OwnFont {
  readonly typeface: Typeface;
  /** Whether its glyphs differ from those that a text node in this font would show. */
  readonly isVaried: boolean;
}

const OPTICAL_SIZE = "opsz";

/** The font with the style's variations; `undefined` if only a substitute is at hand. */
export function ownFontOf(style: GxStyle, font: FontRequest, context: GxContext): OwnFont | undefined {
  const { typeface } = resolveFont(font, context.fonts);
  context.spend(style.fontVariations.length * WORK.record);
  const asked = style.fontVariations.map(({ axis, value }) => [axis.trim(), value] as const);
  const isWithinFont = asked.every(([axis, value]) => {
    const range = typeface?.axes.get(axis);
    return range && value >= range.min && value <= range.max;
  });
  const isScaled = typeface?.axes.has(OPTICAL_SIZE) && !(style.textAttributes & TEXT_FLAG.noOpticalScale);
  const values = isScaled ? [[OPTICAL_SIZE, font.size] as const, ...asked] : asked;
  const varied = values.length > 0 ? typeface?.vary(Object.fromEntries(values)) : undefined;
  if (!isWithinFont || (asked.length > 0 && !varied)) reportUnapplied("font variations", font, typeface, context);
  return typeface && { typeface: varied ?? typeface, isVaried: varied !== undefined };
}

/** Reports something that takes the font's own tables, and that `typeface`, if there is one, did not give. */
export function reportUnapplied(
  what: string,
  { family }: FontRequest,
  typeface: Typeface | undefined,
  context: GxContext,
): void {
  const problem = `text in "${printable(family)}" is drawn without its ${what}`;
  if (typeface) context.loss("unsupported", `${problem}, which could not be taken from the font at hand`);
  else
    context.log.loss("unsupported", context.offset, `${problem}, for want of the original font`, { remedy: "fonts" });
}
