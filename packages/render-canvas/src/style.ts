import { snapTile } from "@paleopix/render-pixels";
import type { Color, GradientPaint, Paint, TilePaint } from "@paleopix/scene";
import { compose, invert, type Matrix, meanScale, transformPoint } from "@paleopix/scene/geometry";
import { toRgba } from "@paleopix/scene/image";
import { type CanvasContext, type Gradient, type DrawTarget, withImageCanvas } from "./canvas.js";

export function cssColor({ r, g, b, a }: Color): string {
  return `#${(2 ** 32 + r * 2 ** 24 + (g << 16) + (b << 8) + a).toString(16).slice(1)}`;
}

/** A paint as a fill or stroke style. `toOutput` takes it to output pixels, and `toUser` those to the context's space. */
export function styleOf(target: DrawTarget, paint: Paint, toOutput: Matrix, toUser: Matrix): string | object {
  if (paint.kind === "solid") return cssColor(paint.color);
  if (paint.kind === "tile") return patternOf(target, snapTile(paint, toOutput), toUser);
  const gradient = emptyGradient(target.context, paint.shape, compose(toUser, toOutput));
  if (!gradient) return cssColor(paint.stops[paint.stops.length - 1].color);
  for (const { position, color } of paint.stops)
    gradient.addColorStop(Math.max(0, Math.min(1, position)), cssColor(color));
  return gradient;
}

function patternOf(target: DrawTarget, tile: TilePaint, toUser: Matrix): string | object {
  const pattern = withImageCanvas(target, toRgba(tile.image), (canvas) =>
    target.context.createPattern(canvas, "repeat"),
  );
  const transform = compose(toUser, tile.transform);
  if (!pattern || !invert(transform)) return "transparent";
  const [a, b, c, d, e, f] = transform;
  pattern.setTransform({ a, b, c, d, e, f });
  target.context.imageSmoothingEnabled = tile.smooth ?? false;
  return pattern;
}

/** `undefined` for a gradient of no extent. */
function emptyGradient(context: CanvasContext, shape: GradientPaint["shape"], transform: Matrix): Gradient | undefined {
  if (shape.kind === "radial") {
    const { x, y } = transformPoint(transform, shape.center);
    const radius = shape.radius * meanScale(transform);
    return radius > 0 && Number.isFinite(x + y + radius)
      ? context.createRadialGradient(x, y, 0, x, y, radius)
      : undefined;
  }
  // A skew turns the lines of equal colour differently from the axis, so the axis is found anew, square to them.
  const [a, b, c, d] = transform;
  const dx = shape.to.x - shape.from.x;
  const dy = shape.to.y - shape.from.y;
  const normal = { x: d * dx - b * dy, y: a * dy - c * dx };
  const length = ((a * d - b * c) * (dx * dx + dy * dy)) / (normal.x ** 2 + normal.y ** 2);
  const { x, y } = transformPoint(transform, shape.from);
  const endX = x + normal.x * length;
  const endY = y + normal.y * length;
  return Number.isFinite(endX + endY) ? context.createLinearGradient(x, y, endX, endY) : undefined;
}
