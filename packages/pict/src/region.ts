// QuickDraw stores a region as the points at which inside and outside change places.
import { ByteReader, ByteWriter } from "@paleopix/bytes";
import { isRectRegion, rectRegion, type Region, regionBounds, RegionBuilder } from "@paleopix/scene/geometry";
import { sortRow } from "./play/scan/rows.js";
import type { PictRegion } from "./records.js";

const END_MARK = 0x7fff;

/** The members of exactly one of two ascending lists. */
function toggle(one: readonly number[], other: readonly number[]): number[] {
  const result: number[] = [];
  let i = 0;
  let j = 0;
  while (i < one.length || j < other.length) {
    const next = j === other.length || (i < one.length && one[i] <= other[j]) ? one[i++] : other[j++];
    if (result.at(-1) === next) result.pop();
    else result.push(next);
  }
  return result;
}

/** `spend` is told the size of each row. `sound` is false if the data breaks off or is out of order. */
export function decodeRegion(
  { bounds, data }: PictRegion,
  spend: (edges: number) => void = () => {},
): { region: Region; sound: boolean } {
  const reader = new ByteReader(data);
  const next = (): number => (reader.remaining >= 2 ? reader.i16() : END_MARK);
  let y = next();
  if (y === END_MARK) return { region: rectRegion(bounds), sound: true };
  const builder = new RegionBuilder();
  let edges: number[] = [];
  while (y !== END_MARK) {
    const points: number[] = [];
    for (let x = next(); x !== END_MARK; x = next()) points.push(x);
    edges = toggle(edges, sortRow(points));
    spend(edges.length);
    const below = next();
    if (below < y) return { region: builder.build(), sound: false };
    builder.add(y, below === END_MARK ? bounds.bottom : below, edges);
    y = below;
  }
  return { region: builder.build(), sound: edges.length === 0 };
}

/** The stored form of a region whose coordinates fit in 16 bits. */
export function encodeRegion(region: Region): PictRegion {
  const bounds = regionBounds(region);
  if (region.bands.length === 0 || isRectRegion(region)) return { bounds, data: new Uint8Array(0) };
  const writer = new ByteWriter();
  const writeRow = (y: number, points: readonly number[]): void =>
    [y, ...points, END_MARK].forEach((word) => writer.u16(word));
  region.bands.forEach(({ top, bottom, edges }, index) => {
    const above = index > 0 ? region.bands[index - 1] : undefined;
    writeRow(top, above?.bottom === top ? toggle(above.edges, edges) : edges);
    if (region.bands.at(index + 1)?.top !== bottom) writeRow(bottom, edges);
  });
  return { bounds, data: writer.u16(END_MARK).toBytes() };
}
