// What the shape opcodes describe, in the scene's coordinates, and its exact pixels.
import {
  boundsOfPoints,
  combineRegions,
  containsRect,
  EMPTY_RECT,
  isEmptyRect,
  modulo,
  type Point,
  type Rect,
  rectRegion,
  type Region,
  regionBounds,
} from "@paleopix/scene/geometry";
import type { LineRecord, Polygon, ShapeRecord } from "../records.js";
import { sizeOf } from "./bitmap.js";
import type { Size } from "./port.js";
import { frameOfRegion } from "./scan/frames.js";
import { polygonRegion, polylineRegion } from "./scan/lines.js";
import { cutToSector, roundRectRegion, type Sector } from "./scan/ovals.js";
import type { Scan } from "./scan/rows.js";
import type { PictContext } from "./context.js";

export interface RoundShape {
  readonly kind: "round";
  readonly rect: Rect;
  /** The size of the ellipse that makes the corners: for an oval, that of `rect`. */
  readonly corner: Size;
  readonly sector?: Sector;
}

export type Shape =
  | { readonly kind: "rect"; readonly rect: Rect }
  | RoundShape
  /** Its fill is cut to `box`, which the picture states. */
  | { readonly kind: "polygon"; readonly points: readonly Point[]; readonly box?: Rect }
  | { readonly kind: "region"; readonly region: Region };

/** Remembers what the "same" and "from" opcodes refer to. All of it is in the picture's coordinates. */
export class ShapeMemory {
  position: Point = { x: 0, y: 0 };
  #rect = EMPTY_RECT;
  #polygon: Polygon | undefined;
  #region: Region | undefined;

  line(record: LineRecord, { view }: PictContext): [Point, Point] {
    const from = "from" in record ? record.from : this.position;
    this.position = "to" in record ? record.to : { x: from.x + record.dh, y: from.y + record.dv };
    return [view.point(from), view.point(this.position)];
  }

  /** Nothing for a shape that has no pixels. */
  shape(record: ShapeRecord, context: PictContext): Shape | undefined {
    const { view, port } = context;
    if ("rect" in record) this.#rect = record.rect;
    if (record.kind === "poly") this.#polygon = record.polygon;
    if (record.kind === "region") this.#region = context.region(record.region);

    if (record.kind === "poly" || record.kind === "samePoly") {
      const { points = [], bounds = EMPTY_RECT } = this.#polygon ?? {};
      context.spend(points.length);
      if (points.length < 2) return undefined;
      // Some writers on other systems leave the box empty.
      const box = isEmptyRect(bounds) ? undefined : view.rect(bounds);
      return { kind: "polygon", points: points.map((point) => view.point(point)), box };
    }
    if (record.kind === "region" || record.kind === "sameRegion") {
      return this.#region?.bands.length ? { kind: "region", region: view.region(this.#region) } : undefined;
    }
    const rect = view.rect(this.#rect);
    const size = sizeOf(rect);
    if (size.width <= 0 || size.height <= 0) return undefined;
    if (record.kind === "rect" || record.kind === "sameRect") return { kind: "rect", rect };
    if (record.kind === "roundRect" || record.kind === "sameRoundRect") {
      return { kind: "round", rect, corner: port.ovalSize };
    }
    if (!("arcAngle" in record) || Math.abs(record.arcAngle) >= 360) return { kind: "round", rect, corner: size };
    const start = modulo(record.startAngle + Math.min(0, record.arcAngle), 360);
    const sweep = Math.abs(record.arcAngle);
    return sweep === 0 ? undefined : { kind: "round", rect, corner: size, sector: { start, sweep } };
  }
}

export function shapeBounds(shape: Shape): Rect {
  if (shape.kind === "polygon") return boundsOfPoints(shape.points);
  return shape.kind === "region" ? regionBounds(shape.region) : shape.rect;
}

/** The pixels that QuickDraw fills; with a pen, those that it frames. */
export function exactRegion(shape: Shape, pen: Size | undefined, scan: Scan): Region {
  if (shape.kind === "polygon") {
    if (pen) return polylineRegion(shape.points, pen, scan);
    const region = polygonRegion(shape.points, scan);
    const { box } = shape;
    return box && !containsRect(box, regionBounds(region))
      ? combineRegions(region, "intersect", rectRegion(box))
      : region;
  }
  if (shape.kind === "round") {
    const region = roundRectRegion(shape.rect, shape.corner, pen, scan);
    return shape.sector ? cutToSector(region, shape.rect, shape.sector, scan) : region;
  }
  const region = shape.kind === "rect" ? rectRegion(shape.rect) : shape.region;
  return pen ? frameOfRegion(region, pen, scan) : region;
}
