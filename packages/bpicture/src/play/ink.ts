// A drawing mode decides two things: the colour that each source pixel really lays down, and how that meets the page.
import { BLACK, type Blend, type Color, type Paint, sameColor, solid, TRANSPARENT, WHITE } from "@paleopix/scene";
import { IDENTITY, invert } from "@paleopix/scene/geometry";
import { ALPHA_FUNCTIONS, DrawingMode, PATTERN_SIZE, SourceAlpha } from "../constants.js";
import type { State } from "./state.js";

export const modeOf = ({ masking, mode }: State): number => (masking ? DrawingMode.alpha : mode);

export const usesConstantAlpha = (state: State): boolean =>
  state.mode === DrawingMode.alpha && state.sourceAlpha === SourceAlpha.constant && !state.masking;

const opaque = (color: Color): Color => ({ ...color, a: 255 });

/** What a source colour lays down. `isInk` is false for the clear bits of a pattern. */
export function colorInMode(state: State, color: Color, isInk = true): Color {
  switch (modeOf(state)) {
    case DrawingMode.over:
    case DrawingMode.invert:
    case DrawingMode.select:
      return isInk ? opaque(color) : TRANSPARENT;
    case DrawingMode.erase:
      return isInk ? opaque(state.low) : TRANSPARENT;
    case DrawingMode.alpha:
      return usesConstantAlpha(state) ? { ...color, a: state.high.a } : color;
    default:
      return opaque(color);
  }
}

export function blendOf(state: State): Blend | undefined {
  if (state.masking) return undefined;
  switch (state.mode) {
    case DrawingMode.invert:
      return { kind: "bitwise", operation: "invert" };
    case DrawingMode.add:
      return { kind: "add", limit: WHITE };
    case DrawingMode.subtract:
      return { kind: "subtract", limit: BLACK };
    case DrawingMode.blend:
      return { kind: "mix", weights: [0.5, 0.5, 0.5] };
    case DrawingMode.min:
      return { kind: "darker-color" };
    case DrawingMode.max:
      return { kind: "lighter-color" };
    case DrawingMode.select:
      return { kind: "swap", colors: [opaque(state.high), opaque(state.low)] };
    case DrawingMode.alpha:
      return usesConstantAlpha(state) ? undefined : alphaBlend(ALPHA_FUNCTIONS[state.alphaFunction]);
    default:
      return undefined;
  }
}

function alphaBlend(name: (typeof ALPHA_FUNCTIONS)[number]): Blend | undefined {
  if (name === "overlay" || name === "composite") return undefined;
  if (name === "difference" || name === "lighten" || name === "darken") return { kind: name };
  return { kind: "porter-duff", operator: name };
}

/** The current pattern, which stays on the page's pixel grid whatever the transform. */
export function patternPaint(state: State): Paint {
  const { pattern } = state;
  const high = colorInMode(state, state.high);
  const low = colorInMode(state, state.low, false);
  if (pattern.every((row) => row === 0)) return solid(low);
  if (pattern.every((row) => row === 0xff) || sameColor(high, low)) return solid(high);
  const width = PATTERN_SIZE;
  const height = PATTERN_SIZE;
  const palette = [low, high];
  return {
    kind: "tile",
    image: { format: "indexed", depth: 1, width, height, stride: 1, data: pattern, palette },
    transform: invert(state.space.toPage) ?? IDENTITY,
  };
}
