import { BLACK, type LeafNode, type Rasteriser, type SceneNode, solid } from "@paleopix/scene";
import {
  compose,
  IDENTITY,
  intersectRects,
  type Rect,
  rectRegion,
  scaling,
  unionRects,
} from "@paleopix/scene/geometry";
import { rowReader, type RowReader } from "@paleopix/scene/image";
import { computesAlpha } from "./blend.js";
import { fill } from "./fill.js";
import type { Mark } from "./plan.js";
import { bandsWithin } from "./regions.js";
import { overlaps, type Surface, widthOf } from "./surface.js";

/** Has the rasteriser draw marks over just the area they touch. One with a blend must come alone. */
export function drawRasterised(surface: Surface, batch: readonly Mark[], rasteriser: Rasteriser): void {
  const marks = batch.filter(({ bounds }) => overlaps(bounds, surface.area));
  if (marks.length === 0) return;
  const area = intersectRects(surface.area, marks.map(({ bounds }) => bounds).reduce(unionRects));
  const { blend } = marks[0].leaf.node;
  const rasterise = (restyle: (node: LeafNode) => LeafNode): RowReader => {
    const read = rowReader(rasteriser(nodesOf(marks, area, restyle), IDENTITY, area));
    return (y, x, count, target, start) => read(y - area.top, x - area.left, count, target, start);
  };
  const read = rasterise((node) => (blend ? { ...node, blend: undefined } : node));
  const coverage = computesAlpha(blend) ? rasterise(silhouette) : undefined;
  const region = rectRegion(area);
  fill(surface, area, region, region, { read: coverage ? uncovered(read, coverage, area) : read, coverage }, blend);
}

/** Takes the anti-aliasing back out of a source's alpha. */
function uncovered(read: RowReader, coverage: RowReader, area: Rect): RowReader {
  const cover = new Uint32Array(widthOf(area));
  return (y, x, count, target, start) => {
    read(y, x, count, target, start);
    coverage(y, x, count, cover, 0);
    for (let at = 0; at < count; at++) {
      const alpha = Math.min(255, (255 * (target[start + at] >>> 24)) / (cover[at] >>> 24) + 0.5);
      target[start + at] = (target[start + at] & 0xffffff) | (alpha << 24);
    }
  };
}

function silhouette(node: LeafNode): LeafNode {
  if (node.kind !== "image") return { ...node, blend: undefined, paint: solid(BLACK) };
  const image = { format: "rgb", width: 1, height: 1, stride: 3, data: new Uint8Array(3) } as const;
  return { kind: "image", image, transform: compose(node.transform, scaling(node.image.width, node.image.height)) };
}

/** The marks as nodes in output pixels. Neighbours under the same clip share a group. */
function nodesOf(marks: readonly Mark[], area: Rect, restyle: (node: LeafNode) => LeafNode): SceneNode[] {
  const nodes: SceneNode[] = [];
  let children: SceneNode[] = [];
  marks.forEach(({ leaf, clip }, index) => {
    if (clip !== marks[index - 1]?.clip) {
      children = [];
      nodes.push({ kind: "group", clip: { geometry: bandsWithin(clip.region, area) }, children });
    }
    children.push({ kind: "group", transform: leaf.transform, children: [restyle(leaf.node)] });
  });
  return nodes;
}
