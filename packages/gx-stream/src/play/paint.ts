// Putting an ink, or a pattern, on the area that a shape covers.
import { type Blend, boundsOf, type Clip, type Paint, PathBuilder, type SceneNode } from "@paleopix/scene";
import {
  asPath,
  compose,
  IDENTITY,
  insetRect,
  intersectRects,
  invert,
  isEmptyRect,
  type Matrix,
  type Rect,
  roundOutRect,
  transformPath,
  transformRect,
  translation,
} from "@paleopix/scene/geometry";
import { WORK, workOf } from "@paleopix/scene/play";
import { PATTERN_FLAG } from "../constants.js";
import type { GxShape, GxStyle } from "../graph/objects.js";
import { bitmapMask, bitmapNode } from "./bitmap.js";

import type { Area, GxContext, Marks } from "./context.js";
import { toMatrix } from "./mapping.js";
import { markOf, placed } from "./outline.js";
import { inkPaint, type Transfer, transferOf } from "./transfer.js";

export function clipTo({ marks, inverse }: Area): Clip {
  const [first] = marks;
  const isPlain = marks.length === 1 && first.kind === "shape" && !first.stroke;
  return { ...(isPlain ? { geometry: first.geometry } : { mask: marks }), ...(inverse && { inverse }) };
}

/** The clip that a shape makes; `undefined` if it hides nothing. */
export function clipOf(shape: GxShape, context: GxContext): Clip | undefined {
  if (shape.geometry.kind === "bitmap") {
    const mask = bitmapMask(shape.geometry, context);
    return mask && { mask: [mask] };
  }
  const area = context.ornament(shape);
  const hidesNothing = (area.inverse && area.marks.length === 0) || shape.geometry.kind === "picture";
  return hidesNothing ? undefined : clipTo(area);
}

function rectMarks(rect: Rect): Marks {
  return isEmptyRect(rect) ? [] : [markOf(new PathBuilder().rect(rect).build())];
}

/** A rectangle round what can be seen of an area. */
function extentOf({ marks, inverse }: Area, { fonts, view: { visible } }: GxContext): Rect {
  if (inverse && visible) return visible;
  const bounds = boundsOf(marks, IDENTITY, fonts);
  return visible ? intersectRects(bounds, visible) : bounds;
}

/** Blending costs by area, however simple the shape. */
export function spendOnBlend(area: Area, blend: Blend | undefined, context: GxContext): void {
  if (!blend && !area.inverse) return;
  const { left, top, right, bottom } = extentOf(area, context);
  const pixels = (right - left) * (bottom - top) * context.view.scale ** 2;
  context.spend(pixels * (blend?.kind === "channels" ? WORK.convertedPixel : WORK.blendedPixel));
}

export function paintArea(area: Area, shape: GxShape, context: GxContext): SceneNode[] {
  const transfer = transferOf(shape.ink, context);
  if (!transfer || (area.marks.length === 0 && !area.inverse)) return [];
  if (area.inverse && !context.view.visible) {
    // Until the page is known, the shape's own outline stands in for it and helps to settle its size.
    context.needsPage = true;
    return [...area.marks];
  }
  spendOnBlend(area, transfer.blend, context);
  const { pattern } = shape.style;
  if (pattern.shape?.geometry.kind === "bitmap") return paintBitmapPattern(area, pattern, transfer, context);
  const { paint, blend } = inkPaint(shape.ink, transfer, context);
  if (!pattern.shape) return cover(area, paint, blend, context);
  const stamps = patternArea(area, pattern.shape, pattern, context);
  const children = context.within({ visible: extentOf(area, context) }, () => cover(stamps, paint, blend, context));
  return [{ kind: "group", clip: clipTo(area), children }];
}

/** What a pattern covers near an area. With an inverse fill, that is whatever no copy covers. */
export function patternArea(area: Area, shape: GxShape, pattern: GxStyle["pattern"], context: GxContext): Area {
  const mask = shape.geometry.kind === "bitmap" && bitmapMask(shape.geometry, context);
  const { marks, inverse } = mask ? { marks: [mask], inverse: false } : context.ornament(shape);
  return { marks: stampsOver(area, marks, pattern, context), inverse };
}

/** An area as plain marks. An inverse one is cut out of all that can be seen. */
export function marksOfArea(area: Area, context: GxContext): Marks {
  if (!area.inverse) return area.marks;
  if (context.view.visible) return [{ kind: "group", clip: clipTo(area), children: rectMarks(context.view.visible) }];
  context.needsPage = true;
  return area.marks;
}

/** Paints each pixel of an area once. */
function cover(area: Area, paint: Paint, blend: Blend | undefined, context: GxContext): SceneNode[] {
  const { marks, inverse } = area;
  const style = { paint, ...(blend && { blend }), offset: context.offset };
  const mayOverlap = !blend && paint.kind === "solid" && paint.color.a === 0xff;
  // Text is left as text even so, since its runs seldom overlap.
  const isDirect =
    mayOverlap || marks.every(({ kind }) => kind === "text") || (marks.length === 1 && marks[0].kind === "shape");
  if (!inverse && isDirect) return restyle(marks, style);
  const sheet = restyle(rectMarks(extentOf(area, context)), style);
  return marks.length === 0 ? sheet : [{ kind: "group", clip: clipTo(area), children: sheet }];
}

