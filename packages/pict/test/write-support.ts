import type { Image } from "@paleopix/scene";
import { compose, transformPoint } from "@paleopix/scene/geometry";
import { createRgbaImage, type RgbaImage, toRgba } from "@paleopix/scene/image";
import { leavesOf } from "@paleopix/scene/target";
import { type BitsRecord, parse, type PictDocument, toScene } from "../src/index.js";

export const DEPTHS = [1, 2, 4, 8, 16, 32] as const;

/** An opaque image of runs and noise, with all the colours that a depth holds if it has room for them. */
export function imageOfDepth(depth: number, width: number, height: number, seed = 1): RgbaImage {
  const image = createRgbaImage(width, height);
  let state = seed;
  const random = (): number => (state = (Math.imul(state, 1103515245) + 12345) >>> 0) >>> 8;
  const widen = (bits: number): number => ((bits & 31) << 3) | ((bits & 31) >> 2);
  for (let at = 0, value = 0; at < width * height; at++) {
    if (random() % 3 > 0) value = random() % 2 ** Math.min(depth, 24);
    const color =
      depth === 32
        ? [value >> 16, value >> 8, value]
        : depth === 16
          ? [widen(value >> 10), widen(value >> 5), widen(value)]
          : [value, 37 * value + 9, 200 - 91 * value];
    image.data.set([...color, 255], 4 * at);
  }
  return image;
}

/** Its rows of 255 plane bytes pack to 257, and Mac OS 9 has room for 256. */
export function imageWithoutRuns(): RgbaImage {
  const image = createRgbaImage(85, 4);
  for (let at = 0; at < 85 * 4; at++) image.data.set([at, 2 * at + 1, 3 * at + (at >> 8), 255], 4 * at);
  return image;
}

export const bitsOf = ({ records }: PictDocument): BitsRecord[] => records.filter((record) => "dstRect" in record);

/** The RGBA pixels of a file that holds one image, or its strips side by side. */
export function readBack(file: Uint8Array): Uint8Array {
  const document = parse(file);
  const { scene, diagnostics } = toScene(document, { look: "exact" });
  const problem = [...document.diagnostics, ...diagnostics].at(0);
  if (problem) throw new Error(problem.message);
  const page = createRgbaImage(scene.width, scene.height);
  for (const { node, transform } of leavesOf(scene.children)) {
    if (node.kind !== "image") throw new Error(`the picture holds a ${node.kind}`);
    const { x } = transformPoint(compose(transform, node.transform), { x: 0, y: 0 });
    const { data, stride, height } = toRgba(node.image);
    for (let y = 0; y < height; y++)
      page.data.set(data.subarray(y * stride, (y + 1) * stride), y * page.stride + 4 * x);
  }
  return page.data;
}

/** Unlike `toEqual`, it is quick for large images. */
export const samePixels = (pixels: Uint8Array, image: Image): boolean => Buffer.from(pixels).equals(toRgba(image).data);
