import { DecodeError, type DiagnosticLog } from "@paleopix/bytes";
import { BLACK, type Image, WHITE } from "@paleopix/scene";
import { createRgbaImage, indexAt, packColor, rowReader } from "@paleopix/scene/image";

/**
 * Joins an icon's masks and colours. Upright, the top half of `masks` is AND and the bottom half XOR. Only their bits
 * count, not their palette.
 */
export function applyMasks(masks: Image, colors: Image | undefined, offset: number, log: DiagnosticLog): Image {
  const width = masks.width;
  const height = masks.height >> 1;
  if (masks.format !== "indexed" || masks.depth !== 1 || height === 0) {
    throw new DecodeError(
      "malformed",
      offset,
      "an icon's masks must be a bitmap of 1 bit a pixel and two rows or more",
    );
  }
  if (colors && (colors.width !== width || colors.height !== height)) {
    log.loss(
      "malformed",
      offset,
      `the icon's colours are ${colors.width} x ${colors.height} pixels, but its masks ${width} x ${height}`,
    );
  }
  const image = createRgbaImage(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  const readColors = colors && rowReader(colors);
  const black = packColor(BLACK);
  const white = packColor(WHITE);
  let inverting = 0;
  for (let y = 0; y < height; y++) {
    if (colors && y < colors.height) readColors?.(y, 0, Math.min(width, colors.width), pixels, y * width);
    for (let x = 0; x < width; x++) {
      const and = indexAt(masks, x, y);
      const xor = indexAt(masks, x, y + height);
      if (and) pixels[y * width + x] = xor ? black : 0;
      else if (!colors) pixels[y * width + x] = xor ? white : black;
      inverting += and & xor;
    }
  }
  if (inverting > 0)
    log.remark("approximated", offset, `${inverting} pixels would invert the screen; they are drawn black`);
  return image;
}
