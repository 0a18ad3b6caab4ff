import type { Path } from "./path.js";
import { PathBuilder } from "./path-builder.js";
import type { Region } from "./region.js";

/** The region's outline: clockwise round its pixels and anticlockwise round its holes, so either fill rule will do. */
export function regionToPath(region: Region): Path {
  // Each upright edge leads from one corner to another; a level edge then joins it to the next upright one.
  interface Upright {
    readonly x: number;
    readonly from: number;
    readonly to: number;
    next?: Upright;
  }
  const uprights: Upright[] = [];
  const rows = new Map<number, { starts: Upright[]; ends: Upright[] }>();
  const row = (y: number): { starts: Upright[]; ends: Upright[] } =>
    rows.get(y) ?? rows.set(y, { starts: [], ends: [] }).get(y)!;
  for (const { top, bottom, edges } of region.bands) {
    edges.forEach((x, index) => {
      const upright = index % 2 === 0 ? { x, from: bottom, to: top } : { x, from: top, to: bottom };
      uprights.push(upright);
      row(upright.from).starts.push(upright);
      row(upright.to).ends.push(upright);
    });
  }
  // Level edges never cross, so on each row the nth upright to end leads to the nth to start.
  for (const { starts, ends } of rows.values()) {
    for (const side of [starts, ends]) side.sort((one, other) => one.x - other.x);
    ends.forEach((upright, index) => (upright.next = starts[index]));
  }
  const builder = new PathBuilder();
  for (const first of uprights) {
    const corners = [];
    for (let upright = first; upright.next;) {
      const next: Upright = upright.next;
      if (next.x !== upright.x) corners.push({ x: upright.x, y: upright.to }, { x: next.x, y: next.from });
      upright.next = undefined;
      upright = next;
    }
    builder.polyline(corners, true);
  }
  return builder.build();
}

/** A path as it is, or a region's outline. */
export function asPath(geometry: Path | Region): Path {
  return geometry.kind === "region" ? regionToPath(geometry) : geometry;
}
