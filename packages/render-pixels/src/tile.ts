import type { Image, TilePaint } from "@paleopix/scene";
import { compose, invert, isAxisAligned, type Matrix, scaling } from "@paleopix/scene/geometry";
import { createRgbaImage, rowReader, type RowReader } from "@paleopix/scene/image";
import { imageReader } from "./sample.js";

/** Tiles up to this size are hatches and dithers, whose tone matters more than their pitch. */
const MAX_PATTERN_SIZE = 16;

/**
 * A tile paint in output pixels, ready to be sampled without a filter. So that a small pattern shows no moiré, each
 * of its pixels becomes a whole number of output pixels, or a half, a quarter and so on. A reduced tile is averaged.
 */
export function snapTile(paint: TilePaint, toOutput: Matrix): TilePaint {
  const { image } = paint;
  let transform = compose(toOutput, paint.transform);
  if (!paint.smooth && isAxisAligned(transform) && Math.max(image.width, image.height) <= MAX_PATTERN_SIZE) {
    const [a, , , d, e, f] = transform;
    transform = [snapScale(a), 0, 0, snapScale(d), Math.round(e), Math.round(f)];
  }
  const shrink = (size: number, scale: number): number => Math.max(1, Math.min(size, Math.round(size * scale)));
  const width = shrink(image.width, Math.hypot(transform[0], transform[1]));
  const height = shrink(image.height, Math.hypot(transform[2], transform[3]));
  if (width === image.width && height === image.height) return { ...paint, transform };
  const reduced = createRgbaImage(width, height);
  readAll(imageReader(image, scaling(width / image.width, height / image.height)), reduced, reduced.data.buffer);
  return {
    ...paint,
    image: reduced,
    transform: compose(transform, scaling(image.width / width, image.height / height)),
  };
}

function snapScale(scale: number): number {
  const size = Math.abs(scale);
  return Math.sign(scale) * (size >= 1 ? Math.round(size) : 2 ** Math.round(Math.log2(size)));
}

function readAll(read: RowReader, { width, height }: Image, buffer: ArrayBufferLike): Uint32Array {
  const words = new Uint32Array(buffer);
  for (let y = 0; y < height; y++) read(y, 0, width, words, y * width);
  return words;
}

const wrap = (value: number, size: number): number => (Math.floor(value) - Math.floor(value / size) * size) | 0;

/** Reads a tile that `snapTile` has prepared. */
export function tileReader({ image, transform }: TilePaint): RowReader {
  const { width, height } = image;
  const words = readAll(rowReader(image), image, new ArrayBuffer(width * height * 4));
  const [a, b, c, d, e, f] = invert(transform) ?? scaling(0);
  // An upright tile whose width is whole repeats along a row, so most of the row can be copied.
  const pitch = Math.abs(width * transform[0]);
  const period = b === 0 && pitch > 0 && Number.isInteger(pitch) ? pitch : Infinity;
  return (y, x, count, target, start) => {
    const u = c * (y + 0.5) + e;
    const v = d * (y + 0.5) + f;
    let done = 0;
    for (; done < count && done < period; done++) {
      const center = x + done + 0.5;
      target[start + done] = words[wrap(b * center + v, height) * width + wrap(a * center + u, width)];
    }
    for (; done < count; done *= 2) target.copyWithin(start + done, start, start + Math.min(done, count - done));
  };
}
