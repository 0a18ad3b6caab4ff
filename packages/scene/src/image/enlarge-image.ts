import { createRgbaImage, type Image, indexAt, rowReader } from "./image.js";

/** Repeats each pixel a whole number of times across and down. An indexed image keeps its palette and depth. */
export function enlargeImage(image: Image, across: number, down: number): Image {
  if (across === 1 && down === 1) return image;
  const width = image.width * across;
  const height = image.height * down;
  if (image.format !== "indexed") {
    const result = createRgbaImage(width, height);
    const pixels = new Uint32Array(result.data.buffer);
    const row = new Uint32Array(image.width);
    const readRow = rowReader(image);
    for (let y = 0; y < image.height; y++) {
      readRow(y, 0, image.width, row, 0);
      for (let x = 0; x < width; x++) pixels[y * down * width + x] = row[Math.floor(x / across)];
    }
    return repeatRows(result, down);
  }
  const { depth, palette } = image;
  const stride = Math.ceil((width * depth) / 8);
  const data = new Uint8Array(stride * height);
  for (let y = 0; y < image.height; y++) {
    for (let x = 0, bit = 0; x < width; x++, bit += depth) {
      data[y * down * stride + (bit >> 3)] |= indexAt(image, Math.floor(x / across), y) << (8 - depth - (bit & 7));
    }
  }
  return repeatRows({ format: "indexed", depth, palette, width, height, stride, data }, down);
}

function repeatRows(image: Image, times: number): Image {
  const { data, stride, height } = image;
  for (let y = 0; y < height; y++) if (y % times > 0) data.copyWithin(y * stride, (y - 1) * stride, y * stride);
  return image;
}
