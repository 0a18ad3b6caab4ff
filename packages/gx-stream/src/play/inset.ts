// "Inside" is the right of the direction of travel. The auto-inset attribute turns contours round to make that true.
import { distance, type Path, type Polyline, type Segment } from "@paleopix/scene/geometry";
import { WORK } from "@paleopix/scene/play";
import { directionOf, step, tracksOf } from "./band.js";
import type { GxContext } from "./context.js";
import { contoursOf } from "./outline.js";

export function withInsideOnRight(path: Path, context: GxContext): Path {
  const contours = contoursOf(path).map((contour) => ({ contour, track: tracksOf(contour, context).at(0) }));
  const tracks = contours.flatMap(({ track }) => track ?? []);
  context.spend(WORK.edge * tracks.length * tracks.reduce((count, { points }) => count + points.length, 0));
  const segments = contours.flatMap(({ contour, track }) =>
    !track || isInsideOnRight(track, tracks) ? contour.segments : reversed(contour.segments),
  );
  return { ...path, segments };
}

function reversed(contour: readonly Segment[]): Segment[] {
  const drawn = contour.filter((segment) => segment.kind !== "close");
  const back = drawn.slice(1).map((segment, index): Segment => {
    const { to } = drawn[index];
    if (segment.kind !== "cubic") return { ...segment, to };
    return { ...segment, control1: segment.control2, control2: segment.control1, to };
  });
  return [{ kind: "move", to: drawn[drawn.length - 1].to }, ...back.reverse(), ...contour.slice(drawn.length)];
}

/** Whether the inside of the whole shape, by the even-odd rule, lies to the right of one of its tracks. */
function isInsideOnRight({ points }: Polyline, tracks: readonly Polyline[]): boolean {
  const probe = step(points[0], directionOf(points[0], points[1])!, distance(points[0], points[1]) / 2, 1e-4);
  let inside = false;
  for (const track of tracks) {
    track.points.forEach((to, index) => {
      const from = track.points.at(index - 1)!;
      if (from.y > probe.y === to.y > probe.y) return;
      if (probe.x < from.x + ((probe.y - from.y) * (to.x - from.x)) / (to.y - from.y)) inside = !inside;
    });
  }
  return inside;
}
