import type { Budget } from "@paleopix/bytes";
import type { Stroke } from "../model/scene.js";
import { WORK } from "../play/work.js";
import { DEFAULT_MITER_LIMIT } from "./constants.js";
import { modulo } from "./modulo.js";
import { flattenPath, type Path, pointBetween, type Polyline } from "./path.js";
import { PathBuilder } from "./path-builder.js";
import { distance, type Point } from "./rect.js";

/** The limits on turning a stroke into polygons. */
export interface OutlineOptions {
  /** Each dash and each corner costs a step, charged to `offset`. */
  readonly budget: Budget;
  readonly offset?: number;
  /** How far flattened curves may stray. Default: 0.1. */
  readonly tolerance?: number;
}

/** The lines that a stroke draws along a path: its dashes, or else its whole contours. */
export function dashPolylines(path: Path, { dash = [], dashOffset = 0 }: Stroke, options: OutlineOptions): Polyline[] {
  const contours = flattenPath(path, options.tolerance);
  const lengths = dash.length % 2 === 0 ? dash : [...dash, ...dash];
  const period = lengths.reduce((sum, length) => sum + length, 0);
  if (!(period > 0) || lengths.some((length) => length < 0)) return contours;
  const phase = modulo(dashOffset, period);
  return contours.flatMap((contour) => dashesOf(contour, lengths, phase, options));
}

/** Each dash as a contour of its own, for a target that cannot dash. */
export function dashPath(path: Path, stroke: Stroke, options: OutlineOptions): Path {
  const builder = new PathBuilder();
  for (const { points, closed } of dashPolylines(path, stroke, options)) builder.polyline(points, closed);
  return builder.build();
}

function dashesOf(contour: Polyline, lengths: readonly number[], phase: number, options: OutlineOptions): Polyline[] {
  const points = contour.closed ? [...contour.points, contour.points[0]] : contour.points;
  let index = 0;
  let end = lengths[0] - phase;
  while (end < 0) end += lengths[++index % lengths.length];
  const dashes: Point[][] = index % 2 === 0 ? [[points[0]]] : [];
  for (let at = 1, travelled = 0; at < points.length; at++) {
    const from = points[at - 1];
    const to = points[at];
    const length = distance(from, to);
    for (; end < travelled + length; end += lengths[++index % lengths.length]) {
      options.budget.spendWork(WORK.curve, options.offset ?? 0);
      const cut = pointBetween(from, to, (end - travelled) / length);
      if (index % 2 === 0) dashes[dashes.length - 1].push(cut);
      else dashes.push([cut]);
    }
    if (index % 2 === 0) dashes[dashes.length - 1].push(to);
    travelled += length;
  }
  return dashes.map((dash) => ({ points: dash, closed: false }));
}

/** The area that a stroke covers, as a path to fill by the non-zero rule. A hairline covers nothing. */
export function strokeToPath(path: Path, stroke: Stroke, options: OutlineOptions): Path {
  const builder = new PathBuilder();
  for (const { points, closed } of dashPolylines(path, stroke, options)) {
    options.budget.spendWork(points.length, options.offset ?? 0);
    const corners = points.filter((point, index) => index === 0 || distance(points[index - 1], point) > 0);
    if (closed && corners.length > 1 && distance(corners[0], corners[corners.length - 1]) === 0) corners.pop();
    if (corners.length > 1) outline(builder, corners, closed, stroke);
    else if (points.length > 1 || closed) dot(builder, corners[0], stroke);
  }
  return builder.build();
}

function heading(from: Point, to: Point): number {
  return Math.atan2(to.y - from.y, to.x - from.x);
}

function step({ x, y }: Point, angle: number, length: number): Point {
  return { x: x + Math.cos(angle) * length, y: y + Math.sin(angle) * length };
}

const QUARTER = Math.PI / 2;

/** Follows the left edge there and back, which goes clockwise round the stroke. */
function outline(builder: PathBuilder, corners: readonly Point[], closed: boolean, stroke: Stroke): void {
  const last = corners.length - 1;
  for (const side of [corners, corners.toReversed()]) {
    const start = step(side[0], heading(side[0], side[1]) - QUARTER, stroke.width / 2);
    if (closed)
      builder.moveTo(pointBetween(start, step(side[1], heading(side[0], side[1]) - QUARTER, stroke.width / 2)));
    else if (side === corners) builder.moveTo(start);
    for (let index = 1; index < (closed ? last + 2 : last); index++) {
      join(builder, side[index - 1], side[index % side.length], side[(index + 1) % side.length], stroke);
    }
    if (!closed) cap(builder, side[last], heading(side[last - 1], side[last]), stroke);
    if (closed || side !== corners) builder.close();
  }
}

function join(builder: PathBuilder, before: Point, corner: Point, after: Point, stroke: Stroke): void {
  const { join: style = "miter", miterLimit = DEFAULT_MITER_LIMIT } = stroke;
  const radius = stroke.width / 2;
  const arriving = heading(before, corner);
  const leaving = heading(corner, after);
  const turn = Math.atan2(Math.sin(leaving - arriving), Math.cos(leaving - arriving));
  const miterRatio = 1 / Math.cos(turn / 2);
  const isInner = turn <= 0;
  const edgesMeet = isInner
    ? radius * Math.tan(-turn / 2) <= Math.min(distance(before, corner), distance(corner, after)) / 2
    : style === "miter" && miterRatio <= miterLimit;
  if (edgesMeet) builder.lineTo(step(corner, arriving - QUARTER + turn / 2, radius * miterRatio));
  else if (!isInner && style === "round")
    builder.arc([radius, 0, 0, radius, corner.x, corner.y], arriving - QUARTER, turn);
  else {
    builder.lineTo(step(corner, arriving - QUARTER, radius));
    if (isInner) builder.lineTo(corner);
    builder.lineTo(step(corner, leaving - QUARTER, radius));
  }
}

function cap(builder: PathBuilder, end: Point, direction: number, { cap: style, width }: Stroke): void {
  const radius = width / 2;
  if (style === "round") {
    builder.arc([radius, 0, 0, radius, end.x, end.y], direction - QUARTER, Math.PI);
    return;
  }
  const tip = style === "square" ? step(end, direction, radius) : end;
  builder.lineTo(step(tip, direction - QUARTER, radius)).lineTo(step(tip, direction + QUARTER, radius));
}

function dot(builder: PathBuilder, { x, y }: Point, { cap: style, width }: Stroke): void {
  const bounds = { left: x - width / 2, top: y - width / 2, right: x + width / 2, bottom: y + width / 2 };
  if (style === "round") builder.ellipse(bounds);
  else if (style === "square") builder.rect(bounds);
}
