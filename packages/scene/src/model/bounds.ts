import type { FontProvider } from "./font.js";
import { DEFAULT_MITER_LIMIT } from "../geometry/constants.js";
import { compose, IDENTITY, type Matrix, meanScale, transformRect } from "../geometry/matrix.js";
import { pathBounds, transformPath } from "../geometry/path.js";
import { EMPTY_RECT, insetRect, intersectRects, type Rect, rectOfSize, unionRects } from "../geometry/rect.js";
import { regionBounds } from "../geometry/region.js";
import { isHairline } from "../geometry/snap-hairline.js";
import type { Clip, Geometry, SceneNode, Stroke, TextNode } from "./scene.js";
import { estimatedAdvance, glyphsToRegion, resolveFont } from "../text/layout.js";

/** A rectangle round a path or region under `transform`, with no room for a stroke. */
export function geometryBounds(geometry: Geometry, transform: Matrix = IDENTITY): Rect {
  if (geometry.kind === "region") return transformRect(transform, regionBounds(geometry));
  return pathBounds(transform === IDENTITY ? geometry : transformPath(transform, geometry));
}

/** A rectangle round all that the nodes draw under `transform`. It may be generous round mitred strokes and text. */
export function boundsOf(nodes: readonly SceneNode[], transform: Matrix = IDENTITY, fonts?: FontProvider): Rect {
  return nodes.reduce((bounds, node) => unionRects(bounds, nodeBounds(node, transform, fonts)), EMPTY_RECT);
}

/** A rectangle round what a clip lets through; `undefined` for an inverse clip, which has no bounds. */
export function clipBounds(clip: Clip, transform: Matrix = IDENTITY, fonts?: FontProvider): Rect | undefined {
  if (clip.inverse) return undefined;
  return "mask" in clip ? boundsOf(clip.mask, transform, fonts) : geometryBounds(clip.geometry, transform);
}

function nodeBounds(node: SceneNode, transform: Matrix, fonts?: FontProvider): Rect {
  switch (node.kind) {
    case "shape":
      return withStroke(geometryBounds(node.geometry, transform), node.stroke, transform);
    case "image":
      return transformRect(compose(transform, node.transform), rectOfSize(node.image.width, node.image.height));
    case "text": {
      const toDevice = compose(transform, node.transform);
      return withStroke(transformRect(toDevice, textBounds(node, fonts)), node.stroke, toDevice);
    }
    case "glyphs":
      return geometryBounds(glyphsToRegion(node), transform);
    case "group": {
      const inner = node.transform ? compose(transform, node.transform) : transform;
      const drawn = boundsOf(node.children, inner, fonts);
      return intersectRects(drawn, (node.clip && clipBounds(node.clip, inner, fonts)) ?? drawn);
    }
  }
}

function withStroke(bounds: Rect, stroke: Stroke | undefined, transform: Matrix): Rect {
  if (!stroke) return bounds;
  if (isHairline(stroke, meanScale(transform))) return insetRect(bounds, -0.5);
  const [a, b, c, d] = transform;
  const miter = (stroke.join ?? "miter") === "miter" ? (stroke.miterLimit ?? DEFAULT_MITER_LIMIT) : 1;
  const reach = (stroke.width / 2) * Math.max(miter, stroke.cap === "square" ? Math.SQRT2 : 1);
  return insetRect(bounds, -reach * Math.hypot(a, c), -reach * Math.hypot(b, d));
}

// How far, in ems, accents, italics and tall symbols may reach beyond a line's metrics.
const OVERHANG = 0.3;

function textBounds(node: TextNode, fonts?: FontProvider): Rect {
  if (node.text === "") return EMPTY_RECT;
  const font = resolveFont(node.font, fonts);
  let left = 0;
  let right = 0;
  let x = 0;
  let index = 0;
  for (const character of node.text) {
    const codePoint = character.codePointAt(0)!;
    const given = node.advances?.[index++];
    const width = font.glyph(codePoint)?.advance ?? given ?? estimatedAdvance(codePoint, node.font);
    left = Math.min(left, x, x + width);
    right = Math.max(right, x, x + width);
    x += given ?? width;
  }
  return insetRect({ left, top: -font.ascent, right, bottom: font.descent }, -OVERHANG * node.font.size);
}