/** Gives every leaf a paint, a blend or an offset. Nodes that were shared stay shared. */
export function restyle(nodes: Marks, style: { paint?: Paint; blend?: Blend; offset: number }): SceneNode[] {
  const done = new Map<Marks, SceneNode[]>();
  const visit = (siblings: Marks): SceneNode[] => {
    const result =
      done.get(siblings) ??
      siblings.map((node) =>
        node.kind === "group" ? { ...node, children: visit(node.children) } : { ...node, ...style },
      );
    done.set(siblings, result);
    return result;
  };
  return visit(nodes);
}

/** From the pattern's own coordinates to the shape's. The port attributes tie it to the page instead. */
function patternSpace({ attributes }: GxStyle["pattern"], context: GxContext): Matrix {
  if (!(attributes & (PATTERN_FLAG.portAlign | PATTERN_FLAG.portMap))) return IDENTITY;
  const toPage = toMatrix(context.view.toPage);
  const fromPage = toPage && invert(toPage);
  if (!fromPage) {
    context.loss("approximated", "a pattern that is tied to the page is drawn in its shape's perspective");
    return IDENTITY;
  }
  const [a, b, c, d] = attributes & PATTERN_FLAG.portMap ? fromPage : IDENTITY;
  const [, , , , x, y] = attributes & PATTERN_FLAG.portAlign ? fromPage : IDENTITY;
  return [a, b, c, d, x, y];
}

/** Repeats `stamp` at every point of the pattern's grid from which it reaches the area. */
function stampsOver(area: Area, stamp: Marks, pattern: GxStyle["pattern"], context: GxContext): Marks {
  const { ux, uy, vx, vy } = pattern;
  const space = patternSpace(pattern, context);
  const extent = extentOf(area, context);
  const toPattern = invert(space);
  const toGrid = invert([ux, uy, vx, vy, 0, 0]);
  if (isEmptyRect(extent) || !toPattern || stamp.length === 0) return [];
  if (!toGrid) {
    context.loss("malformed", "a pattern's two vectors do not span a grid, so it is drawn once");
    return [placed(space, stamp)];
  }
  const target = transformRect(toPattern, extent);
  const own = boundsOf(stamp, IDENTITY, context.fonts);
  const origins = {
    left: target.left - own.right,
    top: target.top - own.bottom,
    right: target.right - own.left,
    bottom: target.bottom - own.top,
  };
  // A copy on the edge of `origins` only touches the area.
  const grid = insetRect(roundOutRect(transformRect(toGrid, origins)), 1);
  const columns = grid.right - grid.left + 1;
  const rows = grid.bottom - grid.top + 1;
  if (!(columns > 0 && rows > 0)) return [];
  // Copies of a plain fill that lie apart join into one path for a row, which is far cheaper to draw.
  const [only] = stamp;
  const liesApart = own.right - own.left <= Math.abs(ux) || own.bottom - own.top <= Math.abs(uy);
  const path = liesApart && stamp.length === 1 && only.kind === "shape" && !only.stroke && asPath(only.geometry);
  const copyWork = path ? (1 + path.segments.length) * WORK.segment : WORK.group + workOf(stamp);
  context.spend(rows * (WORK.group + WORK.node + columns * copyWork));
  const shifts = Array.from({ length: columns }, (_, at) => translation((grid.left + at) * ux, (grid.left + at) * uy));
  const row = path
    ? [markOf({ ...path, segments: shifts.flatMap((shift) => transformPath(shift, path).segments) })]
    : shifts.map((shift) => placed(shift, stamp));
  return Array.from({ length: rows }, (_, at) =>
    placed(compose(space, translation((grid.top + at) * vx, (grid.top + at) * vy)), row),
  );
}

/** A bitmap pattern keeps its own colours. */
function paintBitmapPattern(
  area: Area,
  pattern: GxStyle["pattern"],
  { blend, leastAlpha }: Transfer,
  context: GxContext,
): SceneNode[] {
  const node = pattern.shape?.geometry.kind === "bitmap" && bitmapNode(pattern.shape.geometry, leastAlpha, context);
  if (!node) return [];
  const { image } = node;
  const abuts = pattern.ux === image.width && pattern.vy === image.height && pattern.uy === 0 && pattern.vx === 0;
  if (abuts && toMatrix(context.view.toPage)) {
    return cover(
      area,
      { kind: "tile", image, transform: compose(patternSpace(pattern, context), node.transform) },
      blend,
      context,
    );
  }
  const stamps = restyle(stampsOver(area, [node], pattern, context), {
    ...(blend && { blend }),
    offset: context.offset,
  });
  return [{ kind: "group", clip: clipTo(area), children: stamps }];
}
