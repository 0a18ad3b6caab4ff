import { createRgbaImage, type Image, packColor, rowReader } from "../image/image.js";
import type { SceneNode } from "../model/scene.js";
import { BLACK, type Color, type Paint, rgb, solid } from "../model/paint.js";

type ColorMap = (color: Color) => Color;

/** The node with every colour it draws passed through `map`. Clips are left as they are. */
export function recolor<T extends SceneNode>(node: T, map: ColorMap): T {
  switch (node.kind) {
    case "group":
      return { ...node, children: node.children.map((child) => recolor(child, map)) };
    case "image":
      return { ...node, image: recolorImage(node.image, map) };
    default:
      return { ...node, paint: recolorPaint(node.paint, map) };
  }
}

/** The nodes in one colour, each as opaque as it was, and with no blends: what they cover. */
export function silhouette(nodes: readonly SceneNode[], color: Color): SceneNode[] {
  return nodes.map((node) =>
    node.kind === "group"
      ? { ...node, children: silhouette(node.children, color) }
      : recolor({ ...node, blend: undefined }, ({ a }) => ({ ...color, a })),
  );
}

function recolorPaint(paint: Paint, map: ColorMap): Paint {
  switch (paint.kind) {
    case "solid":
      return solid(map(paint.color));
    case "tile":
      return { ...paint, image: recolorImage(paint.image, map) };
    case "gradient":
      return { ...paint, stops: paint.stops.map((stop) => ({ ...stop, color: map(stop.color) })) };
  }
}

function recolorImage(image: Image, map: ColorMap): Image {
  if (image.format === "indexed") {
    const palette = Array.from({ length: 1 << image.depth }, (_, index) => map(image.palette[index] ?? BLACK));
    return { ...image, palette, jpeg: undefined };
  }
  const result = createRgbaImage(image.width, image.height);
  const pixels = new Uint32Array(result.data.buffer);
  const readRow = rowReader(image);
  for (let y = 0; y < image.height; y++) readRow(y, 0, image.width, pixels, y * image.width);
  for (let at = 0, before = -1, after = 0; at < pixels.length; at++) {
    if (pixels[at] !== before) {
      before = pixels[at];
      after = packColor(map(rgb(before & 0xff, (before >> 8) & 0xff, (before >> 16) & 0xff, before >>> 24)));
    }
    pixels[at] = after;
  }
  return result;
}
