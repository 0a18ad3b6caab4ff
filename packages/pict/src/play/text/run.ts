import { printable } from "@paleopix/bytes";
import { type Charset, macRoman, symbol } from "@paleopix/charsets";
import type { FontRequest } from "@paleopix/scene";
import type { Point } from "@paleopix/scene/geometry";
import { FALLBACK_FAMILY, type MacFont } from "../../font-families.js";
import type { PictContext } from "../context.js";
import { likelyDoubleByteScripts } from "./double-byte.js";
import type { TextState } from "./state.js";

export const Face = { bold: 1, italic: 2, underline: 4, outline: 8, shadow: 16, condense: 32, extend: 64 } as const;

/** One text opcode, with all that the port says about it. */
export interface TextRun extends MacFont, Readonly<Omit<TextState, "apply" | "macFont" | "justifyExtra">> {
  readonly codes: Uint8Array;
  /** In the order in which it is seen. */
  readonly text: string;
  /** What each code says, which may be nothing. Only for the encodings whose fonts we have measures of. */
  readonly characters?: readonly string[];
  /** The left end of the baseline, in the scene. */
  readonly at: Point;
  /** In pixels, with what lineJustify adds. */
  readonly characterExtra: number;
  /** The runs that carry on from this one, if they are drawn with it. */
  readonly sequels?: readonly TextRun[];
}

const DEFAULT_SIZE = 12;
const CONTROL = /\p{Cc}/u;
/** The smallest step of ChExtra. */
const EXTRA_PRECISION = 1 / 4096;
const CHICAGO_SYMBOLS: Readonly<Record<string, string | undefined>> = {
  "\x11": "⌘",
  "\x12": "✓",
  "\x13": "◆",
  "\x14": "\uf8ff",
};

/** Without the provider's Unicode algorithm, words and the spaces between them are simply turned round. */
const RIGHT_TO_LEFT_RUN = /[\u0590-\u06ff][\u0590-\u06ff ]*[\u0590-\u06ff]/g;
const reversed = (text: string): string => [...text].reverse().join("");

export function runOf(codes: Uint8Array, at: Point, state: TextState, context: PictContext): TextRun {
  const { family, charset } = state.macFont(context.options.script);
  const size = state.size > 0 ? state.size : DEFAULT_SIZE;
  const characters = decode(codes, charset ?? macRoman, family);
  // Copying `state` whole, in any way, takes longer than all the rest of this.
  return {
    family,
    charset,
    codes,
    at,
    size,
    text: context.fonts?.visualText?.(characters) ?? characters.join("").replace(RIGHT_TO_LEFT_RUN, reversed),
    characters: charset === macRoman || charset === symbol ? characters : undefined,
    characterExtra: characterExtraOf(state, size),
    font: state.font,
    fontNames: state.fontNames,
    face: state.face,
    mode: state.mode,
    ratio: state.ratio,
    spaceExtra: state.spaceExtra,
    fraction: state.fraction,
    carriesFraction: state.carriesFraction,
    fractionalWidths: state.fractionalWidths,
    scalingDisabled: state.scalingDisabled,
    prefersOutline: state.prefersOutline,
  };
}

function decode(codes: Uint8Array, charset: Charset, family?: string): string[] {
  const text = charset.decode(codes);
  if (!CONTROL.test(text)) return [...text];
  return [...text].map((character) => {
    if (!CONTROL.test(character)) return character;
    return character === "\t" ? " " : ((family === "Chicago" ? CHICAGO_SYMBOLS[character] : undefined) ?? "");
  });
}

/** Word wrote lineJustify in pixels, as a copy of ChExtra, on systems that ignore it. Then it counts only once. */
function characterExtraOf({ characterExtra, justifyExtra }: TextState, size: number): number {
  const isCopy = characterExtra !== 0 && Math.abs(justifyExtra / size - characterExtra) <= EXTRA_PRECISION;
  return (characterExtra + (isCopy ? 0 : justifyExtra)) * size;
}

export function fontOf({ family = FALLBACK_FAMILY, size, face }: TextRun): FontRequest {
  if ((face & (Face.bold | Face.italic)) === 0) return { family, size };
  return { family, size, ...(face & Face.bold && { bold: true }), ...(face & Face.italic && { italic: true }) };
}

/** Reports text that seems to have been written on a Mac with another system font. */
export function reportScript({ font, codes }: TextRun, context: PictContext): void {
  const scripts =
    (font === 0 || font === 1) && context.options.script === undefined ? likelyDoubleByteScripts(codes) : [];
  if (scripts.length === 0) return;
  const message = `text in the system font was read as Mac Roman, but looks like ${scripts.join(" or ")}`;
  context.log.loss("unsupported", context.offset, message, { remedy: "script" });
}

/** Reports what is lost when a run has to be drawn by way of Unicode. */
export function reportSubstitution({ family, font, charset, codes, text }: TextRun, context: PictContext): void {
  if (!charset && codes.some((code) => code > 0x7f)) {
    context.loss("unsupported", `the script of font number ${font} is unknown, so its text was read as Mac Roman`);
  }
  if (!context.fonts?.visualText && text.match(RIGHT_TO_LEFT_RUN)) {
    context.loss("approximated", "right-to-left text may be out of order, as the option fonts does not arrange it");
  }
  if (family === undefined) {
    context.remark(
      "font-substituted",
      `font number ${font} has no name in the picture, so ${FALLBACK_FAMILY} stands in`,
    );
  }
  if (text.includes("\ufffd")) {
    const name = printable(family ?? String(font));
    context.loss("unsupported", `a symbol in the font "${name}" has no known Unicode equivalent`);
  }
}

/** How far the halo of outlined or shadowed text reaches right and down; 0 for other text. */
export const haloOf = (face: number): number => (face & Face.outline ? 1 : 0) + (face & Face.shadow ? 2 : 0);

/** The pixels that a face, bold apart, adds to each character's advance, unless its family says otherwise. */
export function faceExtra(face: number): number {
  return haloOf(face) + (face & Face.extend ? 1 : 0) - (face & Face.condense ? 1 : 0);
}
