// QuickDraw's bitmap stretching: pixels are repeated or merged, never interpolated.
import type { Image } from "@paleopix/scene";
import { isEmptyRect, type Point, type Rect } from "@paleopix/scene/geometry";
import { bitsPerPixel, createRgbaImage, indexAt, rowReader } from "@paleopix/scene/image";
import { WORK } from "@paleopix/scene/play";
import { fixedToInt, ONE, ratio } from "./fixed.js";
import type { PictContext } from "./context.js";
import type { Size } from "./port.js";

/** Destination pixel j is made from the source pixels from `starts[j]` up to `ends[j]`. */
export interface Sampling {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

const newSampling = (length: number): Sampling => ({ starts: new Int32Array(length), ends: new Int32Array(length) });

export function rowSampling(source: number, target: number): Sampling {
  const { starts, ends } = newSampling(target);
  const bias = target < source && source % target === 0 ? source - 1 : source >> 1;
  for (let j = 0, previous = -1; j < target; j++) {
    const quotient = (j * source + bias) / target;
    const last = j > 0 && quotient === previous + 1 && target !== source ? previous : Math.floor(quotient);
    starts[j] = last > previous ? previous + 1 : starts[j - 1];
    ends[j] = last + 1;
    previous = last;
  }
  return { starts, ends };
}

const EVEN_FACTORS = [2, 3, 4, 6, 8, 16];
const TWO_THIRDS = 0xaaaa;

export function columnSampling(source: number, target: number, oneBit: boolean): Sampling {
  const { starts, ends } = newSampling(target);
  const step = ratio(Math.min(source, target), Math.max(source, target));
  const scaled = (index: number): number => fixedToInt((step >> 1) + index * step);
  if (target < source) {
    for (let i = source - 1; i >= 0; i--) starts[scaled(i)] = i;
    for (let i = 0; i < source; i++) ends[scaled(i)] = i + 1;
    return { starts, ends };
  }
  // One-bit data has routines of its own for the common enlargements.
  const multiple = target % (8 * source) === 0 ? target / source : undefined;
  const factor = oneBit ? (EVEN_FACTORS.find((even) => Math.floor(ONE / even) === step) ?? multiple) : undefined;
  for (let j = 0; j < target; j++) {
    if (factor) starts[j] = Math.floor(j / factor);
    else if (oneBit && step === TWO_THIRDS) starts[j] = 2 * Math.floor(j / 3) + Math.min(1, j % 3);
    else starts[j] = scaled(j);
    starts[j] = Math.min(starts[j], source - 1);
    ends[j] = starts[j] + 1;
  }
  return { starts, ends };
}

/** The stretch of `sampling`, within [from, to), that draws on an image at `position`, in that image's own pixels. */
function within(sampling: Sampling, from: number, to: number, position: number, size: number): [number, Sampling] {
  while (from < to && sampling.ends[from] <= position) from++;
  while (to > from && sampling.starts[to - 1] >= position + size) to--;
  const own = (edges: Int32Array): Int32Array =>
    edges.slice(from, to).map((edge) => Math.max(0, Math.min(size, edge - position)));
  return [from, { starts: own(sampling.starts), ends: own(sampling.ends) }];
}

interface Stretching {
  readonly position: Point;
  readonly source: Size;
  readonly target: Size;
  readonly window: Rect;
  /** Merges the colours of indexed pixels, and not their indices. */
  readonly dithers: boolean;
}

/**
 * Stretches a rectangle of the size `source`, in which `image` lies at `position`, to the size `target`. Only the part
 * within `window` is made; `left` and `top` say where in the target it lies.
 */
export function stretch(
  image: Image,
  { position, source, target, window, dithers }: Stretching,
  context: PictContext,
): { image: Image; left: number; top: number } | undefined {
  if (isEmptyRect(window)) return undefined;
  context.spend(Math.ceil((source.width + target.width + target.height) * WORK.decodedByte));
  const shrinks = target.width < source.width || target.height < source.height;
  const model: Image = dithers && shrinks && image.format === "indexed" ? createRgbaImage(0, 0) : image;
  const allColumns = columnSampling(source.width, target.width, bitsPerPixel(model) === 1);
  const [left, columns] = within(allColumns, window.left, window.right, position.x, image.width);
  const allRows = rowSampling(source.height, target.height);
  const [top, rows] = within(allRows, window.top, window.bottom, position.y, image.height);
  const width = columns.starts.length;
  const height = rows.starts.length;
  if (width === 0 || height === 0) return undefined;
  context.budget.checkPixels(width, height, context.offset);
  const stride = Math.ceil((width * bitsPerPixel(model)) / 8);
  const result = { ...model, width, height, stride, data: context.allocate(stride * height), jpeg: undefined };
  resample(image, result, columns, rows);
  return { image: result, left, top };
}

/** Rows are merged first, then columns: indices by taking the highest, components by their mean, rounded down. */
function resample(image: Image, result: Image, columns: Sampling, rows: Sampling): void {
  const channels = { indexed: 1, rgb555: 3, rgb: 3, rgba: 4 }[result.format];
  const merge = image.format === result.format ? mergeRow : colorMerger(image);
  const merged = new Uint32Array(image.width * channels);
  const samples = new Uint8Array(result.width * channels);
  for (let y = 0; y < result.height; y++) {
    const start = rows.starts[y];
    const count = rows.ends[y] - start;
    if (y > 0 && start === rows.starts[y - 1] && rows.ends[y] === rows.ends[y - 1]) {
      result.data.copyWithin(y * result.stride, (y - 1) * result.stride, y * result.stride);
      continue;
    }
    merged.fill(0);
    for (let row = start; row < start + count; row++) merge(image, row, merged);
    if (result.format === "indexed") highestOfColumns(merged, columns, samples);
    else {
      if (count > 1) for (let at = 0; at < merged.length; at++) merged[at] /= count;
      meanOfColumns(merged, columns, samples, channels);
    }
    storeRow(samples, result, y);
  }
}

function mergeRow(image: Image, y: number, merged: Uint32Array): void {
  const { data } = image;
  const first = y * image.stride;
  if (image.format === "indexed") {
    for (let x = 0; x < merged.length; x++) merged[x] = Math.max(merged[x], indexAt(image, x, y));
  } else if (image.format === "rgb555") {
    for (let to = 0, from = first; to < merged.length; to += 3, from += 2) {
      const word = (data[from] << 8) | data[from + 1];
      merged[to] += (word >> 10) & 31;
      merged[to + 1] += (word >> 5) & 31;
      merged[to + 2] += word & 31;
    }
  } else for (let at = 0; at < merged.length; at++) merged[at] += data[first + at];
}

/** Adds up the colours that an indexed image's pixels stand for. */
function colorMerger(image: Image): typeof mergeRow {
  const readRow = rowReader(image);
  const row = createRgbaImage(image.width, 1);
  const words = new Uint32Array(row.data.buffer);
  return (_, y, merged) => {
    readRow(y, 0, image.width, words, 0);
    mergeRow(row, 0, merged);
  };
}

function highestOfColumns(merged: Uint32Array, { starts, ends }: Sampling, samples: Uint8Array): void {
  for (let x = 0; x < starts.length; x++) {
    let highest = 0;
    for (let from = starts[x]; from < ends[x]; from++) highest = Math.max(highest, merged[from]);
    samples[x] = highest;
  }
}

function meanOfColumns(merged: Uint32Array, { starts, ends }: Sampling, samples: Uint8Array, channels: number): void {
  for (let x = 0; x < starts.length; x++) {
    const first = starts[x] * channels;
    const count = ends[x] - starts[x];
    for (let channel = 0; channel < channels; channel++) {
      let sum = merged[first + channel];
      for (let step = 1; step < count; step++) sum += merged[first + step * channels + channel];
      samples[x * channels + channel] = count > 1 ? sum / count : sum;
    }
  }
}

function storeRow(samples: Uint8Array, image: Image, y: number): void {
  const { data } = image;
  const first = y * image.stride;
  if (image.format === "rgb555") {
    for (let from = 0, to = first; from < samples.length; from += 3, to += 2) {
      data[to] = (samples[from] << 2) | (samples[from + 1] >> 3);
      data[to + 1] = (samples[from + 1] << 5) | samples[from + 2];
    }
  } else if (image.format === "indexed" && image.depth < 8) {
    const { depth } = image;
    for (let x = 0, bit = 0; x < samples.length; x++, bit += depth) {
      data[first + (bit >> 3)] |= samples[x] << (8 - depth - (bit & 7));
    }
  } else data.set(samples, first);
}
