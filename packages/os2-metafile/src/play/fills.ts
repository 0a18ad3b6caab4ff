// OS/2 fills the pixels on a figure's boundary too, so a figure with no area is still a line. For the rest that adds
// half a pixel, which smoothed edges show well enough; so only the boundaries of thin figures are drawn.
import { BLACK, PathBuilder, type SceneNode, solid, type Stroke } from "@paleopix/scene";
import {
  boundsOfPoints,
  containsRect,
  distance,
  flattenPath,
  insetRect,
  type Path,
  pathBounds,
  type Point,
  type Rect,
  samePoint,
} from "@paleopix/scene/geometry";
import { WORK } from "@paleopix/scene/play";
import { MetafileContext } from "./context.js";
import type { Ink } from "./inks.js";

/** How far a flattened curve may stray, in pixels. */
const FLATNESS = 0.05;
/** The cosine of a turn so sharp that its two edges lie on each other. */
const STRAIGHT_BACK = -0.99999;
/** Room for a hairline in a picture that is reduced sixteenfold. */
const COVER_MARGIN = 16;
const BOUNDARY: Stroke = { width: 0, cap: "square", join: "bevel" };

/** The nodes that fill a path of the scene's space. */
export function fillNodes(context: MetafileContext, geometry: Path, inks: readonly Ink[]): SceneNode[] {
  const thin = context.resources.isOwn ? undefined : thinBoundaries(context, geometry);
  const shapesIn = (ink: Ink): SceneNode[] => {
    const fill: SceneNode = { kind: "shape", geometry, ...ink };
    return thin ? [fill, { kind: "shape", geometry: thin, stroke: BOUNDARY, ...ink }] : [fill];
  };
  return inks.flatMap((ink): SceneNode[] => {
    if (!thin || !ink.blend) return shapesIn(ink);
    // A mix must act only once where the fill and its boundary overlap.
    const cover = new PathBuilder().rect(insetRect(pathBounds(geometry), -COVER_MARGIN)).build();
    return [
      {
        kind: "group",
        clip: { mask: shapesIn({ paint: solid(BLACK) }) },
        children: [{ kind: "shape", geometry: cover, ...ink }],
      },
    ];
  });
}

function thinBoundaries(context: MetafileContext, path: Path): Path | undefined {
  const contours = flattenPath(path, FLATNESS).map(({ points }) => points);
  context.spend(contours.reduce((sum, { length }) => sum + length, 0) * WORK.edge);
  const bounds = contours.map(boundsOfPoints);
  const builder = new PathBuilder();
  contours.forEach((points, index) => {
    const isRing = index > 0 && nearlyCoincide(bounds[index - 1], bounds[index]);
    if (points.length > 1 && (isRing || isThin(points))) builder.polyline([...points, points[0]]);
  });
  return builder.current && builder.build();
}

/** Whether a contour is under a pixel thick on average, or turns straight back on itself somewhere. */
function isThin(contour: readonly Point[]): boolean {
  const points = contour.filter((point, index) => !samePoint(point, contour.at(index - 1)!));
  let twiceArea = 0;
  let perimeter = 0;
  for (const [index, after] of points.entries()) {
    const corner = points.at(index - 1)!;
    const before = points.at(index - 2)!;
    const length = distance(corner, after);
    const along = (corner.x - before.x) * (after.x - corner.x) + (corner.y - before.y) * (after.y - corner.y);
    if (length > 1 && along <= STRAIGHT_BACK * length * distance(before, corner)) return true;
    twiceArea += corner.x * after.y - after.x * corner.y;
    perimeter += length;
  }
  const { left, top, right, bottom } = boundsOfPoints(contour);
  // A square of one pixel is whole, though its area is only a quarter of its perimeter.
  const isWholeBox =
    Math.min(right - left, bottom - top) >= 1 && Math.abs(twiceArea) >= (right - left) * (bottom - top);
  return !isWholeBox && Math.abs(twiceArea) <= perimeter;
}

/** Two such contours leave less than a pixel between them. */
function nearlyCoincide(one: Rect, other: Rect): boolean {
  return containsRect(insetRect(one, -1), other) && containsRect(insetRect(other, -1), one);
}
