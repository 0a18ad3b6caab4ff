import type { FontRequest } from "@paleopix/scene";
import { resolveFont } from "@paleopix/scene/text";
import { Face } from "../constants.js";
import { PictureContext } from "./context.js";
import { lengthInPenSpace } from "./space.js";

/** The font for the current family and style, with what must be done to it for a style that it lacks. */
export interface Typeface {
  readonly font: FontRequest;
  /** Multiplies the width of every glyph. */
  readonly width: number;
  /** How much thinner the stems must become, in pen space. */
  readonly thinning: number;
}

const CONDENSED = /cond|narrow|compress/i;
const LIGHT = /light|thin/i;
/** That of Helvetica Narrow against Helvetica. */
const CONDENSED_WIDTH = 0.82;
/** In ems. It leaves about two thirds of a regular stem. */
const LIGHT_THINNING = 0.03;

export function typefaceOf({ state, fonts }: PictureContext): Typeface {
  const { family, style, face } = state.font;
  const size = lengthInPenSpace(state.space, state.font.size);
  const bold = (face & (Face.bold | Face.heavy)) !== 0 || /bold|black|heavy|demi/i.test(style);
  const italic = (face & Face.italic) !== 0 || /italic|oblique/i.test(style);
  const isCondensed = ((face & Face.condensed) !== 0 || CONDENSED.test(style)) && !CONDENSED.test(family);
  const isLight = !bold && ((face & Face.light) !== 0 || LIGHT.test(style));
  const font = { family, size, bold, italic };
  if (isCondensed || isLight) {
    // Font files count such a style as a family of its own.
    const own = { ...font, family: `${family}${isCondensed ? " Condensed" : ""}${isLight ? " Light" : ""}` };
    if (!resolveFont(own, fonts).substituted) return { font: own, width: 1, thinning: 0 };
  }
  return { font, width: isCondensed ? CONDENSED_WIDTH : 1, thinning: isLight ? LIGHT_THINNING * size : 0 };
}
