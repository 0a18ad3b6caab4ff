import type { Geometry } from "@paleopix/scene";
import {
  isAxisAligned,
  type Matrix,
  meanScale,
  type Path,
  type Point,
  quadraticToCubic,
  type Region,
  RegionBuilder,
} from "@paleopix/scene/geometry";
import { FillRule, SHAPE_COUNT_BITS, ShapeFlag } from "../constants.js";
import type { BShape } from "../records.js";
import { PictureRecorder } from "./recorder.js";

const ROUNDING = 1e-9;
const COUNT_RANGE = 2 ** SHAPE_COUNT_BITS;

/** Whether it keeps circles round. */
export function isSimilarity(matrix: Matrix): boolean {
  const [a, b, c, d] = matrix.map((value) => value / meanScale(matrix));
  return Math.abs(a * c + b * d) < ROUNDING && Math.abs(Math.hypot(a, b) - 1) < ROUNDING;
}

/** The page's pixels that a geometry covers, if it stays crisp: a region that is neither turned nor reduced. */
export function crispRegion(geometry: Geometry, toPage: Matrix): Region | undefined {
  const [scaleX, , , scaleY, x, y] = toPage;
  if (geometry.kind !== "region" || !isAxisAligned(toPage) || scaleX < 1 || scaleY < 1) return undefined;
  const builder = new RegionBuilder();
  for (const { top, bottom, edges } of geometry.bands) {
    const placed = edges.map((edge) => Math.round(edge * scaleX + x));
    builder.add(Math.round(top * scaleY + y), Math.round(bottom * scaleY + y), placed);
  }
  return builder.build();
}

/** A path as a shape to fill or to clip to, with its fill rule set. */
export function areaShape(path: Path, recorder: PictureRecorder): BShape {
  recorder.set({ kind: "setFillRule", rule: FillRule[path.fillRule] });
  return pathToShape(path, recorder);
}

/** A move shares its word with what follows, as BeOS needs. */
export function pathToShape({ segments }: Path, recorder: PictureRecorder): BShape {
  recorder.spend(segments.length);
  const words: number[] = [];
  const points: Point[] = [];
  const draw = (flag: number, ...added: Point[]): void => {
    const last = words.at(-1) ?? 0;
    const flags = Math.floor(last / COUNT_RANGE);
    const joins =
      flags === ShapeFlag.move || ((flags & flag) !== 0 && (last % COUNT_RANGE) + added.length < COUNT_RANGE);
    if (joins) words[words.length - 1] = (flags | flag) * COUNT_RANGE + (last % COUNT_RANGE) + added.length;
    else words.push(flag * COUNT_RANGE + added.length);
    points.push(...added);
  };
  for (const segment of segments) {
    if (segment.kind === "close") words.push(ShapeFlag.close * COUNT_RANGE);
    else if (segment.kind === "cubic") draw(ShapeFlag.cubics, segment.control1, segment.control2, segment.to);
    else if (segment.kind === "quadratic") {
      const controls = quadraticToCubic(points.at(-1) ?? segment.control, segment.control, segment.to);
      draw(ShapeFlag.cubics, ...controls, segment.to);
    } else if (segment.kind === "line") draw(ShapeFlag.lines, segment.to);
    else {
      words.push(ShapeFlag.move * COUNT_RANGE);
      points.push(segment.to);
    }
  }
  return { words, points };
}
