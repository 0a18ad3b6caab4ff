// The two QuickTime opcodes. The codecs come in as an option.
import { ByteReader } from "@paleopix/bytes";
import type { Image, SceneNode } from "@paleopix/scene";
import {
  compose,
  containsRect,
  intersectRects,
  invert,
  isAxisAligned,
  isEmptyRect,
  type Matrix,
  type Rect,
  rectOfSize,
  rectRegion,
  transformRect,
  translation,
} from "@paleopix/scene/geometry";
import { cropImage, rowReader, toRgba } from "@paleopix/scene/image";
import { region } from "../layout/fields.js";
import { MATTE_OFFSET } from "../layout/quicktime.js";
import { OpcodeStream } from "../opcode-stream.js";
import type { BitsRecord, CompressedQuickTimeRecord, UncompressedQuickTimeRecord } from "../records.js";
import { addMasked, type Copy, copyBits, copyOf, drawImage, sizeOf } from "./bitmap.js";
import type { PictContext, QuickTimeResult } from "./context.js";
import { hasMeaningfulAlpha } from "./pixels.js";
import { Mode } from "./port.js";

type QuickTimeRecord = CompressedQuickTimeRecord | UncompressedQuickTimeRecord;

/** QuickTime's own modes, which composite by the image's alpha. */
const AlphaMode = {
  straight: 256,
  premultipliedWhite: 257,
  premultipliedBlack: 258,
  composition: 259,
  last: 260,
} as const;
const isAlphaMode = (mode: number): boolean => mode >= AlphaMode.straight && mode <= AlphaMode.last;

function decode(
  bytes: Uint8Array,
  start: number,
  context: PictContext,
  { alpha = false, isCut = false } = {},
): QuickTimeResult | undefined {
  const { decodeQuickTime, fonts } = context.options;
  if (!decodeQuickTime) {
    context.loss("unsupported", "a QuickTime image was left out, because the option decodeQuickTime was not given");
    return undefined;
  }
  const result = context.log.attempt(() =>
    decodeQuickTime(bytes, { limits: context.budget, look: context.exact ? "exact" : "smooth", fonts, alpha }),
  );
  // Parsing has reported a cut already.
  const news = result?.diagnostics.filter(({ code }) => !isCut || code !== "truncated");
  context.log.addAll(news ?? [], context.offset + start);
  if (result?.image || result?.scene) return result;
  if (!result?.diagnostics.some(({ severity }) => severity === "loss")) {
    context.loss("unsupported", "a QuickTime image could not be decoded");
  }
  return undefined;
}

function matrixOf({ matrix: [a, b, u, c, d, v, tx, ty] }: QuickTimeRecord, context: PictContext): Matrix {
  if (u !== 0 || v !== 0) context.loss("unsupported", "a QuickTime image was drawn without its perspective");
  return [a, b, c, d, tx, ty];
}

function rgbaCopy(image: Image, context: PictContext): Image {
  context.budget.spendBytes(image.width * image.height * 4, context.offset);
  const rgba = toRgba(image);
  return { ...rgba, jpeg: undefined, data: rgba === image ? rgba.data.slice() : rgba.data };
}

/** In other modes, only PNG, GIF and TIFF give alpha. If theirs is all zero, it is an unused plane. */
function withAlphaFor(mode: number, image: Image, context: PictContext): Image {
  if (image.format !== "rgba") return image;
  if (mode === AlphaMode.premultipliedWhite || mode === AlphaMode.premultipliedBlack) {
    return withoutPremultiplication(rgbaCopy(image, context), mode === AlphaMode.premultipliedWhite ? 0xff : 0);
  }
  if (isAlphaMode(mode) || hasMeaningfulAlpha(image.data)) return image;
  const { width, height, stride } = image;
  const data = context.allocate(width * height * 3);
  for (let y = 0, to = 0; y < height; y++) {
    for (let from = y * stride, end = from + width * 4; from < end; from++) {
      data[to++] = image.data[from++];
      data[to++] = image.data[from++];
      data[to++] = image.data[from++];
    }
  }
  return { format: "rgb", width, height, stride: width * 3, data };
}

function withoutPremultiplication(image: Image, backdrop: number): Image {
  const data = new Uint8ClampedArray(image.data.buffer);
  for (let at = 0; at < data.length; at++) {
    if (at % 4 < 3) data[at] = backdrop + ((data[at] - backdrop) * 0xff) / data[at | 3];
  }
  return image;
}

