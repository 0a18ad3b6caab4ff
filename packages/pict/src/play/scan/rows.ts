import type { Rect } from "@paleopix/scene/geometry";

/** Where scan conversion works: only rows within `window` are made, and `spend` is told how many. */
export interface Scan {
  readonly window: Rect;
  spend(rows: number): void;
}

/** Where the visible rows end that run from `first` towards `bottom`. Their work is charged. */
export function endOfRows(first: number, bottom: number, scan: Scan): number {
  const end = Math.min(bottom, scan.window.bottom) | 0;
  scan.spend(Math.max(1, end - first));
  return end;
}

/** The part of the rows from `top` up to `bottom` that can be seen. Their work is charged. */
export function visibleRows(top: number, bottom: number, scan: Scan): [first: number, end: number] {
  const first = Math.max(top, scan.window.top);
  return [first, endOfRows(first, bottom, scan)];
}

/** Up to this length, inserting takes less time than `sort` needs to set itself up. */
const MOST_INSERTED = 12;

/** Puts a row's crossings in ascending order, in place. */
export function sortRow(xs: number[]): number[] {
  if (xs.length > MOST_INSERTED) return xs.sort((one, other) => one - other);
  for (let next = 1; next < xs.length; next++) {
    const x = xs[next];
    let at = next;
    for (; at > 0 && xs[at - 1] > x; at--) xs[at] = xs[at - 1];
    xs[at] = x;
  }
  return xs;
}
