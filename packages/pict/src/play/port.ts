// QuickDraw's drawing state, and the opcodes that change it.
import { BLACK, type Color, hexColor, type Image, WHITE } from "@paleopix/scene";
import type { PixPatRecord, RgbColor, StateRecord } from "../records.js";
import { colorOf, ditherOf, oldColor } from "./colors.js";
import type { PictContext } from "./context.js";
import { decodePixels } from "./pixels.js";

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Eight rows of eight bits, a dither pattern's colour, or a pixel pattern's image. */
export type Pattern = Uint8Array | Color | Image;

export const Mode = {
  srcCopy: 0,
  srcOr: 1,
  patCopy: 8,
  patOr: 9,
  patXor: 10,
  notPatBic: 15,
  hidden: 23,
  blend: 32,
  addPin: 33,
  addOver: 34,
  subPin: 35,
  transparent: 36,
  adMax: 37,
  subOver: 38,
  adMin: 39,
  grayishTextOr: 49,
  hilite: 50,
  ditherCopy: 64,
} as const;
export const PATTERN_SIDE = 8;
export const SOLID_PATTERN = new Uint8Array(PATTERN_SIDE).fill(0xff);

const DEFAULT_HILITE = 0x99cccc;
const PATTERN_SLOTS = {
  bkPat: "backPattern",
  bkPixPat: "backPattern",
  pnPat: "penPattern",
  pnPixPat: "penPattern",
  fillPat: "fillPattern",
  fillPixPat: "fillPattern",
} as const;

export class Port {
  foreground = BLACK;
  background = WHITE;
  hilite = hexColor(DEFAULT_HILITE);
  /** Turns the next operation's xor into highlighting. */
  hiliteNext = false;
  opColor: RgbColor = { red: 0, green: 0, blue: 0 };

  penSize: Size = { width: 1, height: 1 };
  penMode: number = Mode.patCopy;
  ovalSize: Size = { width: 0, height: 0 };
  penPattern: Pattern = SOLID_PATTERN;
  fillPattern: Pattern = SOLID_PATTERN;
  backPattern: Pattern = new Uint8Array(PATTERN_SIDE);

  setPixelPattern({ kind, pattern, color, pixels }: PixPatRecord, context: PictContext): void {
    // The one-bit form stands in if the pixels turn out to be unreadable.
    this[PATTERN_SLOTS[kind]] = color ? (context.exact ? ditherOf : colorOf)(color) : pattern;
    if (pixels) this[PATTERN_SLOTS[kind]] = decodePixels(pixels, context) ?? pattern;
  }

  /** Text settings are left to `TextState`. */
  apply(record: Exclude<StateRecord, { kind: "clip" | "origin" }>): void {
    switch (record.kind) {
      case "bkPat":
      case "pnPat":
      case "fillPat":
        this[PATTERN_SLOTS[record.kind]] = record.pattern;
        break;
      case "pnSize":
        this.penSize = record;
        break;
      case "ovSize":
        this.ovalSize = record;
        break;
      case "pnMode":
        this.penMode = record.mode;
        break;
      case "fgColor":
        this.foreground = oldColor(record.code);
        break;
      case "bkColor":
        this.background = oldColor(record.code);
        break;
      case "rgbFgColor":
        this.foreground = colorOf(record.color);
        break;
      case "rgbBkColor":
        this.background = colorOf(record.color);
        break;
      case "hiliteColor":
        this.hilite = colorOf(record.color);
        break;
      case "defHilite":
        this.hilite = hexColor(DEFAULT_HILITE);
        break;
      case "hiliteMode":
        this.hiliteNext = true;
        break;
      case "opColor":
        this.opColor = record.color;
        break;
      default:
        break;
    }
  }
}
