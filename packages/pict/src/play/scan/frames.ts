import { combineRegions, type Region, RegionBuilder, translateRegion } from "@paleopix/scene/geometry";
import type { Size } from "../port.js";
import type { Scan } from "./rows.js";

/** The pixels of a region that lie within the pen's width and height of its outside. */
export function frameOfRegion(region: Region, pen: Size, scan: Pick<Scan, "spend">): Region {
  const narrowed = new RegionBuilder();
  for (const { top, bottom, edges } of region.bands) {
    narrowed.add(
      top,
      bottom,
      edges.map((x, index) => (index % 2 === 0 ? x + pen.width : x - pen.width)),
    );
  }
  // Each round keeps the pixels with `run` solid rows from them down, and can double that number.
  let core = narrowed.build();
  for (let run = 1, wanted = 2 * pen.height + 1; run < wanted; run *= 2) {
    scan.spend(core.bands.reduce((sum, { edges }) => sum + edges.length / 2, 0));
    core = combineRegions(core, "intersect", translateRegion(core, 0, -Math.min(run, wanted - run)));
  }
  return combineRegions(region, "subtract", translateRegion(core, 0, pen.height));
}
