import { insetRect, intersectRects, isEmptyRect, type Rect, unionRects } from "../../geometry/rect.js";

/** An area to rasterise, and the number of the last leaf that needs it. */
export interface Cluster {
  readonly area: Rect;
  readonly last: number;
}

// A fixed ceiling keeps the work in proportion to the number of leaves.
const MAX_CLUSTERS = 64;
const NEIGHBOUR_GAP = 4;

/** Joins neighbouring areas until none overlap and few are left. */
export function joinNeighbours(wanted: readonly Cluster[]): Cluster[] {
  let clusters: Cluster[] = [];
  let gap = NEIGHBOUR_GAP;
  for (const cluster of wanted) {
    clusters = absorb(clusters, cluster, gap);
    while (clusters.length > MAX_CLUSTERS) {
      gap *= 2;
      clusters = clusters.reduce<Cluster[]>((joined, next) => absorb(joined, next, gap), []);
    }
  }
  return clusters;
}

function absorb(clusters: readonly Cluster[], added: Cluster, gap: number): Cluster[] {
  const reach = insetRect(added.area, -gap);
  const near = clusters.find(({ area }) => !isEmptyRect(intersectRects(area, reach)));
  if (!near) return [...clusters, added];
  const joined = { area: unionRects(near.area, added.area), last: Math.max(near.last, added.last) };
  return absorb(
    clusters.filter((cluster) => cluster !== near),
    joined,
    gap,
  );
}
