import {
  type Clip,
  type Geometry,
  type GradientPaint,
  type GroupNode,
  type ImageNode,
  type LeafNode,
  PathBuilder,
  rgb,
  type SceneNode,
  type ShapeNode,
  solid,
  WHITE,
} from "@paleopix/scene";
import { compose, EMPTY_RECT, IDENTITY, invert, regionBounds, transformRect } from "@paleopix/scene/geometry";
import { decimalsUnder, denseRegionMask, toPlainClip } from "@paleopix/scene/target";
import { glyphsToRegion } from "@paleopix/scene/text";
import { Content } from "./content.js";
import type { Context } from "./context.js";
import { boxArray, pathOperators, rectOperator, ruleSuffix } from "./geometry.js";
import { placeImage, placeStencil, setCompositing, setPaint } from "./paint.js";
import type { Reference } from "./pdfkit.js";
import { drawHiddenText, drawText } from "./text.js";

type Draw = (context: Context) => void;
type PaintedNode = Exclude<LeafNode, ImageNode>;

/** PDF/A allows 28 saved states, and a leaf takes up to two. */
const MAX_ARCHIVAL_DEPTH = 26;

/** Every blend must be one that PDF has. */
export function drawNodes(nodes: readonly SceneNode[], context: Context): void {
  for (const node of nodes) {
    if (node.kind === "group") drawGroup(node, context);
    else if (node.kind === "image") drawImage(node, context);
    else if (node.paint.kind === "gradient") drawWithGradient(node, node.paint, context);
    else drawPainted(node, context);
  }
}

function drawPainted(node: PaintedNode, context: Context): void {
  if (node.paint.kind === "tile" && !invert(node.paint.transform)) return;
  if (node.kind === "shape") return drawShape(node, context);
  if (node.kind === "text") return drawText(node, context);
  const ink = glyphsToRegion(node);
  drawShape({ ...node, kind: "shape", geometry: ink }, context);
  drawHiddenText(node, regionBounds(ink), context);
}

function drawShape(node: ShapeNode, context: Context): void {
  const dense = !node.stroke && denseRegionMask(node.geometry, WHITE);
  if (dense) {
    setPaint(node, context);
    return placeStencil(dense.image, dense.transform, context);
  }
  const path = pathOperators(node.geometry, decimalsUnder(context.toPixels));
  if (!path) return;
  setPaint(node, context);
  context.content.add(`${path} ${node.stroke ? "S" : `f${ruleSuffix(node.geometry)}`}`);
}

function drawImage({ image, transform, smooth, blend }: ImageNode, context: Context): void {
  if (image.width * image.height === 0 || !invert(transform)) return;
  setCompositing(255, blend, context);
  placeImage(image, transform, smooth, context);
}

/** PDF gradients are opaque, so alpha goes into a mask with the same gradient in grey. */
function drawWithGradient(node: PaintedNode, gradient: GradientPaint, context: Context): void {
  if (gradient.stops.every(({ color }) => color.a === 255)) return drawPainted(node, context);
  const stops = gradient.stops.map(({ position, color: { a } }) => ({ position, color: rgb(a, a, a) }));
  const geometry = new PathBuilder().rect(context.area).build();
  const opacity: ShapeNode = { kind: "shape", geometry, paint: { ...gradient, stops } };
  context.content.saving(() => drawMasked([opacity], (inner) => drawPainted(node, inner), context));
}

function drawGroup({ children, transform, clip, offset = 0 }: GroupNode, outer: Context): void {
  if (!transform && !clip) return drawNodes(children, outer);
  const inverse = invert(transform ?? IDENTITY);
  if (!inverse) return;
  if (outer.isArchival && outer.content.depth >= MAX_ARCHIVAL_DEPTH) {
    outer.log.loss("unsupported", offset, "groups are nested deeper than PDF/A allows, so the file may not conform");
  }
  const toPixels = compose(outer.toPixels, transform ?? IDENTITY);
  const context = { ...outer, toPixels, area: transformRect(inverse, outer.area) };
  context.content.saving(() => {
    if (transform) context.content.transform(transform);
    if (clip) drawClipped(clip, (inner) => drawNodes(children, inner), context);
    else drawNodes(children, context);
  });
}

function drawClipped(clip: Clip, draw: Draw, context: Context): void {
  const plain = toPlainClip(clip, context.area);
  if ("luminance" in plain) return drawMasked(plain.luminance, draw, context);
  const dense = denseRegionMask(plain.geometry, WHITE);
  if (dense) return drawMasked([{ kind: "shape", geometry: plain.geometry, paint: solid(WHITE) }], draw, context);
  clipTo(plain.geometry, context);
  draw(context);
}

function clipTo(geometry: Geometry, { content, toPixels }: Context): void {
  const path = pathOperators(geometry, decimalsUnder(toPixels)) || rectOperator(EMPTY_RECT);
  content.add(`${path} W${ruleSuffix(geometry)} n`);
}

function drawMasked(luminance: readonly SceneNode[], draw: Draw, context: Context): void {
  const { content, objects } = context;
  if (content.isMasked) {
    // A new mask would replace the one in force, except inside a form of its own.
    const nested = form((inner) => drawMasked(luminance, draw, inner), context);
    setCompositing(255, undefined, context);
    content.add(`${content.name("XObject", nested)} Do`);
    return;
  }
  const mask = form((inner) => drawNodes(luminance, inner), context, "DeviceRGB");
  // Some viewers draw the mask with the alpha and blend that are in force.
  setCompositing(255, undefined, context);
  content.setMask(objects.share({ SMask: { Type: "Mask", S: "Luminosity", G: mask } }));
  draw(context);
}

/** A transparency group in the current space. */
function form(draw: Draw, context: Context, colorSpace?: string): Reference {
  const content = new Content();
  draw({ ...context, content });
  const dictionary = {
    Type: "XObject",
    Subtype: "Form",
    BBox: boxArray(context.area),
    Group: { S: "Transparency", CS: colorSpace },
    Resources: content.resources,
  };
  return context.objects.share(dictionary, content.toString());
}
