import { type GradientPaint, type Paint, solid } from "@paleopix/scene";
import {
  insetRect,
  type Point,
  type Rect,
  rectOfSize,
  rectToRect,
  roundOutRect,
  samePoint,
} from "@paleopix/scene/geometry";
import { colorAlong, createRgbaImage, packColor } from "@paleopix/scene/image";
import { WORK } from "@paleopix/scene/play";
import { GRADIENT_END } from "../constants.js";
import type { BGradient } from "../records.js";
import { PictureContext } from "./context.js";
import { colorInMode } from "./ink.js";
import { clampLength, toPenSpace } from "./space.js";

type Stops = GradientPaint["stops"];

/** How far from its centre a diamond gradient reaches its last colour. */
const DIAMOND_RADIUS = 100;
const MAX_SAMPLES_ACROSS = 1024;

/** The paint for a figure within `bounds`, as Haiku draws it; `undefined` for a gradient that draws nothing. */
export function gradientPaint(context: PictureContext, gradient: BGradient, bounds: Rect): Paint | undefined {
  if (gradient.type === "none" || gradient.stops.length === 0) return undefined;
  const { state } = context;
  context.spend(gradient.stops.length);
  const stops = gradient.stops
    .map(({ color, position }) => ({
      position: Math.max(0, Math.min(1, position / GRADIENT_END)),
      color: colorInMode(state, color),
    }))
    .sort((one, other) => one.position - other.position);
  const last = solid(stops[stops.length - 1].color);
  if (gradient.type === "linear") {
    const from = toPenSpace(state.space, gradient.start);
    const to = toPenSpace(state.space, gradient.end);
    return samePoint(from, to) ? last : { kind: "gradient", shape: { kind: "linear", from, to }, stops };
  }
  const center = toPenSpace(state.space, gradient.center);
  if (gradient.type === "diamond") {
    return sampled(context, stops, center, bounds, (x, y) => Math.max(Math.abs(x), Math.abs(y)) / DIAMOND_RADIUS);
  }
  if (gradient.type === "conic") {
    return sampled(context, stops, center, bounds, (x, y) => Math.abs(Math.atan2(y, x)) / Math.PI);
  }
  // Haiku ignores the focus, and does not scale the radius.
  const radius = clampLength(gradient.radius);
  return radius > 0 ? { kind: "gradient", shape: { kind: "radial", center, radius }, stops } : last;
}

/** A gradient that the Scene lacks, as one smooth tile. `positionAt` takes a distance from the centre. */
function sampled(
  context: PictureContext,
  stops: Stops,
  center: Point,
  bounds: Rect,
  positionAt: (x: number, y: number) => number,
): Paint {
  // A margin of one sample keeps the tile's far side from bleeding in when it is interpolated.
  const pitch = Math.ceil(Math.max(1, bounds.right - bounds.left, bounds.bottom - bounds.top) / MAX_SAMPLES_ACROSS);
  const { left, top, right, bottom } = insetRect(roundOutRect(bounds), -pitch);
  const width = Math.ceil((right - left) / pitch);
  const height = Math.ceil((bottom - top) / pitch);
  context.spend(WORK.palette + width * height * WORK.computedPixel);
  const ramp = Uint32Array.from({ length: GRADIENT_END + 1 }, (_, at) =>
    packColor(colorAlong(stops, at / GRADIENT_END)),
  );
  const image = createRgbaImage(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  for (let row = 0; row < height; row++) {
    const y = top + (row + 0.5) * pitch - center.y;
    for (let column = 0; column < width; column++) {
      const position = Math.min(1, positionAt(left + (column + 0.5) * pitch - center.x, y));
      pixels[row * width + column] = ramp[Math.round(position * GRADIENT_END)];
    }
  }
  const transform = rectToRect(rectOfSize(width, height), rectOfSize(width * pitch, height * pitch, left, top));
  return { kind: "tile", image, transform, smooth: true };
}
