import { boundsOf, clipBounds } from "../../model/bounds.js";
import type { FontProvider } from "../../model/font.js";
import { compose, scaling, transformRect, translation } from "../../geometry/matrix.js";
import { intersectRects, isEmptyRect, type Rect, rectOfSize, roundOutRect } from "../../geometry/rect.js";
import { rectRegion } from "../../geometry/region.js";
import { isOpaque, type RgbaImage } from "../../image/image.js";
import type { LeafNode, Rasteriser, Scene, SceneNode } from "../../model/scene.js";
import { BLACK, type Color, solid } from "../../model/paint.js";
import { silhouette } from "../recolor.js";
import { leavesOf, type PlacedClip } from "../tree.js";
import { type Cluster, joinNeighbours } from "./clusters.js";
import { editLeaves } from "./edit-leaves.js";

/** Nodes in the scene's own space that show `area` as it stands after leaf number `last`. */
export interface Patch extends Cluster {
  readonly nodes: readonly SceneNode[];
}

export interface PatchOptions {
  readonly rasteriser: Rasteriser;
  readonly fonts?: FontProvider;
  readonly scale: number;
  readonly background: Color;
  readonly trim: boolean;
}

const MAX_PATCH_PIXELS = 2 ** 24;

/** Rasterises what the leaves picked by `isLacking` touch. On a see-through background, patches show the end result. */
export function makePatches(scene: Scene, isLacking: (node: LeafNode) => boolean, options: PatchOptions): Patch[] {
  const { rasteriser, background } = options;
  const leaves = measureLeaves(scene, options.fonts);
  const clusters = joinNeighbours(
    leaves.flatMap(({ node, area }, last) => (isLacking(node) && !isEmptyRect(area) ? [{ area, last }] : [])),
  );
  const scale = affordableScale(clusters, options.scale);
  return clusters.map((cluster) => {
    const { area } = cluster;
    const { offset } = leaves[cluster.last].node;
    const last = background.a === 255 ? cluster.last : leaves.length - 1;
    const select = (wanted: (node: LeafNode) => boolean): SceneNode[] =>
      editLeaves(scene.children, (node, index) =>
        index <= last && wanted(node) && !isEmptyRect(intersectRects(leaves[index].area, area)) ? node : undefined,
      );
    const pixels = roundOutRect(transformRect(scaling(scale), area));
    const draw = (nodes: readonly SceneNode[], on?: Color): RgbaImage => rasteriser(nodes, scaling(scale), pixels, on);
    const image = draw(
      select(() => true),
      background,
    );
    const nodes: SceneNode[] = [];
    if (background.a === 255) {
      if (!isOpaque(image)) nodes.push({ kind: "shape", geometry: rectRegion(area), paint: solid(background), offset });
      else if (options.trim) clearUncovered(image, draw(silhouette(select(isLacking), BLACK)));
    }
    const transform = compose(scaling(1 / scale), translation(pixels.left, pixels.top));
    return { area, last, nodes: [...nodes, { kind: "image", image, transform, offset }] };
  });
}

/** Each leaf, with the whole pixels of the page that it may touch. */
function measureLeaves(scene: Scene, fonts?: FontProvider): { node: LeafNode; area: Rect }[] {
  const page = rectOfSize(scene.width, scene.height);
  const windows = new Map<PlacedClip, Rect>();
  const within = (area: Rect, placed: PlacedClip): Rect => {
    if (!windows.has(placed)) windows.set(placed, clipBounds(placed.clip, placed.transform, fonts) ?? page);
    return intersectRects(area, windows.get(placed)!);
  };
  return leavesOf(scene.children).map(({ node, transform, clips }) => ({
    node,
    area: roundOutRect(clips.reduce(within, intersectRects(page, boundsOf([node], transform, fonts)))),
  }));
}

function affordableScale(clusters: readonly Cluster[], wanted: number): number {
  const total = clusters.reduce((sum, { area }) => sum + (area.right - area.left) * (area.bottom - area.top), 0);
  const scale = Math.min(wanted, Math.sqrt(MAX_PATCH_PIXELS / total));
  // A whole number keeps patterns and bitmaps even.
  return scale >= 1 ? Math.floor(scale) : scale;
}

function clearUncovered(image: RgbaImage, coverage: RgbaImage): void {
  for (let y = 0; y < image.height; y++) {
    for (let x = 0; x < image.width; x++) {
      if (coverage.data[y * coverage.stride + x * 4 + 3] === 0) image.data[y * image.stride + x * 4 + 3] = 0;
    }
  }
}
