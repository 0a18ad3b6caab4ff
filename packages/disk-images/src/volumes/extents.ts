import { type ByteSource, joinSources, sliceSource } from "@paleopix/bytes";
import type { Extent, Fork } from "./volume.js";

/** The start of a fork, as far as the disk holds it. */
export function reachableExtents({ length, extents }: Fork, diskSize: number): Extent[] {
  const reachable: Extent[] = [];
  // Extents that overlap could otherwise make a fork of any size.
  let left = Math.min(length, diskSize);
  for (const extent of extents) {
    const wanted = Math.min(extent.length, left);
    const present = Math.min(wanted, diskSize - extent.start);
    if (present > 0) reachable.push({ start: extent.start, length: present });
    if (present < extent.length) break;
    left -= present;
  }
  return reachable;
}

/** The reachable bytes of a fork. */
export function forkSource(disk: ByteSource, fork: Fork): ByteSource {
  const parts = reachableExtents(fork, disk.size).map(({ start, length }) => sliceSource(disk, start, length));
  return joinSources(parts);
}

/** What lies between the given extents, as one fork. */
export function gapsBetween(extents: readonly Extent[], diskSize: number): Fork {
  const gaps: Extent[] = [];
  let end = 0;
  for (const { start, length } of extents.toSorted((one, other) => one.start - other.start)) {
    if (start > end) gaps.push({ start: end, length: start - end });
    end = Math.max(end, start + length);
  }
  if (end < diskSize) gaps.push({ start: end, length: diskSize - end });
  return { length: gaps.reduce((sum, { length }) => sum + length, 0), extents: gaps };
}
