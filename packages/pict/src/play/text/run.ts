import { printable } from "@paleopix/bytes";
import { macCharset, macFontCharset, macRoman } from "@paleopix/charsets";
import type { Point } from "@paleopix/scene/geometry";
import { FALLBACK_FAMILY, familyOf } from "../../font-families.js";
import type { PictContext } from "../context.js";

export const Face = { bold: 1, italic: 2, underline: 4, outline: 8, shadow: 16, condense: 32, extend: 64 } as const;

/** One text opcode, with all that the port says about it. */
export interface TextRun {
  readonly codes: Uint8Array;
  readonly text: string;
  /** The left end of the baseline, in the scene, and how far into that pixel the pen is. */
  readonly at: Point;
  readonly fraction: number;
  /** Absent if the picture gives only a number that means nothing to us. */
  readonly family?: string;
  readonly font: number;
  readonly size: number;
  readonly face: number;
  readonly ratio: Point;
  readonly fractionalWidths: boolean;
  readonly spaceExtra: number;
  readonly characterExtra: number;
}

const DEFAULT_SIZE = 12;
export const DEFAULT_FRACTION = 0.5;
const CHICAGO_SYMBOLS: Readonly<Record<string, string | undefined>> = { "\x11": "⌘", "\x12": "✓", "\x13": "◆" };
const RIGHT_TO_LEFT_RUN = /[\u0590-\u06ff][\u0590-\u06ff ]*[\u0590-\u06ff]/g;

export function runOf(codes: Uint8Array, at: Point, context: PictContext): TextRun {
  const { port } = context;
  const { font, face, fractionalWidths, spaceExtra } = port;
  const family = familyOf(font, port.fontNames.get(font));
  const size = port.textSize > 0 ? port.textSize : DEFAULT_SIZE;
  return {
    codes,
    at,
    family,
    font,
    size,
    face,
    fractionalWidths,
    spaceExtra,
    text: decode(codes, family ?? FALLBACK_FAMILY, context),
    fraction: port.penFraction ?? DEFAULT_FRACTION,
    ratio: port.textRatio,
    characterExtra: (port.characterExtra + port.justifyExtra) * size,
  };
}

function decode(codes: Uint8Array, family: string, context: PictContext): string {
  const { port } = context;
  const { script } = context.options;
  const charset = script !== undefined && port.font <= 1 ? macCharset(script) : macFontCharset(family, port.font);
  if (!charset && codes.some((code) => code > 0x7f)) {
    context.loss("unsupported", `the script of font number ${port.font} is unknown, so its text was read as Mac Roman`);
  }
  return (charset ?? macRoman)
    .decode(codes)
    .replace(/\p{Cc}/gu, (control) =>
      control === "\t" ? " " : family === "Chicago" ? (CHICAGO_SYMBOLS[control] ?? "") : "",
    )
    .replace(RIGHT_TO_LEFT_RUN, (letters) => [...letters].reverse().join(""));
}

/** Reports what is lost when a run has to be drawn by way of Unicode. */
export function reportSubstitution({ family, font, text }: TextRun, context: PictContext): void {
  if (family === undefined) {
    context.remark(
      "font-substituted",
      `font number ${font} has no name in the picture, so ${FALLBACK_FAMILY} stands in`,
    );
  }
  if (text.includes("\ufffd")) {
    context.loss(
      "unsupported",
      `a symbol in the font "${printable(family ?? String(font))}" has no known Unicode equivalent`,
    );
  }
}

/** How far the halo of outlined or shadowed text reaches right and down; 0 for other text. */
export const haloOf = (face: number): number => (face & Face.outline ? 1 : 0) + (face & Face.shadow ? 2 : 0);

/** The pixels that a face, bold apart, adds to each character's advance. */
export function faceExtra(face: number): number {
  return haloOf(face) + (face & Face.extend ? 1 : 0) - (face & Face.condense ? 1 : 0);
}
