// The records that only set a value of the state.
import { RADIANS_PER_DEGREE } from "@paleopix/scene/geometry";
import { ALPHA_FUNCTIONS, DrawingMode, Face, MAX_NAME_BYTES } from "../constants.js";
import type { CommandRecord } from "../records.js";
import { PictureContext } from "./context.js";
import { decodeName } from "./encoding.js";
import { clampLength } from "./space.js";
import type { FontState, State } from "./state.js";

/** Shear in radians stays within an eighth of a turn, so a larger value is older Haiku's degrees. */
const MAX_SHEAR_RADIANS = 1.6;
const UPRIGHT_DEGREES = 90;
/** The face bits that come with a style, as against decorations such as underlining. */
const STYLE_FACES = Face.bold | Face.heavy | Face.italic | Face.condensed | Face.light;

/** What a record changes. */
export function settingOf(context: PictureContext, record: CommandRecord): Partial<State> {
  const { state } = context;
  switch (record.kind) {
    case "movePenBy":
      return { pen: { x: clampLength(state.pen.x + record.delta.x), y: clampLength(state.pen.y + record.delta.y) } };
    case "setPenLocation":
      return { pen: record.location };
    case "setPenSize":
      return { penSize: record.size };
    case "setLineMode":
      return { cap: record.cap, join: record.join, miterLimit: record.miterLimit };
    case "setFillRule":
      return { fillRule: record.rule };
    case "setForeColor":
      return { high: record.color };
    case "setBackColor":
      return { low: record.color };
    case "setStipplePattern":
      return { pattern: record.pattern };
    case "setDrawingMode":
      if (record.mode >= DrawingMode.copy && record.mode <= DrawingMode.alpha) return { mode: record.mode };
      context.loss("unsupported", `drawing mode ${record.mode} is not known, so copy mode is used`);
      return { mode: DrawingMode.copy };
    case "setBlendingMode": {
      const { sourceAlpha, alphaFunction } = record;
      if (alphaFunction in ALPHA_FUNCTIONS) return { sourceAlpha, alphaFunction };
      context.loss("unsupported", `alpha function ${alphaFunction} is not known, so overlay is used`);
      return { sourceAlpha, alphaFunction: 0 };
    }
    default:
      return { font: { ...state.font, ...fontSettingOf(context, record) } };
  }
}

function fontSettingOf({ state, isFromBeOS }: PictureContext, record: CommandRecord): Partial<FontState> {
  const plainFace = state.font.face & ~STYLE_FACES;
  switch (record.kind) {
    case "setFontFamily":
      return { family: decodeName(record.name.subarray(0, MAX_NAME_BYTES)), style: "", face: plainFace };
    case "setFontStyle":
      return { style: decodeName(record.name.subarray(0, MAX_NAME_BYTES)), face: plainFace };
    case "setFontSize":
      return { size: record.size };
    case "setFontSpacing":
      return { spacing: record.spacing };
    case "setFontEncoding":
      return { encoding: record.encoding };
    case "setFontFace":
      return { face: record.face };
    case "setFontFalseBoldWidth":
      return { falseBoldWidth: record.width };
    case "setFontRotate":
      return { rotation: isFromBeOS ? record.rotation : record.rotation * RADIANS_PER_DEGREE };
    case "setFontShear": {
      const isDegrees = Math.abs(record.shear) > MAX_SHEAR_RADIANS;
      return { shear: isDegrees ? (record.shear - UPRIGHT_DEGREES) * RADIANS_PER_DEGREE : record.shear };
    }
    default:
      // The flags and the depth only choose how glyphs are anti-aliased.
      return {};
  }
}
