// Divides a scan's coded data at its restart markers.
import { type Budget, findZeroRun, zeroTailStart } from "@paleopix/bytes";
import { MARKER } from "./bits.js";

const FIRST_RESTART = 0xd0;
const RESTART_CYCLE = 8;
export const LOWEST_MARKER = 0xc0;
const WORK_PER_INTERVAL = 0.25;
/** Sound data may end in this many zeros. */
const CLOSING_ZEROS = 2;

export const isRestart = (marker: number): boolean => marker >= FIRST_RESTART && marker < FIRST_RESTART + RESTART_CYCLE;

/** Some writers leave a stray byte or two before a marker. */
const MOST_STRAY_BYTES = 2;

/** Whether bytes that no one has read hold more than padding. */
export function hasStrayBytes(unread: Uint8Array): boolean {
  let count = 0;
  for (let at = 0; at < unread.length && count <= MOST_STRAY_BYTES; at++) {
    if (unread[at] !== 0 && unread[at] !== MARKER) count++;
  }
  return count > MOST_STRAY_BYTES;
}

export interface Interval {
  /** Its place among the scan's intervals. Those that were lost leave gaps. */
  index: number;
  readonly start: number;
  readonly end: number;
  /** Whether a marker ends it, and not the end of the file. */
  readonly isClosed: boolean;
}

/** The intervals of the scan whose data starts at `from`, and where that data ends. */
export function findIntervals(
  file: Uint8Array,
  from: number,
  expected: number,
  budget: Budget,
): { intervals: Interval[]; end: number } {
  const intervals: Interval[] = [];
  let start = from;
  let index = 0;
  let at = file.indexOf(MARKER, from);
  while (at >= 0) {
    let codeAt = at + 1;
    while (file[codeAt] === MARKER) codeAt++;
    const code = file[codeAt];
    if (code >= LOWEST_MARKER) {
      budget.spendWork(WORK_PER_INTERVAL, at);
      intervals.push({ index, start, end: at, isClosed: true });
      if (!isRestart(code)) {
        countBack(file, intervals, expected);
        return { intervals, end: at };
      }
      start = codeAt + 1;
      index += 1 + ((code - index) & (RESTART_CYCLE - 1));
    }
    at = file.indexOf(MARKER, codeAt);
  }
  const end = Math.min(file.length, Math.max(start, zeroTailStart(file)) + CLOSING_ZEROS);
  intervals.push({ index, start, end, isClosed: false });
  return { intervals, end: file.length };
}

/** Markers count only up to eight, so whole cycles of them can vanish in a run of zeros. The scan's end tells. */
function countBack(file: Uint8Array, intervals: Interval[], expected: number): void {
  const missing = expected - 1 - intervals[intervals.length - 1].index;
  if (missing <= 0 || missing % RESTART_CYCLE !== 0) return;
  const damaged = intervals.findLastIndex(({ start, end }) => findZeroRun(file.subarray(start, end)));
  if (damaged >= 0) for (const interval of intervals.slice(damaged + 1)) interval.index += missing;
}
