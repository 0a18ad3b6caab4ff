// CopyBits.
import type { Image, SceneNode } from "@paleopix/scene";
import {
  compose,
  containsRect,
  intersectRects,
  isEmptyRect,
  isRectRegion,
  type Matrix,
  type Point,
  type Rect,
  rectOfSize,
  rectToRect,
  type Region,
  regionBounds,
  transformRect,
  translation,
} from "@paleopix/scene/geometry";
import { cropImage } from "@paleopix/scene/image";
import type { BitsRecord } from "../records.js";
import { decodePixels } from "./pixels.js";
import { Mode, type Size } from "./port.js";
import type { PictContext } from "./context.js";
import { stretch } from "./stretch.js";
import { isCopyMode, passesOf, recoloredImage, sourceKindOf } from "./transfer.js";

export interface Copy {
  readonly image: Image;
  /** Where the image's corner is, in the coordinates of `srcRect`. */
  readonly corner: Point;
  readonly srcRect: Rect;
  /** In the picture's coordinates, as is `mask`. */
  readonly dstRect: Rect;
  readonly mode: number;
  readonly mask?: Region;
}

export interface PlacedImage {
  readonly image: Image;
  /** From its pixels to the scene. */
  readonly transform: Matrix;
}

export const sizeOf = ({ left, top, right, bottom }: Rect): Size => ({ width: right - left, height: bottom - top });

function relativeTo({ left, top, right, bottom }: Rect, x: number, y: number): Rect {
  return { left: left - x, top: top - y, right: right - x, bottom: bottom - y };
}

/** What a bitmap opcode asks for; nothing if it has no pixels. */
export function copyOf(record: BitsRecord, context: PictContext): Copy | undefined {
  const { bounds, srcRect, dstRect, mode, mask } = record;
  const image = decodePixels(record, context, context.options.alpha && isCopyMode(mode));
  const corner = { x: bounds.left, y: bounds.top };
  return (
    image && {
      image,
      corner,
      srcRect,
      dstRect,
      mode,
      mask: mask && context.region(mask),
    }
  );
}

export function copyBits(copy: Copy, context: PictContext): void {
  const placed = place(copy, context);
  if (placed) drawImage(placed, copy, context);
}

function place({ image, corner, srcRect, dstRect, mode }: Copy, context: PictContext): PlacedImage | undefined {
  const { view } = context;
  const used = intersectRects(srcRect, rectOfSize(image.width, image.height, corner.x, corner.y));
  if (isEmptyRect(used) || isEmptyRect(dstRect)) return undefined;
  const cropped = cropImage(image, relativeTo(used, corner.x, corner.y));
  const area = view.rect(dstRect);
  const source = sizeOf(srcRect);
  const target = sizeOf(area);
  if (!context.exact || (source.width === target.width && source.height === target.height)) {
    return { image: cropped, transform: compose(rectToRect(srcRect, area), translation(used.left, used.top)) };
  }
  const position = { x: used.left - srcRect.left, y: used.top - srcRect.top };
  const window = relativeTo(intersectRects(area, view.window), area.left, area.top);
  const result = stretch(
    cropped,
    { position, source, target, window, dithers: (mode & Mode.ditherCopy) !== 0 },
    context,
  );
  return result && { image: result.image, transform: translation(area.left + result.left, area.top + result.top) };
}

export function drawImage(
  { image, transform }: PlacedImage,
  { mode, mask }: Pick<Copy, "mode" | "mask">,
  context: PictContext,
): void {
  const { port } = context;
  const nodes = passesOf(mode, sourceKindOf(image), port, context).map((pass): SceneNode => ({
    kind: "image",
    offset: context.offset,
    image: recoloredImage(image, pass, context),
    transform,
    ...(pass.blend && { blend: pass.blend }),
  }));
  addMasked(nodes, transformRect(transform, rectOfSize(image.width, image.height)), mask, context);
}

/** Adds nodes that lie within `bounds` under a mask, unless that cuts nothing off. */
export function addMasked(nodes: SceneNode[], bounds: Rect, mask: Region | undefined, context: PictContext): void {
  const { view } = context;
  const geometry = mask && view.region(mask);
  if (!geometry || (isRectRegion(geometry) && containsRect(regionBounds(geometry), bounds))) {
    for (const node of nodes) view.add(node, bounds);
    return;
  }
  const group: SceneNode = { kind: "group", offset: context.offset, clip: { geometry }, children: nodes };
  view.add(group, intersectRects(bounds, regionBounds(geometry)));
}
