// Drawing one shape: geometry, then style, then clip, then mapping.
import { DecodeError } from "@paleopix/bytes";
import {
  BLACK,
  clipBounds,
  type Clip,
  IDENTITY,
  intersectRects,
  isIdentity,
  mapPath,
  type Path,
  type Point,
  type Rect,
  rectOfSize,
  type SceneNode,
  TRANSPARENT,
} from "@paleopix/scene";
import { FILL, FIXED_LIMIT, STYLE_FLAG } from "../constants.js";
import { DEFAULT_STYLE, type GxShape, type Objects } from "../graph/objects.js";
import type { Bitmap, GxTag, Mapping, PictureItem } from "../values.js";
import { bitmapNode } from "./bitmap.js";
import { type Context, deeper, type Marks, NODE_WORK, type OrnamentMarks, reportLoss, spend } from "./context.js";
import { frameMarks, pointMarks } from "./frame.js";
import { concatenate, invertMapping, mapPoint, mapRect, scaleOf, toMatrix } from "./mapping.js";
import { isFrame, isInverse, markOf, outlineOf } from "./outline.js";
import { type Area, clipTo, paintArea, spendOnBlend } from "./paint.js";
import { project } from "./perspective.js";
import { drawQuickDraw, QUICKDRAW_TAG } from "./quickdraw.js";
import { textMarks } from "./text/face.js";
import { typeset } from "./text/typeset.js";
import { transferOf } from "./transfer.js";

/** Draws a shape with a picture item's overrides. A shape that cannot be drawn is reported, and the rest go on. */
export function drawItem({ shape, style, ink, transform }: PictureItem<Objects>, outer: Context): SceneNode[] {
  const { player } = outer;
  const context = { ...outer, offset: (shape && player.offsets.get(shape)) ?? outer.offset };
  if (player.isExhausted) return [];
  try {
    spend(context, NODE_WORK);
    if (!shape) reportLoss(context, "malformed", "a picture has an item with no shape, which is left out");
    if (!shape) return [];
    spend(context, shape.tags.length);
    const isBlank = shape.fill === FILL.none;
    if ((isBlank || shape.geometry.kind === "empty") && tagOf(shape, POSTSCRIPT_TAG)) {
      reportLoss(context, "unsupported", "PostScript that no shape stands in for is not drawn");
    }
    if (isBlank && !tagOf(shape, QUICKDRAW_TAG)) return [];
    spend(context, (style ?? shape.style).tags.length);
    const overridden = {
      ...shape,
      style: style ?? shape.style,
      ink: ink ?? shape.ink,
      transform: transform ?? shape.transform,
    };
    return drawTransformed(overridden, context);
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    player.log.add(error.diagnostic);
    player.isExhausted ||= error.diagnostic.code === "limit-exceeded";
    return [];
  }
}

const POSTSCRIPT_TAG = "post";

function tagOf({ tags }: GxShape, wanted: string): GxTag | undefined {
  return tags.find(({ type }) => type === wanted);
}

/** A mapping beyond these bounds shows nothing on a page of any size. */
const LARGEST_ELEMENT = 2 ** 40;
const SMALLEST_SCALE = 2 ** -40;
const EVERYWHERE: Rect = rectOfSize(2 * FIXED_LIMIT, 2 * FIXED_LIMIT, -FIXED_LIMIT, -FIXED_LIMIT);

/** The context under a mapping; `undefined`, with a report, if nothing can be seen through it. */
function enter(mapping: Mapping, outer: Context): Context | undefined {
  const toPage = concatenate(outer.toPage, mapping);
  const inverse = invertMapping(mapping);
  const scale = scaleOf(toPage);
  const isSane = Object.values(toPage).every((value) => Math.abs(value) < LARGEST_ELEMENT);
  if (!inverse || !isSane || !(scale > SMALLEST_SCALE && scale < LARGEST_ELEMENT)) {
    reportLoss(outer, "malformed", "a shape is left out, because its mapping flattens it or throws it out of range");
    return undefined;
  }
  return { ...outer, toPage, scale, visible: outer.visible && (mapRect(inverse, outer.visible) ?? EVERYWHERE) };
}

function drawTransformed(shape: GxShape, outer: Context): SceneNode[] {
  const { mapping } = shape.transform;
  const context = enter(mapping, outer);
  if (!context) return [];
  const clip = shape.transform.clip && clipOf(shape.transform.clip, deeper(context));
  const bounds = clip && clipBounds(clip, IDENTITY, context.player.options.fonts);
  const visible = bounds ? intersectRects(bounds, context.visible ?? bounds) : context.visible;
  const children = drawContents(shape, { ...context, visible });
  const matrix = toMatrix(mapping);
  if (children.length === 0) return [];
  if (!matrix) return project([{ kind: "group", clip, children }], mapping, outer);
  if (!clip && isIdentity(matrix)) return children;
  return [{ kind: "group", ...(!isIdentity(matrix) && { transform: matrix }), ...(clip && { clip }), children }];
}

