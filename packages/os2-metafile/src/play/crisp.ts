import type { SceneNode } from "@paleopix/scene";
import { boundsOfPoints, type Path, type Rect, rectOfSize, rectRegion, rectToRect } from "@paleopix/scene/geometry";

const UNIT_SQUARE = rectOfSize(1, 1);
const UNIT_REGION = rectRegion(UNIT_SQUARE);
/** A move, four lines and a close. */
const MAX_SEGMENTS = 6;

/**
 * An upright rectangle of one colour as a stretched region, whose edges snap to pixels as they did in OS/2. Pictures
 * shade with rows of such bands, and anti-aliasing would let the paper show between them. Other nodes stay as they are.
 */
export function crisp(node: SceneNode, offset: number): SceneNode {
  if (node.kind !== "shape" || node.stroke || node.paint.kind !== "solid" || node.geometry.kind !== "path") return node;
  const area = rectangleOf(node.geometry);
  if (!area || area.right - area.left < 1 || area.bottom - area.top < 1) return node;
  const children = [{ ...node, geometry: UNIT_REGION, offset }];
  return { kind: "group", transform: rectToRect(UNIT_SQUARE, area), children };
}

function rectangleOf({ segments }: Path): Rect | undefined {
  if (segments.length > MAX_SEGMENTS) return undefined;
  if (!segments.every(({ kind }, index) => index === 0 || kind === "line" || kind === "close")) return undefined;
  const points = segments.flatMap((segment) => (segment.kind === "close" ? [] : [segment.to]));
  if (points.length < 4) return undefined;
  const [first, second, third, fourth, last = first] = points;
  const startsLevel = first.y === second.y && second.x === third.x && third.y === fourth.y && fourth.x === first.x;
  const startsUpright = first.x === second.x && second.y === third.y && third.x === fourth.x && fourth.y === first.y;
  return (startsLevel || startsUpright) && last.x === first.x && last.y === first.y
    ? boundsOfPoints(points)
    : undefined;
}
