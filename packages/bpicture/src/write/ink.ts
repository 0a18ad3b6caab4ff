// Blends and paints as drawing modes, colours and patterns: the inverse of play/ink.ts.
import { BLACK, type Blend, type Color, type LeafNode, sameColor, type TilePaint, WHITE } from "@paleopix/scene";
import { compose, isAxisAligned, type Matrix, rectOfSize } from "@paleopix/scene/geometry";
import { indexAt, reduceImage, resampleImage } from "@paleopix/scene/image";
import { isSeeThrough } from "@paleopix/scene/target";
import { ALPHA_FUNCTIONS, DrawingMode, PATTERN_SIZE, SourceAlpha } from "../constants.js";
import { PictureRecorder } from "./recorder.js";

/** A stipple pattern with its colours. Without a pattern, all is in the high colour. */
export interface Stipple {
  readonly high: Color;
  readonly low?: Color;
  readonly pattern?: Uint8Array;
}

interface Mode {
  readonly mode: number;
  readonly alphaFunction?: number;
}

const SOLID_HIGH = new Uint8Array(PATTERN_SIZE).fill(0xff);

const alphaMode = (name: (typeof ALPHA_FUNCTIONS)[number]): Mode => ({
  mode: DrawingMode.alpha,
  alphaFunction: ALPHA_FUNCTIONS.indexOf(name),
});

/** `undefined` for a blend that no drawing mode equals. */
export function modeFor(blend: Blend): Mode | undefined {
  const modeIf = (isEqual: boolean | undefined, mode: number): Mode | undefined => (isEqual ? { mode } : undefined);
  switch (blend.kind) {
    case "bitwise":
      return modeIf(blend.operation === "invert", DrawingMode.invert);
    case "add":
      return modeIf(blend.limit && sameColor(blend.limit, WHITE), DrawingMode.add);
    case "subtract":
      return modeIf(blend.limit && sameColor(blend.limit, BLACK), DrawingMode.subtract);
    case "mix":
      return modeIf(String(blend.weights) === "0.5,0.5,0.5", DrawingMode.blend);
    case "darker-color":
      return { mode: DrawingMode.min };
    case "lighter-color":
      return { mode: DrawingMode.max };
    case "swap":
      return { mode: DrawingMode.select };
    case "difference":
    case "lighten":
    case "darken":
      return alphaMode(blend.kind);
    case "porter-duff":
      return alphaMode(blend.operator);
    default:
      return undefined;
  }
}

/** False where the node's drawing mode would mistreat its source: all but the alpha mode ignore opacity. */
export function fitsBlend(node: LeafNode): boolean {
  const mode = node.blend && modeFor(node.blend)?.mode;
  return mode === undefined || mode === DrawingMode.alpha || !isSeeThrough(node);
}

/** Sets the drawing mode for a node, and the colours and pattern if it has any. */
export function setInk(node: LeafNode, recorder: PictureRecorder, stipple?: Stipple): void {
  const blend = fitsBlend(node) ? node.blend : undefined;
  if (blend !== node.blend) recorder.loss("a transfer mode was dropped, as no rasteriser is at hand to apply it");
  const { mode, alphaFunction } = (blend && modeFor(blend)) ?? plainMode(node);
  recorder.set({ kind: "setDrawingMode", mode });
  if (alphaFunction !== undefined) {
    recorder.set({ kind: "setBlendingMode", sourceAlpha: SourceAlpha.pixel, alphaFunction });
  }
  const ink: Stipple | undefined = blend?.kind === "swap" ? { high: blend.colors[0], low: blend.colors[1] } : stipple;
  if (!ink) return;
  // Inverting acts only on a pattern's set bits, but an opaque source covers everything.
  const pattern = (mode !== DrawingMode.invert && ink.pattern) || SOLID_HIGH;
  recorder.set({ kind: "setForeColor", color: ink.high }, { kind: "setStipplePattern", pattern });
  if (ink.low) recorder.set({ kind: "setBackColor", color: ink.low });
}

function plainMode(node: LeafNode): Mode {
  if (isSeeThrough(node)) return alphaMode("composite");
  // In copy mode, text is smoothed against the low colour instead of the page.
  return { mode: node.kind === "text" ? DrawingMode.over : DrawingMode.copy };
}

/** The pattern that equals a tile under `toPage`, if there is one. */
export function stippleOf({ image, transform, smooth }: TilePaint, toPage: Matrix): Stipple | undefined {
  const placement = compose(toPage, transform);
  const periods = [placement[0] * image.width, placement[3] * image.height];
  const isOnPixels = !smooth && isAxisAligned(placement) && placement.every(Number.isInteger);
  if (!isOnPixels || periods.some((period) => PATTERN_SIZE % period !== 0)) return undefined;
  const cell = reduceImage(resampleImage(image, placement, rectOfSize(PATTERN_SIZE, PATTERN_SIZE), true));
  if (cell.format !== "indexed" || cell.palette.length > 2) return undefined;
  const pattern = new Uint8Array(PATTERN_SIZE);
  for (let y = 0; y < PATTERN_SIZE; y++) {
    for (let x = 0; x < PATTERN_SIZE; x++) pattern[y] = (pattern[y] << 1) | indexAt(cell, x, y);
  }
  const [low, high = low] = cell.palette;
  return { high, low, pattern };
}
