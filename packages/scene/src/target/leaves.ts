// What every writer asks about a leaf, or makes one of.
import type { Rect } from "../geometry/rect.js";
import { rectRegion } from "../geometry/region.js";
import { isOpaque } from "../image/image.js";
import { hasSoftPixels, isOpaquePaint } from "../image/opacity.js";
import { type Color, solid } from "../model/paint.js";
import type { GlyphsNode, LeafNode, ShapeNode } from "../model/scene.js";
import { glyphsToRegion } from "../text/layout.js";

/** Whether any of the background can show within a leaf's outline. */
export function isSeeThrough(node: LeafNode): boolean {
  return node.kind === "image" ? !isOpaque(node.image) : !isOpaquePaint(node.paint);
}

/** Whether a leaf has no hard edge that tells what it covers: its outline, or for an image its opaque pixels. */
export function hasSoftCoverage(node: LeafNode): boolean {
  return node.kind === "image" ? hasSoftPixels(node.image) : isSeeThrough(node);
}

/** The page in one colour, to lay under a drawing. */
export function paperOf(page: Rect, color: Color): ShapeNode {
  return { kind: "shape", geometry: rectRegion(page), paint: solid(color) };
}

/** The same pixels, for a target with no bitmap fonts. */
export function glyphsToShape(node: GlyphsNode): ShapeNode {
  return { kind: "shape", geometry: glyphsToRegion(node), paint: node.paint, blend: node.blend, offset: node.offset };
}
