import type { Budget } from "@paleopix/bytes";
import { flattenPath, type Path } from "./path.js";
import { type Region, RegionBuilder } from "./region.js";

/** The pixels whose centres a path fills. Each row that an edge crosses costs `budget` a step, charged to `offset`. */
export function pathToRegion(path: Path, budget: Budget, offset = 0): Region {
  const rows = new Map<number, { x: number; winding: number }[]>();
  for (const { points } of flattenPath(path)) {
    points.forEach((from, index) => {
      const to = points[(index + 1) % points.length];
      const top = Math.ceil(Math.min(from.y, to.y) - 0.5);
      const bottom = Math.ceil(Math.max(from.y, to.y) - 0.5);
      budget.spendWork(bottom - top, offset);
      for (let y = top; y < bottom; y++) {
        const x = Math.ceil(from.x + ((y + 0.5 - from.y) * (to.x - from.x)) / (to.y - from.y) - 0.5);
        const crossing = { x, winding: Math.sign(to.y - from.y) };
        if (!rows.get(y)?.push(crossing)) rows.set(y, [crossing]);
      }
    });
  }
  const builder = new RegionBuilder();
  for (const [y, crossings] of [...rows].sort(([one], [other]) => one - other)) {
    const edges: number[] = [];
    let total = 0;
    for (const { x, winding } of crossings.sort((one, other) => one.x - other.x)) {
      total += winding;
      const inside = path.fillRule === "evenodd" ? total % 2 !== 0 : total !== 0;
      if (inside !== (edges.length % 2 === 1)) edges.push(x);
    }
    builder.add(y, y + 1, edges);
  }
  return builder.build();
}