/** The matte's `matteRect` lies over the source rectangle, and is opaque where it is black. */
function withMatte(copy: Omit<Copy, "dstRect">, record: QuickTimeRecord, context: PictContext): Image {
  const matte = record.matte.length > 0 ? decode(record.matte, MATTE_OFFSET[record.kind], context)?.image : undefined;
  if (!matte || isEmptyRect(copy.srcRect)) return copy.image;
  const result = rgbaCopy(copy.image, context);
  const whole = rectOfSize(matte.width, matte.height);
  const area = !isEmptyRect(record.matteRect) && containsRect(whole, record.matteRect) ? record.matteRect : whole;
  const source = sizeOf(copy.srcRect);
  const size = sizeOf(area);
  const nearest = (position: number, from: number, to: number): number =>
    Math.max(0, Math.min(to - 1, Math.floor(((position + 0.5) * to) / from)));
  const columns = new Int32Array(result.width).map((_, x) =>
    nearest(x + copy.corner.x - copy.srcRect.left, source.width, size.width),
  );
  const row = new Uint32Array(size.width);
  const readRow = rowReader(matte);
  for (let y = 0; y < result.height; y++) {
    readRow(
      area.top + nearest(y + copy.corner.y - copy.srcRect.top, source.height, size.height),
      area.left,
      size.width,
      row,
      0,
    );
    for (let x = 0, at = y * result.stride + 3; x < result.width; x++, at += 4) {
      const gray = row[columns[x]] & 0xff;
      result.data[at] = (result.data[at] * (0xff - gray)) / 0xff;
    }
  }
  return result;
}

/** Copies an image's source rectangle to wherever a matrix, in the picture's coordinates, takes it. */
function copyThrough(matrix: Matrix, copy: Omit<Copy, "dstRect">, context: PictContext): void {
  const { image, corner, srcRect } = copy;
  if (isAxisAligned(matrix) && matrix[0] > 0 && matrix[3] > 0) {
    const { left, top, right, bottom } = transformRect(matrix, srcRect);
    const round = Math.round;
    copyBits(
      { ...copy, dstRect: { left: round(left), top: round(top), right: round(right), bottom: round(bottom) } },
      context,
    );
    return;
  }
  const used = intersectRects(srcRect, rectOfSize(image.width, image.height, corner.x, corner.y));
  if (isEmptyRect(used) || !invert(matrix)) return;
  const part = cropImage(image, transformRect(translation(-corner.x, -corner.y), used));
  const transform = compose(context.view.transform, matrix, translation(used.left, used.top));
  drawImage({ image: part, transform }, copy, context);
}

/** Returns where in the picture the image went, if it could be decoded. */
export function drawCompressed(record: CompressedQuickTimeRecord, context: PictContext): Rect | undefined {
  const { view } = context;
  const maskStart = MATTE_OFFSET[record.kind] + record.matte.length;
  const usesAlpha = isAlphaMode(record.mode) && record.mode !== AlphaMode.composition;
  const { image, scene } =
    decode(record.image, maskStart + record.mask.length, context, { alpha: usesAlpha, isCut: record.isCut }) ?? {};
  const size = image ?? scene;
  if (!size) return undefined;
  const matrix = matrixOf(record, context);
  const maskReader = new ByteReader(record.mask, { origin: context.offset + maskStart });
  const mask = record.mask.length > 0 ? context.log.attempt(() => context.region(region.read(maskReader))) : undefined;
  const srcRect: Rect = isEmptyRect(record.srcRect) ? rectOfSize(size.width, size.height) : record.srcRect;
  if (image) {
    const mode = isAlphaMode(record.mode) ? Mode.srcCopy : record.mode;
    const copy = { image: withAlphaFor(record.mode, image, context), corner: { x: 0, y: 0 }, srcRect, mode, mask };
    copyThrough(matrix, { ...copy, image: withMatte(copy, record, context) }, context);
  } else if (scene) {
    const transform = compose(view.transform, matrix);
    const clip = { geometry: rectRegion(srcRect) };
    const group: SceneNode = {
      kind: "group",
      offset: context.offset,
      transform,
      clip,
      children: withoutOffsets(scene.children),
    };
    addMasked([group], transformRect(transform, srcRect), mask, context);
  }
  return transformRect(matrix, srcRect);
}

/** The offsets of an embedded drawing are not this file's. */
function withoutOffsets(nodes: readonly SceneNode[]): SceneNode[] {
  return nodes.map(({ offset: _offset, ...node }) =>
    node.kind === "group" ? { ...node, children: withoutOffsets(node.children) } : node,
  );
}

/** The bitmap that an UncompressedQuickTime opcode holds within its length, if it does. */
export function enclosedBitmap(record: UncompressedQuickTimeRecord, context: PictContext): BitsRecord | undefined {
  const padding = record.matte.length % 2;
  const bytes = record.extra?.subarray(padding);
  if (!bytes?.some((byte) => byte !== 0)) return undefined;
  const origin = context.offset + MATTE_OFFSET[record.kind] + record.matte.length + padding;
  const stream = new OpcodeStream(origin, context.log);
  stream.wordOpcodes = true;
  const inner = stream.read(new ByteReader(bytes, { origin }));
  if ("dstRect" in inner) return inner;
  context.loss("malformed", "an uncompressed QuickTime image holds no bitmap");
  return undefined;
}

/** The bitmap's own rectangles say where it goes, unless the matrix turns or flips it, which they cannot. */
export function drawUncompressed(record: UncompressedQuickTimeRecord, bitmap: BitsRecord, context: PictContext): void {
  const copy = copyOf(bitmap, context);
  if (!copy) return;
  const matted = { ...copy, image: withMatte(copy, record, context) };
  const matrix = matrixOf(record, context);
  if (isAxisAligned(matrix) && matrix[0] >= 0 && matrix[3] >= 0) copyBits(matted, context);
  else copyThrough(matrix, matted, context);
}
