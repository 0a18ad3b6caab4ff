import {
  type Clip,
  type GroupNode,
  type ImageNode,
  type LeafNode,
  type SceneNode,
  type ShapeNode,
  WHITE,
} from "@paleopix/scene";
import {
  compose,
  geometryBounds,
  insetRect,
  invert,
  type Rect,
  rectRegion,
  transformRect,
} from "@paleopix/scene/geometry";
import { decimalsUnder, denseRegionMask, toPlainClip } from "@paleopix/scene/target";
import type { Context } from "./context.js";
import { fillRuleValue, geometryElement } from "./geometry.js";
import { samplingAttributes } from "./images.js";
import { edgeRendering, glyphsElement, outlinedElement, shapeElement } from "./shapes.js";
import { textElements } from "./text.js";
import { type Attributes, boxAttributes, element, lines, transformValue } from "./xml.js";

/**
 * Markup, and the CSS blend mode that it is waiting for. A clip would cut a blend inside it off from the page, so the
 * blend is set only once all the groups are round it.
 */
interface Piece {
  readonly markup: string;
  readonly blend?: string;
}

// Shorter markup is repeated, as a `<use>` element would save nothing.
const MIN_SHARED_LENGTH = 120;

/** One element, or a few, for each node. Every blend must be one that CSS has. */
export function nodeElements(nodes: readonly SceneNode[], context: Context): string[] {
  return piecesOf(nodes, context).map(({ markup, blend }) =>
    blend ? element("g", { style: `mix-blend-mode:${blend}` }, markup) : markup,
  );
}

function piecesOf(nodes: readonly SceneNode[], context: Context): Piece[] {
  const pieces: Piece[] = [];
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index];
    const next = nodes.at(index + 1);
    const outlined = node.kind === "shape" && next?.kind === "shape" && outlinedElement(node, next, context);
    if (outlined) {
      pieces.push({ markup: outlined });
      index++;
    } else if (node.kind === "group") {
      for (const piece of groupPieces(node, context)) pieces.push(piece);
    } else {
      pieces.push({ markup: shared(node, leafElement(node, context), context), blend: node.blend?.kind });
    }
  }
  return pieces.filter(({ markup }) => markup !== "");
}

function shared(node: SceneNode, markup: string, { repeated, definitions }: Context): string {
  if (!repeated.has(node) || markup.length < MIN_SHARED_LENGTH) return markup;
  return element("use", { "xlink:href": definitions.define("g", {}, markup) });
}

function leafElement(node: LeafNode, context: Context): string {
  switch (node.kind) {
    case "shape":
      return denseElement(node, context) ?? shapeElement(node, context);
    case "image":
      return imageElement(node, context);
    case "text":
      return textElements(node, context);
    case "glyphs":
      return glyphsElement(node, context);
  }
}

/** A dense region in one colour is an image. Any other paint shows through one. */
function denseElement(node: ShapeNode, context: Context): string | undefined {
  const { geometry, paint } = node;
  const mask = !node.stroke && denseRegionMask(geometry, paint.kind === "solid" ? paint.color : WHITE);
  if (!mask) return undefined;
  if (paint.kind === "solid") return imageElement(mask, context);
  return shapeElement({ ...node, geometry: rectRegion(geometryBounds(geometry)) }, context, maskBy([mask], context));
}

function imageElement({ image, transform, smooth = false }: ImageNode, context: Context): string {
  if (image.width * image.height === 0 || !invert(transform)) return "";
  const toPixels = compose(context.toPixels, transform);
  const look = { transform: transformValue(transform), ...samplingAttributes(toPixels, context.screenScale, smooth) };
  if (!context.repeated.has(image)) return context.images.element(image, toPixels, smooth, look);
  return element("use", { "xlink:href": context.images.share(image, toPixels, smooth), ...look });
}

function groupPieces(group: GroupNode, outer: Context): Piece[] {
  const toPixels = group.transform ? compose(outer.toPixels, group.transform) : outer.toPixels;
  const fromPixels = invert(toPixels);
  if (!fromPixels) return [];
  const context = { ...outer, toPixels, fromPixels };
  const stretches = splitAtBlends(piecesOf(group.children, context));
  if (stretches.length === 0) return [];
  const attributes = { transform: transformValue(group.transform), ...(group.clip && clipTo(group.clip, context)) };
  return stretches.map((pieces) => ({
    markup: shared(group, element("g", attributes, lines(pieces.map(({ markup }) => markup))), context),
    blend: pieces[0].blend,
  }));
}

function splitAtBlends(pieces: readonly Piece[]): Piece[][] {
  const stretches: Piece[][] = [];
  for (const piece of pieces) {
    const open = stretches.at(-1);
    if (open && !open[0].blend && !piece.blend) open.push(piece);
    else stretches.push([piece]);
  }
  return stretches;
}

/** A little more than the page, in the node's space. */
const areaOf = ({ fromPixels, page }: Context): Rect => transformRect(fromPixels, insetRect(page, -1));

function maskBy(luminance: readonly SceneNode[], context: Context): Attributes {
  const area = areaOf(context);
  const attributes = { maskUnits: "userSpaceOnUse", ...boxAttributes(area), x: area.left, y: area.top };
  return { mask: `url(${context.definitions.define("mask", attributes, lines(nodeElements(luminance, context)))})` };
}

function clipTo(clip: Clip, context: Context): Attributes {
  const { definitions, toPixels } = context;
  const plain = toPlainClip(clip, areaOf(context));
  if ("luminance" in plain) return maskBy(plain.luminance, context);
  const { geometry } = plain;
  const dense = denseRegionMask(geometry, WHITE);
  if (dense) return maskBy([dense], context);
  const [name, outline] = geometryElement(geometry, decimalsUnder(toPixels));
  const rules = { "clip-rule": fillRuleValue(geometry), "shape-rendering": edgeRendering(geometry, context) };
  return { "clip-path": `url(${definitions.define("clipPath", {}, element(name, { ...outline, ...rules }))})` };
}