function drawContents(shape: GxShape, context: Context): SceneNode[] {
  const { geometry } = shape;
  const quickDraw = tagOf(shape, QUICKDRAW_TAG);
  if (quickDraw && geometry.kind === "rectangle") return drawQuickDraw(quickDraw, geometry.rect, context);
  if (quickDraw) {
    const problem = `QuickDraw drawing is attached to a ${geometry.kind} instead of a rectangle, and is left out`;
    reportLoss(context, "unsupported", problem);
  }
  if (geometry.kind === "picture") {
    const inner = deeper(context);
    // A picture that is drawn again costs more, because the file's size does not limit how often that happens.
    if (context.player.pictures.has(geometry)) spend(context, 4 * NODE_WORK * geometry.items.length);
    context.player.pictures.add(geometry);
    return geometry.items.flatMap((item) => drawItem(item, inner));
  }
  if (geometry.kind !== "bitmap") return paintArea(areaOf(shape, context), shape, context, ornamentsIn(context));
  const transfer = transferOf(shape.ink, context);
  const node = transfer && bitmapNode(geometry, transfer.usesAlpha, context);
  if (!node) return [];
  spendOnBlend({ marks: [node], inverse: false }, transfer.blend, context);
  return [{ ...node, ...(transfer.blend && { blend: transfer.blend }), offset: context.offset }];
}

function areaOf(shape: GxShape, context: Context): Area {
  if (shape.fill === FILL.none) return { marks: [], inverse: false };
  if (shape.fill > FILL.inverseWinding)
    reportLoss(context, "malformed", `fill ${shape.fill} is unknown; the shape is filled solid`);
  return { marks: marksOf(shape, context), inverse: isInverse(shape.fill) !== (shape.geometry.kind === "full") };
}

function marksOf({ geometry, fill, style }: GxShape, context: Context): Marks {
  switch (geometry.kind) {
    case "empty":
    case "full":
      return [];
    case "bitmap":
    case "picture":
      reportLoss(
        context,
        "unsupported",
        `a ${geometry.kind} cannot serve as a clip, cap, join, dash or pattern here, and is left out`,
      );
      return [];
    case "text":
    case "glyph":
    case "layout":
      return textMarks(typeset(geometry, style, context), fill, context, ornamentsIn(context));
    case "point":
      return pointMarks(geometry.points[0], style, context, ornamentsIn(context));
    default: {
      const path = onGrids(outlineOf(geometry, fill), style.attributes, context);
      spend(context, path.segments.length + ("contours" in geometry ? geometry.contours.length : 0));
      return isFrame(fill) ? frameMarks(path, style, context, ornamentsIn(context)) : [markOf(path)];
    }
  }
}

/** A printer's pixels are too small to matter, so only the exact look has a device grid. */
function onGrids(path: Path, attributes: number, { toPage, player }: Context): Path {
  const round = ({ x, y }: Point): Point => ({ x: Math.round(x), y: Math.round(y) });
  const source = attributes & STYLE_FLAG.sourceGrid ? mapPath(path, round) : path;
  const hasDeviceGrid = attributes & STYLE_FLAG.deviceGrid && player.options.look === "exact" && toMatrix(toPage);
  const fromPage = hasDeviceGrid && invertMapping(toPage);
  return fromPage ? mapPath(source, (point) => mapPoint(fromPage, round(mapPoint(toPage, point)))) : source;
}

/** Of a clip or an ornament only the geometry and fill count, and for text the font. */
function bare(shape: GxShape): GxShape {
  const { attributes, pen, join, dash, caps } = DEFAULT_STYLE;
  return { ...shape, style: { ...shape.style, attributes, pen, join, dash, caps } };
}

function ornamentsIn(context: Context): OrnamentMarks {
  return (shape) => {
    const { marks, inverse } = areaOf(bare(shape), deeper(context));
    if (inverse)
      reportLoss(context, "unsupported", "a cap, join, dash or pattern without bounds is drawn as its plain outline");
    return marks;
  };
}

/** `undefined` for a clip that hides nothing. */
function clipOf(shape: GxShape, context: Context): Clip | undefined {
  if (shape.geometry.kind === "bitmap") return maskOf(shape.geometry, context);
  const area = areaOf(bare(shape), context);
  const hidesNothing = (area.inverse && area.marks.length === 0) || shape.geometry.kind === "picture";
  return hidesNothing ? undefined : clipTo(area);
}

/** A bitmap clip lets drawing through its set bits. */
function maskOf(bitmap: Bitmap<Objects>, context: Context): Clip | undefined {
  if (bitmap.pixelSize !== 1)
    reportLoss(context, "unsupported", "a bitmap clip of more than one bit a pixel is ignored");
  const node = bitmap.pixelSize === 1 ? bitmapNode(bitmap, false, context) : undefined;
  if (node?.image.format !== "indexed") return undefined;
  return { mask: [{ ...node, image: { ...node.image, palette: [TRANSPARENT, BLACK] } }] };
}
