import type { Clip, GroupNode, ImageNode, LeafNode, SceneNode } from "@paleopix/scene";
import { compose, insetRect, invert, transformRect } from "@paleopix/scene/geometry";
import { decimalsUnder, toPlainClip } from "@paleopix/scene/target";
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
      return shapeElement(node, context);
    case "image":
      return imageElement(node, context);
    case "text":
      return textElements(node, context);
    case "glyphs":
      return glyphsElement(node, context);
  }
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

function clipTo(clip: Clip, context: Context): Attributes {
  const { definitions, fromPixels, page, toPixels } = context;
  const area = transformRect(fromPixels, insetRect(page, -1));
  const plain = toPlainClip(clip, area);
  if ("luminance" in plain) {
    const attributes = { maskUnits: "userSpaceOnUse", ...boxAttributes(area), x: area.left, y: area.top };
    return { mask: `url(${definitions.define("mask", attributes, lines(nodeElements(plain.luminance, context)))})` };
  }
  const { geometry } = plain;
  const [name, outline] = geometryElement(geometry, decimalsUnder(toPixels));
  const rules = { "clip-rule": fillRuleValue(geometry), "shape-rendering": edgeRendering(geometry, context) };
  return { "clip-path": `url(${definitions.define("clipPath", {}, element(name, { ...outline, ...rules }))})` };
}
