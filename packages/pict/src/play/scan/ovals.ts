// QuickDraw's ovals, round rectangles and arcs.
import {
  combineRegions,
  insetRect,
  isEmptyRect,
  type Rect,
  type Region,
  RegionBuilder,
} from "@paleopix/scene/geometry";
import { WORK } from "@paleopix/scene/play";
import { fixedToInt, multiply, ONE, ratio } from "../fixed.js";
import type { Size } from "../port.js";
import { type Scan, visibleRows } from "./rows.js";

/** Degrees clockwise from the top, measured as if the shape's rectangle were a square. */
export interface Sector {
  /** From 0 to 359. */
  readonly start: number;
  /** From 1 to 359. */
  readonly sweep: number;
}

/** Walks down the corner ellipse of a rectangle. A flat one can stand out by a pixel on each side. */
class Ellipse {
  readonly #width: number;
  readonly #height: number;
  readonly #aspect: number;
  #row = 0;
  #span = 0;

  constructor(
    private readonly rect: Rect,
    corner: Size,
  ) {
    this.#width = Math.max(0, Math.min(corner.width, rect.right - rect.left));
    this.#height = Math.max(0, Math.min(corner.height, rect.bottom - rect.top));
    this.#aspect = ratio(this.#height, this.#width);
  }

  get left(): number {
    return this.rect.left + ((this.#width - this.#span) >> 1);
  }

  get right(): number {
    return this.rect.right + ((this.#width + this.#span + 1) >> 1) - this.#width;
  }

  advance(): void {
    const target = this.#height ** 2 - (2 * this.#row + 1 - this.#height) ** 2;
    this.#row++;
    while (this.#square(this.#span) < target && this.#square(this.#span + 1) <= target) this.#span++;
    while (this.#span > 0 && this.#square(this.#span) > target) this.#span--;
  }

  /** The whole part of (span × aspect)², taken in pieces because the square can need 64 bits. */
  #square(span: number): number {
    const whole = fixedToInt(span * this.#aspect);
    const fraction = span * this.#aspect - whole * ONE;
    return whole * whole + Math.floor((2 * whole * fraction * ONE + fraction * fraction) / (ONE * ONE));
  }
}

/** A rectangle whose corners are quarters of an ellipse of the size `corner`; with a pen, only its frame. */
export function roundRectRegion(rect: Rect, corner: Size, pen: Size | undefined, scan: Scan): Region {
  const outer = new Ellipse(rect, corner);
  const hole = pen && insetRect(rect, pen.width, pen.height);
  const inner =
    hole && !isEmptyRect(hole)
      ? new Ellipse(hole, { width: corner.width - 2 * pen.width, height: corner.height - 2 * pen.height })
      : undefined;
  const restTop = rect.top + (corner.height >> 1);
  const restBottom = rect.bottom - ((corner.height + 1) >> 1);
  const [first, end] = visibleRows(rect.top, rect.bottom, scan);
  scan.spend(Math.ceil((first - rect.top + rect.right - rect.left) * WORK.skippedRow));
  const builder = new RegionBuilder();
  for (let y = rect.top; y < end; y++) {
    const hollow = hole && y >= hole.top && y < hole.bottom ? inner : undefined;
    if (y < restTop || y >= restBottom) {
      outer.advance();
      hollow?.advance();
    }
    if (y < first) continue;
    const left = Math.max(rect.left, outer.left);
    const right = Math.min(rect.right, outer.right);
    builder.add(y, y + 1, hollow ? [left, hollow.left, hollow.right, right] : [left, right]);
  }
  const region = builder.build();
  // Rows that differ cost memory as well as time.
  scan.spend(2 * WORK.row * region.bands.length);
  return region;
}

/** By how much the entries of QuickDraw's tangent table fall short, for the angles where they do. */
const TANGENT_SHORTFALL: Readonly<Record<number, number | undefined>> = {
  58: 1,
  73: 1,
  76: 1,
  77: 1,
  78: 1,
  81: 1,
  82: 1,
  83: 1,
  85: 1,
  86: 3,
  87: 8,
  88: 10,
  89: 11,
};

export function tangent(degrees: number): number {
  return Math.round(ONE * Math.tan((degrees * Math.PI) / 180)) - (TANGENT_SHORTFALL[degrees] ?? 0);
}

/** Where the ray at an angle crosses each row, or nothing if it does not point into this half. */
function rayOf(angle: number, rect: Rect, upper: boolean): ((y: number) => number) | undefined {
  if (angle % 180 === 90 || upper !== (angle < 90 || angle > 270)) return undefined;
  const folded = angle % 180;
  const lean = folded < 90 ? -tangent(folded) : tangent(180 - folded);
  const slope = multiply(lean, ratio(rect.right - rect.left, rect.bottom - rect.top));
  return (y) => fixedToInt(((rect.left + rect.right) >> 1) * ONE + (y - ((rect.top + rect.bottom) >> 1)) * slope);
}

/** The part of an oval's region, or of its frame's, that lies within a sector. */
export function cutToSector(oval: Region, rect: Rect, { start, sweep }: Sector, scan: Scan): Region {
  const builder = new RegionBuilder();
  const middle = (rect.top + rect.bottom) >> 1;
  for (const upper of [true, false]) {
    const rays = [rayOf(start, rect, upper), rayOf((start + sweep) % 360, rect, upper)];
    // Clockwise is rightward in the upper half, and leftward in the lower.
    const [leftRay, rightRay] = upper ? rays : rays.reverse();
    const isWhole = sweep > 180 || (sweep === 180 && upper === (start === 270));
    if (!leftRay && !rightRay && !isWhole) continue;
    const [first, end] = upper ? visibleRows(rect.top, middle, scan) : visibleRows(middle, rect.bottom, scan);
    for (let y = first; y < end; y++) {
      const left = leftRay?.(y) ?? rect.left;
      const right = rightRay?.(y) ?? rect.right;
      const wraps = leftRay && rightRay && sweep > 180;
      builder.add(y, y + 1, wraps ? [rect.left, right, Math.max(left, rect.left), rect.right] : [left, right]);
    }
  }
  return combineRegions(oval, "intersect", builder.build());
}
