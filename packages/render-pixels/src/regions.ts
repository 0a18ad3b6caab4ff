import {
  combineRegions,
  EMPTY_REGION,
  isIdentity,
  isRectRegion,
  type Matrix,
  type Rect,
  type Region,
  type RegionBand,
  RegionBuilder,
} from "@paleopix/scene/geometry";

/**
 * A region under an axis-aligned transform, with each edge on the nearest pixel boundary. Regions that abut still
 * do, and a run too thin to reach a boundary keeps the pixel it lies in.
 */
export function snapRegion(region: Region, transform: Matrix): Region {
  if (isIdentity(transform)) return region;
  const [scaleX, , , scaleY, dx, dy] = transform;
  const bands = region.bands.map(({ top, bottom, edges }) => ({
    rows: snapRuns([top, bottom], scaleY, dy),
    runs: snapRuns(edges, scaleX, dx),
  }));
  const build = (part: typeof bands): Region =>
    part.reduce((builder, { rows, runs }) => builder.add(rows[0], rows[1], runs), new RegionBuilder()).build();
  // Reduced bands may come to share a row.
  if (Math.abs(scaleY) < 1) return unionOf(bands.map((band) => build([band])));
  return build(scaleY < 0 ? bands.reverse() : bands);
}

function snapRuns(edges: readonly number[], scale: number, shift: number): number[] {
  const runs = edges.map((edge) => edge * scale + shift);
  if (scale < 0) runs.reverse();
  for (let at = 0; at < runs.length; at += 2) {
    const middle = Math.floor((runs[at] + runs[at + 1]) / 2);
    runs[at] = Math.round(runs[at]);
    runs[at + 1] = Math.round(runs[at + 1]);
    if (runs[at] === runs[at + 1]) {
      runs[at] = middle;
      runs[at + 1] = middle + 1;
    }
  }
  return runs;
}

export function unionOf(regions: readonly Region[]): Region {
  if (regions.length < 2) return regions[0] ?? EMPTY_REGION;
  const middle = regions.length >> 1;
  return combineRegions(unionOf(regions.slice(0, middle)), "union", unionOf(regions.slice(middle)));
}

/** The bands that reach into the rows of `area`. */
export function bandsWithin(region: Region, area: Rect): Region {
  const { bands } = region;
  if (bands[0]?.top >= area.top && bands[bands.length - 1].bottom <= area.bottom) return region;
  const firstWhere = (holds: (band: RegionBand) => boolean): number => {
    let low = 0;
    let high = bands.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (holds(bands[middle])) high = middle;
      else low = middle + 1;
    }
    return low;
  };
  const start = firstWhere(({ bottom }) => bottom > area.top);
  const end = firstWhere(({ top }) => top >= area.bottom);
  return { kind: "region", bands: bands.slice(start, end) };
}

/** Visits, from the top down, each run of pixels in both `region` and `clip`. `area` lies within the clip's bounds. */
export function forEachSpan(
  region: Region,
  clip: Region,
  area: Rect,
  visit: (y: number, x: number, count: number) => void,
): void {
  let visible = bandsWithin(region, area);
  if (!isRectRegion(clip)) visible = combineRegions(visible, "intersect", bandsWithin(clip, area));
  for (const { top, bottom, edges } of visible.bands) {
    const end = Math.min(bottom, area.bottom);
    for (let y = Math.max(top, area.top); y < end; y++) {
      for (let at = 0; at < edges.length; at += 2) {
        // `| 0` lets the loops downstream run on integers.
        const left = Math.max(edges[at], area.left);
        const count = Math.min(edges[at + 1], area.right) - left;
        if (count > 0) visit(y | 0, left | 0, count | 0);
      }
    }
  }
}
