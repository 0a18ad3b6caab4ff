// Blends as QuickDraw's transfer modes.
import { BLACK, type Blend, type Color, WHITE } from "@paleopix/scene";
import { Mode, SOLID_PATTERN } from "../play/port.js";
import type { RgbColor } from "../records.js";
import { rgbColorOf } from "./pixels.js";
import type { PictRecorder } from "./recorder.js";

const FULL_WEIGHT = 0xffff;

/** The pen mode for a blend of an opaque colour, with the OpColor it needs. `undefined` if there is none. */
export function penModeOf(blend: Blend): { mode: number; opColor?: RgbColor } | undefined {
  switch (blend.kind) {
    case "bitwise":
      return blend.operation === "invert" ? { mode: Mode.patXor } : undefined;
    case "darken":
      return { mode: Mode.adMin };
    case "lighten":
      return { mode: Mode.adMax };
    case "add":
      if (!blend.limit) return { mode: Mode.addOver };
      return { mode: Mode.addPin, opColor: rgbColorOf(blend.limit) };
    case "subtract":
      if (!blend.limit) return { mode: Mode.subOver };
      return { mode: Mode.subPin, opColor: rgbColorOf(blend.limit) };
    case "mix": {
      const [red, green, blue] = blend.weights.map((weight) => Math.round(weight * FULL_WEIGHT));
      return { mode: Mode.blend, opColor: { red, green, blue } };
    }
    default:
      return undefined;
  }
}

export function setColors(recorder: PictRecorder, foreground: Color = BLACK, background: Color = WHITE): void {
  recorder.set({ kind: "rgbFgColor", color: rgbColorOf(foreground) });
  recorder.set({ kind: "rgbBkColor", color: rgbColorOf(background) });
}

/** Makes the pen paint one colour. Alpha becomes the blend mode. */
export function setSolidPen(recorder: PictRecorder, color: Color, blend?: Blend): void {
  const weight = color.a / 255;
  const effect = blend ?? (weight < 1 ? { kind: "mix", weights: [weight, weight, weight] } : undefined);
  const { mode = Mode.patCopy, opColor } = (effect && penModeOf(effect)) ?? {};
  recorder.set({ kind: "rgbFgColor", color: rgbColorOf(color) });
  recorder.set({ kind: "pnPat", pattern: SOLID_PATTERN }, "penPattern");
  recorder.set({ kind: "pnMode", mode });
  if (opColor) recorder.set({ kind: "opColor", color: opColor });
}
