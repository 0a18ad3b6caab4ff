// Drawing one shape: geometry, then style, then clip, then mapping.

import type { SceneNode } from "@paleopix/scene";
import { clipBounds, IDENTITY, intersectRects, isIdentity, type Point, translation } from "@paleopix/scene/geometry";
import { WORK } from "@paleopix/scene/play";
import { FILL, QUICKDRAW_TAG, STYLE_FLAG } from "../constants.js";
import { DEFAULT_STYLE, type GxShape, type GxStyle, type Objects } from "../graph/objects.js";
import type { GxTag, PictureItem } from "../values.js";
import { bitmapNode } from "./bitmap.js";
import type { Area, GxContext, Marks } from "./context.js";
import { frameMarks, pointMarks } from "./frame.js";
import { invertMapping, mapPoint, toMatrix } from "./mapping.js";
import { isFrame, isInverse, markOf, outlineOf } from "./outline.js";
import { clipOf, paintArea, spendOnBlend } from "./paint.js";
import { project } from "./perspective.js";
import { drawQuickDraw } from "./quickdraw.js";
import { textMarks } from "./text/face.js";
import { typeset } from "./text/typeset.js";
import { transferOf } from "./transfer.js";
import { viewUnder } from "./view.js";

/** Draws a shape with a picture item's overrides. A shape that cannot be drawn is reported, and the rest go on. */
export function drawItem(item: PictureItem<Objects>, context: GxContext): SceneNode[] {
  if (context.isExhausted) return [];
  const outer = context.offset;
  const own = item.shape && context.source.offsets.get(item.shape);
  const nodes = context.attempt(own ?? outer, () => drawOverridden(item, context));
  context.offset = outer;
  return nodes ?? [];
}

function drawOverridden(item: PictureItem<Objects>, context: GxContext): SceneNode[] {
  const { shape } = item;
  context.spend(WORK.record + WORK.node);
  if (!shape) {
    context.loss("malformed", "a picture has an item with no shape, which is left out");
    return [];
  }
  const { style = shape.style, ink = shape.ink, transform = shape.transform } = item;
  context.spend(shape.tags.length + style.tags.length);
  const isBlank = shape.fill === FILL.none;
  if ((isBlank || shape.geometry.kind === "empty") && tagOf(shape, POSTSCRIPT_TAG)) {
    context.loss("unsupported", "PostScript that no shape stands in for is not drawn");
  }
  if (isBlank && !tagOf(shape, QUICKDRAW_TAG)) return [];
  return drawTransformed({ ...shape, style, ink, transform }, context);
}

const POSTSCRIPT_TAG = "post";

function tagOf({ tags }: GxShape, wanted: string): GxTag | undefined {
  return tags.find(({ type }) => type === wanted);
}

function drawTransformed(shape: GxShape, context: GxContext): SceneNode[] {
  const { mapping, clip: clipShape } = shape.transform;
  const view = viewUnder(mapping, context);
  if (!view) return [];
  const clip = clipShape && context.within(view, () => clipOf(clipShape, context));
  const bounds = clip && clipBounds(clip, IDENTITY, context.fonts);
  const visible = bounds ? intersectRects(bounds, view.visible ?? bounds) : view.visible;
  const children = context.within({ ...view, visible }, () => drawContents(shape, context));
  const matrix = toMatrix(mapping);
  if (children.length === 0) return [];
  if (!matrix) return project([{ kind: "group", clip, children }], mapping, context);
  if (!clip && isIdentity(matrix)) return children;
  return [{ kind: "group", ...(!isIdentity(matrix) && { transform: matrix }), ...(clip && { clip }), children }];
}

function drawContents(shape: GxShape, context: GxContext): SceneNode[] {
  const { geometry } = shape;
  const quickDraw = tagOf(shape, QUICKDRAW_TAG);
  if (quickDraw && geometry.kind === "rectangle") return drawQuickDraw(quickDraw, geometry.rect, context);
  if (quickDraw) {
    const problem = `QuickDraw drawing is attached to a ${geometry.kind} instead of a rectangle, and is left out`;
    context.loss("unsupported", problem);
  }
  if (geometry.kind === "picture") {
    // A picture that is drawn again costs more, because the file's size does not limit how often that happens.
    if (context.pictures.has(geometry)) context.spend(WORK.repeatedRecord * geometry.items.length);
    context.pictures.add(geometry);
    return context.nested(() => geometry.items.flatMap((item) => drawItem(item, context)));
  }
  if (geometry.kind !== "bitmap") return paintArea(areaOf(shape, context), shape, context);
  const transfer = transferOf(shape.ink, context);
  const node = transfer && bitmapNode(geometry, transfer.leastAlpha, context);
  if (!node) return [];
  spendOnBlend({ marks: [node], inverse: false }, transfer.blend, context);
  const { x, y } = gridOf(shape.style, context)(geometry.position);
  return [
    { ...node, transform: translation(x, y), ...(transfer.blend && { blend: transfer.blend }), offset: context.offset },
  ];
}

function areaOf(shape: GxShape, context: GxContext): Area {
  if (shape.fill === FILL.none) return { marks: [], inverse: false };
  if (shape.fill > FILL.inverseWinding)
    context.loss("malformed", `fill ${shape.fill} is unknown; the shape is filled solid`);
  return { marks: marksOf(shape, context), inverse: isInverse(shape.fill) !== (shape.geometry.kind === "full") };
}

function marksOf({ geometry, fill, style, attributes }: GxShape, context: GxContext): Marks {
  switch (geometry.kind) {
    case "empty":
    case "full":
      return [];
    case "bitmap":
    case "picture":
      context.loss(
        "unsupported",
        `a ${geometry.kind} cannot serve as a clip, cap, join, dash or pattern here, and is left out`,
      );
      return [];
    case "text":
    case "glyph":
    case "layout":
      return textMarks(typeset(geometry, { style, attributes }, context), fill, context);
    case "point":
      return pointMarks(gridOf(style, context)(geometry.points[0]), style, context);
    default: {
      const outline = outlineOf(geometry, fill, gridOf(style, context));
      context.spend(outline.path.segments.length + ("contours" in geometry ? geometry.contours.length : 0));
      return isFrame(fill) ? frameMarks(outline, style, context) : [markOf(outline.path)];
    }
  }
}

/** Moves a point to a style's grids. A printer's pixels are too small to matter, so only the exact look has a device grid. */
function gridOf({ attributes }: GxStyle, { view: { toPage }, options }: GxContext): (point: Point) => Point {
  const round = ({ x, y }: Point): Point => ({ x: Math.round(x), y: Math.round(y) });
  const hasDeviceGrid = attributes & STYLE_FLAG.deviceGrid && options.look === "exact" && toMatrix(toPage);
  const fromPage = hasDeviceGrid && invertMapping(toPage);
  return (point) => {
    const source = attributes & STYLE_FLAG.sourceGrid ? round(point) : point;
    return fromPage ? mapPoint(fromPage, round(mapPoint(toPage, source))) : source;
  };
}

/** Of a clip or an ornament only the geometry and fill count, and for text the font. */
export function ornamentArea(shape: GxShape, context: GxContext): Area {
  const { attributes, pen, join, dash, caps } = DEFAULT_STYLE;
  return areaOf({ ...shape, style: { ...shape.style, attributes, pen, join, dash, caps } }, context);
}
