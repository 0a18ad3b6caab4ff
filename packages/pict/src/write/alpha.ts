// QuickDraw knows no alpha: a pixel is drawn, or it is not.
import {
  type Image,
  isOpaque,
  type LeafNode,
  rectOfSize,
  rectRegion,
  type Region,
  regionWhere,
  rowReader,
} from "@paleopix/scene";

export const HALF_OPAQUE = 128;

/** Whether some pixel is neither drawn fully nor left out. */
export function hasSoftPixels(image: Image): boolean {
  const isSoft = (alpha: number): boolean => alpha > 0 && alpha < 255;
  if (image.format === "indexed") return image.palette.some(({ a }) => isSoft(a));
  for (let y = 0; image.format === "rgba" && y < image.height; y++) {
    for (let x = 0; x < image.width; x++) if (isSoft(image.data[y * image.stride + 4 * x + 3])) return true;
  }
  return false;
}

/** Whether a node's coverage is more than its outline tells, or for an image more than its opaque pixels tell. */
export function isSeeThrough(node: LeafNode): boolean {
  if (node.kind === "image") return hasSoftPixels(node.image);
  const { paint } = node;
  if (paint.kind === "tile") return !isOpaque(paint.image);
  return (paint.kind === "solid" ? [paint] : paint.stops).some(({ color }) => color.a < 255);
}

/** The pixels that are at least half opaque. */
export function opaquePart(image: Image): Region {
  const area = rectOfSize(image.width, image.height);
  if (isOpaque(image)) return rectRegion(area);
  const [row, readRow] = [new Uint32Array(image.width), rowReader(image)];
  return regionWhere(area, (x, y) => {
    if (x === 0) readRow(y, 0, image.width, row, 0);
    return row[x] >>> 24 >= HALF_OPAQUE;
  });
}
