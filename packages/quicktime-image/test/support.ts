import { rowReader } from "@paleopix/scene/image";
import { be16, be32, bytes, fixed, zeros } from "@paleopix/testing";

/** An image description followed by its data. */
export function described(codec, { width, height, depth, tableId = -1, extras = bytes() }, data) {
  return bytes(
    be32(86 + extras.length),
    codec,
    zeros(8),
    be16(1, 1),
    "appl",
    be32(0, 512),
    be16(width, height),
    fixed(72, 72),
    be32(data.length),
    be16(1),
    zeros(32),
    be16(depth, tableId),
    extras,
    data,
  );
}

/** Each row as 0xRRGGBB numbers. */
export function rowsOf(image) {
  const read = rowReader(image);
  return Array.from({ length: image.height }, (_, y) => {
    const row = new Uint32Array(image.width);
    read(y, 0, image.width, row, 0);
    return Array.from(row, (word) => ((word & 0xff) << 16) | (word & 0xff00) | ((word >> 16) & 0xff));
  });
}

export const rgbOf = (image) =>
  Uint8Array.from(
    rowsOf(image)
      .flat()
      .flatMap((color) => [color >> 16, (color >> 8) & 0xff, color & 0xff]),
  );

export function largestError(ours, theirs) {
  return ours.length === theirs.length
    ? ours.reduce((most, value, at) => Math.max(most, Math.abs(value - theirs[at])), 0)
    : Infinity;
}
