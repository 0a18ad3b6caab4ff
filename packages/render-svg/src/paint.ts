import type { Color, GradientPaint, Paint, Stroke, TilePaint } from "@paleopix/scene";
import { compose, DEFAULT_MITER_LIMIT, IDENTITY, type Matrix } from "@paleopix/scene/geometry";
import { formatNumber, tileShapes } from "@paleopix/scene/target";
import type { Context } from "./context.js";
import { geometryElement } from "./geometry.js";
import { samplingAttributes } from "./images.js";
import { type Attributes, colorValue, element, opacityValue, transformValue } from "./xml.js";

/** `toElement` leads from the node's space to the element's, where the element has a transform of its own. */
export function paintAttributes(
  role: "fill" | "stroke",
  paint: Paint,
  context: Context,
  toElement: Matrix = IDENTITY,
): Attributes {
  if (paint.kind === "solid") return colorAttributes(role, paint.color);
  const server = paint.kind === "tile" ? pattern(paint, context, toElement) : gradient(paint, context, toElement);
  return { [role]: `url(${server})` };
}

export function colorAttributes(role: "fill" | "stroke", color: Color): Attributes {
  const value = colorValue(color);
  return { [role]: role === "fill" && value === "#000" ? undefined : value, [`${role}-opacity`]: opacityValue(color) };
}

/** `scale` takes the stroke's lengths to the element's space. */
export function strokeAttributes(stroke: Stroke, scale = 1): Attributes {
  const { cap = "butt", join = "miter", miterLimit = DEFAULT_MITER_LIMIT, dash = [], dashOffset = 0 } = stroke;
  const width = stroke.width * scale;
  const isDashed = dash.some((length) => length > 0);
  return {
    "stroke-width": width === 1 ? undefined : width,
    "stroke-linecap": cap === "butt" ? undefined : cap,
    "stroke-linejoin": join === "miter" ? undefined : join,
    "stroke-miterlimit": join === "miter" && miterLimit !== DEFAULT_MITER_LIMIT ? Math.max(1, miterLimit) : undefined,
    "stroke-dasharray": isDashed ? dash.map((length) => formatNumber(length * scale, 6)).join(" ") : undefined,
    "stroke-dashoffset": (isDashed && dashOffset * scale) || undefined,
  };
}

/** Set on the root, so that strokes need not repeat it. */
export const STROKE_DEFAULTS: Attributes = { "stroke-miterlimit": DEFAULT_MITER_LIMIT };

function gradient({ shape, stops }: GradientPaint, { definitions }: Context, toElement: Matrix): string {
  const placement =
    shape.kind === "linear"
      ? { x1: shape.from.x, y1: shape.from.y, x2: shape.to.x, y2: shape.to.y }
      : { cx: shape.center.x, cy: shape.center.y, r: Math.max(0, shape.radius) };
  const content = stops.map(({ position, color }) =>
    element("stop", { offset: position, "stop-color": colorValue(color), "stop-opacity": opacityValue(color) }),
  );
  const space = { gradientUnits: "userSpaceOnUse", gradientTransform: transformValue(toElement) };
  return definitions.define(`${shape.kind}Gradient`, { ...space, ...placement }, content.join(""));
}

function pattern(tile: TilePaint, context: Context, toElement: Matrix): string {
  const { width, height } = tile.image;
  const patternTransform = transformValue(compose(toElement, tile.transform));
  const attributes = { patternUnits: "userSpaceOnUse", width, height, patternTransform };
  return context.definitions.define("pattern", attributes, tileContent(tile, context));
}

const MAX_REMEMBERED_BYTES = 256;

/** A drawing may use one pattern thousands of times, each time as a new image. */
function tracedTile(tile: TilePaint, { tiles }: Context): string | undefined {
  const { image, smooth } = tile;
  if (image.data.length > MAX_REMEMBERED_BYTES) return traceTile(tile);
  const key = JSON.stringify({ ...image, data: image.data.join(), smooth });
  if (!tiles.has(key)) tiles.set(key, traceTile(tile));
  return tiles.get(key);
}

function traceTile(tile: TilePaint): string | undefined {
  const shapes = tileShapes(tile)?.map(({ region, color }) => {
    const [name, outline] = geometryElement(region, 0);
    return element(name, { ...outline, ...colorAttributes("fill", color) });
  });
  return shapes?.join("");
}

function tileContent(tile: TilePaint, context: Context): string {
  const shapes = tracedTile(tile, context);
  if (shapes !== undefined) return shapes;
  const { image, transform, smooth = false } = tile;
  const toPixels = compose(context.toPixels, transform);
  const sampling = samplingAttributes(toPixels, context.screenScale, smooth);
  return element("use", { "xlink:href": context.images.share(image, toPixels, smooth), ...sampling });
}
