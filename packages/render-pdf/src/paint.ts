import {
  type Blend,
  type Color,
  type GradientPaint,
  type Image,
  type Paint,
  solid,
  type Stroke,
  type TilePaint,
} from "@paleopix/scene";
import { compose, DEFAULT_MITER_LIMIT, type Matrix, modulo, regionRects, scaling } from "@paleopix/scene/geometry";
import { formatMatrix, tileShapes } from "@paleopix/scene/target";
import { Content } from "./content.js";
import type { Context } from "./context.js";
import { numberArray, numbers, pathOperators } from "./geometry.js";
import type { Dictionary, Reference } from "./pdfkit.js";

const CAPS = { butt: 0, round: 1, square: 2 };
const JOINS = { miter: 0, round: 1, bevel: 2 };
const PATTERN_TYPE = { tiling: 1, shading: 2 };
const SHADING_TYPE = { linear: 2, radial: 3 };
const FUNCTION_TYPE = { interpolation: 2, stitching: 3 };
const COLORED_PATTERN = 1;
// Tiles may be distorted by less than a pixel, so that they leave no gaps.
const CONSTANT_SPACING = 1;
const MAX_HATCH_RECTS = 15;

/** Makes the next fill, or with `stroke` the next stroke, use a paint. A gradient's alpha is ignored. */
export function setPaint(
  { paint, stroke, blend }: { paint: Paint; stroke?: Stroke; blend?: Blend },
  context: Context,
): void {
  const { content } = context;
  setCompositing(paint.kind === "solid" ? paint.color.a : 255, blend, context);
  if (stroke) content.set("line", lineOperators(stroke));
  if (paint.kind === "solid") {
    content.set(stroke ? "stroke" : "fill", `${numbers(components(paint.color), 4)} ${stroke ? "RG" : "rg"}`);
    return;
  }
  const name = content.name("Pattern", paint.kind === "tile" ? tiling(paint, context) : shading(paint, context));
  if (stroke) content.set("stroke", `/Pattern CS ${name} SCN`);
  else content.set("fill", `/Pattern cs ${name} scn`);
}

/** The blend must be one that PDF has. */
export function setCompositing(alpha: number, blend: Blend | undefined, { content, objects }: Context): void {
  const mode = blend ? blend.kind[0].toUpperCase() + blend.kind.slice(1) : "Normal";
  const state = objects.share({ ca: alpha / 255, CA: alpha / 255, BM: mode });
  content.set("compositing", `${content.name("ExtGState", state)} gs`);
}

/** Draws an image whose pixels `transform` takes to the current space. */
export function placeImage(image: Image, transform: Matrix, smooth: boolean | undefined, context: Context): void {
  placeXObject(context.images.embed(image, smooth, context.iccProfile), image, transform, context);
}

/** Fills the set bits of a 1-bit image with the current paint. */
export function placeStencil(image: Image, transform: Matrix, context: Context): void {
  const size = { Width: image.width, Height: image.height };
  const stencil = { Type: "XObject", Subtype: "Image", ...size, ImageMask: true, Decode: [1, 0] };
  placeXObject(context.objects.add(stencil, image.data), image, transform, context);
}

function placeXObject(object: Reference, image: Image, transform: Matrix, { content }: Context): void {
  const name = content.name("XObject", object);
  // PDF draws every image upwards into a square of side 1.
  const fromSquare: Matrix = [image.width, 0, 0, -image.height, 0, image.height];
  content.add(`q ${formatMatrix(compose(transform, fromSquare))} cm ${name} Do Q`);
}

function components({ r, g, b }: Color): number[] {
  return [r / 255, g / 255, b / 255];
}

function lineOperators({
  width,
  cap = "butt",
  join = "miter",
  miterLimit = DEFAULT_MITER_LIMIT,
  dash = [],
  dashOffset = 0,
}: Stroke): string {
  const isDashed = dash.some((length) => length >= 1e-6) && dash.every((length) => length >= 0);
  // PDF has no negative offsets. Twice the sum is a whole period even of an odd number of lengths.
  const period = 2 * dash.reduce((sum, length) => sum + length, 0);
  const dashes = isDashed ? `[${numbers(dash)}] ${numbers([modulo(dashOffset, period)])}` : "[] 0";
  return `${numbers([Math.abs(width)])} w ${CAPS[cap]} J ${JOINS[join]} j ${numbers([Math.max(1, miterLimit)])} M ${dashes} d`;
}

/**
 * A hatch is drawn as shapes, because Poppler can crop an image's last row, which may hold its only line. A dither is
 * drawn as an image, because Poppler draws many small shapes far too dark.
 */
function drawTile(tile: TilePaint, context: Context): void {
  const shapes = tileShapes(tile);
  if (shapes && shapes.flatMap(({ region }) => regionRects(region)).length <= MAX_HATCH_RECTS) {
    for (const { region, color } of shapes) {
      setPaint({ paint: solid(color) }, context);
      context.content.add(`${pathOperators(region, 0)} f`);
    }
    return;
  }
  const image = tile.smooth ? tile.image : context.images.sharpTile(tile.image);
  placeImage(image, scaling(tile.image.width / image.width, tile.image.height / image.height), tile.smooth, context);
}

function tiling(tile: TilePaint, outer: Context): Reference {
  const { width, height } = tile.image;
  const context = { ...outer, content: new Content() };
  drawTile(tile, context);
  const dictionary = {
    PatternType: PATTERN_TYPE.tiling,
    PaintType: COLORED_PATTERN,
    TilingType: CONSTANT_SPACING,
    BBox: [0, 0, width, height],
    XStep: width,
    YStep: height,
    Matrix: numberArray(compose(outer.content.toStream, tile.transform)),
    Resources: context.content.resources,
  };
  return outer.objects.share(dictionary, context.content.toString());
}

function shading({ shape, stops }: GradientPaint, { objects, content }: Context): Reference {
  const coordinates =
    shape.kind === "linear"
      ? [shape.from.x, shape.from.y, shape.to.x, shape.to.y]
      : [shape.center.x, shape.center.y, 0, shape.center.x, shape.center.y, Math.max(0, shape.radius)];
  const Shading = {
    ShadingType: SHADING_TYPE[shape.kind],
    ColorSpace: "DeviceRGB",
    Coords: numberArray(coordinates),
    Function: objects.share(colorFunction(stops)),
    Extend: [true, true],
  };
  return objects.share({ PatternType: PATTERN_TYPE.shading, Shading, Matrix: numberArray(content.toStream) });
}

function colorFunction(stops: GradientPaint["stops"]): Dictionary {
  const all = [{ ...stops[0], position: 0 }, ...stops, { ...stops[stops.length - 1], position: 1 }];
  const spans = all
    .slice(1)
    .map((to, index) => ({ from: all[index], to }))
    .filter(({ from, to }) => to.position > from.position);
  return {
    FunctionType: FUNCTION_TYPE.stitching,
    Domain: [0, 1],
    Functions: spans.map(({ from, to }) => ({
      FunctionType: FUNCTION_TYPE.interpolation,
      Domain: [0, 1],
      C0: components(from.color),
      C1: components(to.color),
      N: 1,
    })),
    Bounds: numberArray(spans.slice(1).map(({ from }) => from.position)),
    Encode: spans.flatMap(() => [0, 1]),
  };
}
