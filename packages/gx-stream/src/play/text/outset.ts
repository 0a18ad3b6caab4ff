// Making glyphs bolder or lighter by different amounts across and down.
import { mapPath, type Path, type Point } from "@paleopix/scene/geometry";
import { directionOf } from "../band.js";
import { contoursOf } from "../outline.js";

/** A corner's tip moves at most about three times as far as its edges. */
const LEAST_BLUNTNESS = 0.25;

/** Moves each edge outwards, by `across` where it is upright and by `down` where it is level. */
export function outset(path: Path, across: number, down: number): Path {
  const rings = contoursOf(path)
    .map(ringOf)
    .filter((ring) => ring.length > 2);
  // Fonts differ in which way round their outer contours go.
  const side = Math.sign(rings.reduce((sum, ring) => sum + signedArea(ring), 0));
  const moved = new Map<Point, Point>();
  for (const ring of rings) {
    ring.forEach((alike, index) => {
      const [point] = alike;
      const incoming = directionOf(ring.at(index - 1)![0], point)!;
      const outgoing = directionOf(point, ring[(index + 1) % ring.length][0])!;
      const reach = side / Math.max(LEAST_BLUNTNESS, 1 + incoming.x * outgoing.x + incoming.y * outgoing.y);
      const x = point.x + (incoming.y + outgoing.y) * reach * across;
      const y = point.y - (incoming.x + outgoing.x) * reach * down;
      for (const one of alike) moved.set(one, { x, y });
    });
  }
  return mapPath(path, (point) => moved.get(point) ?? point);
}

/** A contour's points, control points included. Neighbours that coincide are kept together. */
function ringOf(contour: Path): Point[][] {
  const ring: Point[][] = [];
  for (const segment of contour.segments) {
    if (segment.kind === "close") continue;
    const controls =
      segment.kind === "cubic"
        ? [segment.control1, segment.control2]
        : segment.kind === "quadratic"
          ? [segment.control]
          : [];
    for (const point of [...controls, segment.to]) {
      const last = ring.at(-1);
      if (last && !directionOf(last[0], point)) last.push(point);
      else ring.push([point]);
    }
  }
  while (ring.length > 1 && !directionOf(ring[ring.length - 1][0], ring[0][0])) ring[0] = ring[0].concat(ring.pop()!);
  return ring;
}

function signedArea(ring: readonly Point[][]): number {
  return ring.reduce((sum, [to], index) => {
    const [from] = ring.at(index - 1)!;
    return sum + from.x * to.y - from.y * to.x;
  }, 0);
}
