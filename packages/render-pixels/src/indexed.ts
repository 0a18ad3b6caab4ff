import { BLACK, type Color, sameColor } from "@paleopix/scene";
import { combineRegions, compose, intersectRects, type Rect, rectRegion } from "@paleopix/scene/geometry";
import { indexAt, type IndexedImage, isOpaque } from "@paleopix/scene/image";
import { isCrisp, type Mark } from "./plan.js";
import { forEachSpan, unionOf } from "./regions.js";
import { axesOf, type Axis, isReduced, nearest } from "./sample.js";
import { heightOf, widthOf } from "./surface.js";

interface Piece {
  readonly mark: Mark;
  readonly image: IndexedImage;
  readonly across: Axis;
  readonly down: Axis;
}

/** Draws strips of `area` as palette indices, if the marks are all unreduced bitmaps with one opaque palette. */
export function indexedPainter(
  marks: readonly Mark[],
  area: Rect,
  background: Color,
): ((strip: Rect) => IndexedImage) | undefined {
  const pieces = marks.flatMap((mark) => pieceOf(mark) ?? []);
  if (pieces.length === 0 || pieces.length < marks.length) return undefined;
  const first = pieces[0].image;
  if (!isOpaque(first) || !pieces.every(({ image }) => sharePalette(image, first))) return undefined;

  let { depth, palette } = first;
  let paper = palette.slice(0, 1 << depth).findIndex((color) => sameColor(color, background));
  if (paper < 0 && !covers(marks, area)) {
    // The palette has no free index, so the depth is doubled and the background gets the first new one.
    if (depth === 8) return undefined;
    paper = 1 << depth;
    palette = [...Array.from({ length: paper }, (_, index) => first.palette[index] ?? BLACK), background];
    depth = (depth * 2) as 2 | 4 | 8;
  }
  const width = widthOf(area);
  const stride = Math.ceil((width * depth) / 8);
  const paperByte = (Math.max(0, paper) * 0xff) / ((1 << depth) - 1);
  return (strip) => {
    const data = new Uint8Array(stride * heightOf(strip)).fill(paperByte);
    const band: IndexedImage = { format: "indexed", depth, palette, width, height: heightOf(strip), stride, data };
    for (const piece of pieces) {
      const { region, clip, bounds } = piece.mark;
      forEachSpan(region!, clip.region, intersectRects(bounds, strip), (y, x, count) => {
        copySpan(piece, y, x, count, band, (y - strip.top) * stride);
      });
    }
    return band;
  };
}

function pieceOf(mark: Mark): Piece | undefined {
  const { node, transform } = mark.leaf;
  if (!isCrisp(mark) || node.kind !== "image" || node.image.format !== "indexed" || node.smooth) return undefined;
  const [across, down] = axesOf(node.image, compose(transform, node.transform));
  return isReduced(across) || isReduced(down) ? undefined : { mark, image: node.image, across, down };
}

function sharePalette({ depth, palette }: IndexedImage, other: IndexedImage): boolean {
  if (depth !== other.depth || palette.length !== other.palette.length) return false;
  return palette === other.palette || palette.every((color, index) => sameColor(color, other.palette[index]));
}

/** Whether crisp marks leave nothing of `area` bare. */
export function covers(marks: readonly Mark[], area: Rect): boolean {
  const drawn = unionOf(marks.map(({ region, clip }) => combineRegions(region!, "intersect", clip.region)));
  return combineRegions(rectRegion(area), "subtract", drawn).bands.length === 0;
}

function copySpan(
  { image, across, down }: Piece,
  y: number,
  x: number,
  count: number,
  band: IndexedImage,
  rowStart: number,
): void {
  const { data, depth } = band;
  const row = nearest(down, y);
  const firstBit = nearest(across, x) * depth;
  let done = 0;
  if (across.step === 1 && image.depth === depth && ((firstBit | (x * depth)) & 7) === 0) {
    const from = row * image.stride + (firstBit >> 3);
    const bytes = (count * depth) >> 3;
    data.set(image.data.subarray(from, from + bytes), rowStart + ((x * depth) >> 3));
    done = (bytes * 8) / depth;
  }
  for (let column = x + done; column < x + count; column++) {
    const at = rowStart + ((column * depth) >> 3);
    const shift = 8 - depth - ((column * depth) & 7);
    data[at] = (data[at] & ~(((1 << depth) - 1) << shift)) | (indexAt(image, nearest(across, column), row) << shift);
  }
}
