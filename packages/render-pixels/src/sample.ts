import type { Image } from "@paleopix/scene";
import type { Matrix } from "@paleopix/scene/geometry";
import { createRgbaImage, rowReader, type RowReader } from "@paleopix/scene/image";

/** How output pixels along one axis meet the image's. */
export interface Axis {
  /** Image pixels for each output pixel; negative when flipped. */
  readonly step: number;
  /** Where in the image the centre of output pixel 0 falls. */
  readonly origin: number;
  readonly size: number;
}

const TOLERANCE = 1e-7;

export function axesOf({ width, height }: Image, [a, , , d, e, f]: Matrix): [Axis, Axis] {
  return [
    { step: 1 / a, origin: (0.5 - e) / a, size: width },
    { step: 1 / d, origin: (0.5 - f) / d, size: height },
  ];
}

export const isReduced = ({ step }: Axis): boolean => Math.abs(step) > 1 + TOLERANCE;

/** The image pixel under an output pixel. Ties break as they do for the edges of a region, so a mask fits its image. */
export function nearest({ step, origin, size }: Axis, at: number): number {
  return Math.max(0, Math.min(size - 1, Math.floor(origin + (at - TOLERANCE) * step))) | 0;
}

/** Reads an image in output pixels, under a transform that keeps its edges upright. */
export function imageReader(image: Image, transform: Matrix, smooth = false): RowReader {
  const [a, b, c, d, e, f] = transform;
  if (a === 0) return imageReader(transpose(image), [c, d, a, b, e, f], smooth);
  const [across, down] = axesOf(image, transform);
  const read = rowReader(image);
  const unscaled = a === 1 && d === 1 && Number.isInteger(e) && Number.isInteger(f);
  if (isReduced(across) || isReduced(down) || (smooth && !unscaled)) return averagingReader(read, across, down, smooth);
  if (a === 1) return (y, x, count, target, start) => read(nearest(down, y), nearest(across, x), count, target, start);
  const row = new Uint32Array(image.width);
  return (y, x, count, target, start) => {
    const first = nearest(across, a > 0 ? x : x + count - 1);
    const last = nearest(across, a > 0 ? x + count - 1 : x);
    read(nearest(down, y), first, last - first + 1, row, first);
    for (let step = 0; step < count; step++) target[start + step] = row[nearest(across, x + step)];
  };
}

function transpose(image: Image): Image {
  const { width, height } = image;
  const turned = createRgbaImage(height, width);
  const words = new Uint32Array(turned.data.buffer);
  const row = new Uint32Array(width);
  const read = rowReader(image);
  for (let y = 0; y < height; y++) {
    read(y, 0, width, row, 0);
    for (let x = 0; x < width; x++) words[x * height + y] = row[x];
  }
  return turned;
}

/** Sets `box` to the stretch of the image that an output pixel averages. A box one pixel wide interpolates. */
function findBox(axis: Axis, at: number, smooth: boolean, box: Float64Array): void {
  const sharp = !smooth && !isReduced(axis);
  const reach = Math.max(1, Math.abs(axis.step)) / 2;
  const center = sharp ? nearest(axis, at) + 0.5 : axis.origin + at * axis.step;
  box[0] = Math.max(0, Math.min(axis.size - 1, center - reach));
  box[1] = Math.min(axis.size, Math.max(1, center + reach));
}

/** Weighs colours by area and by alpha, so that hidden ones do not bleed. Sums run down the columns, then across. */
function averagingReader(read: RowReader, across: Axis, down: Axis, smooth: boolean): RowReader {
  const row = new Uint32Array(across.size);
  const sums = new Float64Array(across.size * 4);
  const box = new Float64Array(2);
  return (y, x, count, target, start) => {
    findBox(across, across.step > 0 ? x : x + count - 1, smooth, box);
    const left = Math.floor(box[0]);
    findBox(across, across.step > 0 ? x + count - 1 : x, smooth, box);
    const right = Math.ceil(box[1]);
    sums.fill(0, left * 4, right * 4);
    findBox(down, y, smooth, box);
    for (let line = Math.floor(box[0]); line < box[1]; line++) {
      read(line, left, right - left, row, left);
      addRow(sums, row, left, right, shareOf(line, box));
    }
    for (let step = 0; step < count; step++) {
      findBox(across, x + step, smooth, box);
      target[start + step] = averageAcross(sums, box);
    }
  };
}

const shareOf = (at: number, box: Float64Array): number =>
  (Math.min(at + 1, box[1]) - Math.max(at, box[0])) / (box[1] - box[0]);

function addRow(sums: Float64Array, row: Uint32Array, left: number, right: number, share: number): void {
  for (let x = left; x < right; x++) {
    const pixel = row[x];
    const weight = (pixel >>> 24) * share;
    sums[4 * x] += (pixel & 0xff) * weight;
    sums[4 * x + 1] += ((pixel >> 8) & 0xff) * weight;
    sums[4 * x + 2] += ((pixel >> 16) & 0xff) * weight;
    sums[4 * x + 3] += weight;
  }
}

function averageAcross(sums: Float64Array, box: Float64Array): number {
  let r = 0;
  let g = 0;
  let b = 0;
  let a = 0;
  for (let x = Math.floor(box[0]); x < box[1]; x++) {
    const share = shareOf(x, box);
    r += sums[4 * x] * share;
    g += sums[4 * x + 1] * share;
    b += sums[4 * x + 2] * share;
    a += sums[4 * x + 3] * share;
  }
  return (r / a + 0.5) | ((g / a + 0.5) << 8) | ((b / a + 0.5) << 16) | ((a + 0.5) << 24);
}
