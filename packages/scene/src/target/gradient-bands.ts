import { keepWhere } from "../geometry/clip-polygon.js";
import { type Point, type Rect, rectCorners } from "../geometry/rect.js";
import { type Color, type GradientPaint, rgb, sameColor } from "../model/paint.js";

/** A convex, clockwise polygon. It shows its colour wherever the next band, which lies within it, does not cover. */
export interface GradientBand {
  readonly polygon: readonly Point[];
  readonly color: Color;
}

const CIRCLE_SIDES = 64;

/** A gradient over `area` as flat colours, for a target with no gradients. The first band is the whole area. */
export function gradientBands({ shape, stops }: GradientPaint, area: Rect, steps = 64): GradientBand[] {
  const whole = rectCorners(area);
  // A radial gradient is laid from the outside in.
  const positionAt = (progress: number): number => (shape.kind === "linear" ? progress : 1 - progress);
  const bands: GradientBand[] = [{ polygon: whole, color: colorAlong(stops, positionAt(0)) }];
  for (let step = 1; step <= steps; step++) {
    const color = colorAlong(stops, positionAt(step / steps));
    if (sameColor(color, bands[bands.length - 1].color)) continue;
    const edge = positionAt((step - 0.5) / steps);
    const polygon = shape.kind === "linear" ? beyond(whole, shape, edge) : circle(shape.center, shape.radius * edge);
    bands.push({ polygon, color });
  }
  return bands;
}

function beyond(
  polygon: readonly Point[],
  { from, to }: { from: Point; to: Point },
  position: number,
): readonly Point[] {
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  return keepWhere(polygon, ({ x, y }) => (x - from.x) * dx + (y - from.y) * dy - position * (dx * dx + dy * dy));
}

function circle({ x, y }: Point, radius: number): Point[] {
  return Array.from({ length: CIRCLE_SIDES }, (_, side) => {
    const angle = (2 * Math.PI * side) / CIRCLE_SIDES;
    return { x: x + radius * Math.cos(angle), y: y + radius * Math.sin(angle) };
  });
}

/** The colour of a gradient at a position from 0 to 1. */
export function colorAlong(stops: GradientPaint["stops"], position: number): Color {
  const next = stops.findIndex((stop) => stop.position > position);
  if (next <= 0) return stops[next === 0 ? 0 : stops.length - 1].color;
  const from = stops[next - 1];
  const to = stops[next];
  const fraction = (position - from.position) / (to.position - from.position);
  const mix = (channel: keyof Color): number =>
    Math.round(from.color[channel] + (to.color[channel] - from.color[channel]) * fraction);
  return rgb(mix("r"), mix("g"), mix("b"), mix("a"));
}
