import { type Rect, type Region, RegionBuilder } from "@paleopix/scene/geometry";

/** Where scan conversion works: only rows within `window` are made, and `spend` is told how many. */
export interface Scan {
  readonly window: Rect;
  spend(rows: number): void;
}

/** Gathers values for rows that come in any order. */
export class Rows<T> {
  readonly #rows = new Map<number, T[]>();

  add(y: number, value: T): void {
    const row = this.#rows.get(y);
    if (row) row.push(value);
    else this.#rows.set(y, [value]);
  }

  /** `runsOf` turns a row's values into left and right edges, ordered by the left ones. */
  toRegion(runsOf: (values: T[]) => number[]): Region {
    const builder = new RegionBuilder();
    for (const y of Int32Array.from(this.#rows.keys()).sort()) builder.add(y, y + 1, runsOf(this.#rows.get(y)!));
    return builder.build();
  }
}

/** The part of the rows from `top` up to `bottom` that can be seen. Their work is charged. */
export function visibleRows(top: number, bottom: number, scan: Scan): [first: number, end: number] {
  const first = Math.max(top, scan.window.top);
  const end = Math.min(bottom, scan.window.bottom);
  scan.spend(Math.max(1, end - first));
  return [first, end];
}
