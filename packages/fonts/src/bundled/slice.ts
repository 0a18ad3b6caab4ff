import { ByteReader } from "@paleopix/bytes";
import { type FontFile, PathBuilder } from "@paleopix/scene";
import { type Path, type Point, pointBetween } from "@paleopix/scene/geometry";
import type { OutlineFont } from "../font-set.js";
import { memoize } from "../memoize.js";
import { PointFlag, readTables } from "../sfnt/tables.js";

const UNITS_PER_EM_OFFSET = 18;
const CMAP_GROUP_COUNT_OFFSET = 24;
const BOUNDS_BYTES = 8;

interface ContourPoint extends Point {
  readonly onCurve: boolean;
}

/**
 * Reads the plain kind of TrueType file that `scripts/truetype.ts` writes: one format 12 character map, long offsets,
 * and no composite glyphs, hints or repeated flags. It spares most pictures the time that importing fontkit takes.
 */
export function openSlice(file: FontFile): OutlineFont["glyph"] {
  const tables = readTables(file.bytes);
  const read = (tag: string, position: number): ByteReader => new ByteReader(tables.get(tag)!).seek(position);
  const unitsPerEm = read("head", UNITS_PER_EM_OFFSET).u16();
  return memoize((codePoint: number) => {
    const glyphId = findGlyph(read("cmap", CMAP_GROUP_COUNT_OFFSET), codePoint);
    if (glyphId === undefined) return undefined;
    const location = read("loca", 4 * glyphId);
    const start = location.u32();
    const end = location.u32();
    const contours = start === end ? [] : readContours(read("glyf", start), unitsPerEm);
    const advance = read("hmtx", 4 * glyphId).u16() / unitsPerEm;
    return { advance, outline: toPath(contours), source: { file, glyphId } };
  });
}

function findGlyph(groups: ByteReader, codePoint: number): number | undefined {
  for (let count = groups.u32(); count > 0; count--) {
    const first = groups.u32();
    const last = groups.u32();
    const firstGlyph = groups.u32();
    if (codePoint <= last) return codePoint >= first ? firstGlyph + codePoint - first : undefined;
  }
  return undefined;
}

function readContours(reader: ByteReader, unitsPerEm: number): ContourPoint[][] {
  const count = reader.u16();
  reader.skip(BOUNDS_BYTES);
  const ends = Array.from({ length: count }, () => reader.u16() + 1);
  const flags = [...reader.skip(2).bytes(ends[count - 1])];
  const coordinates = (short: number, same: number): number[] => {
    let value = 0;
    return flags.map((flag) => {
      if (flag & short) value += flag & same ? reader.u8() : -reader.u8();
      else if (!(flag & same)) value += reader.i16();
      return value / unitsPerEm;
    });
  };
  const xs = coordinates(PointFlag.shortX, PointFlag.sameX);
  const ys = coordinates(PointFlag.shortY, PointFlag.sameY);
  const points = flags.map((flag, at) => ({ x: xs[at], y: -ys[at], onCurve: (flag & PointFlag.onCurve) !== 0 }));
  return ends.map((end, index) => points.slice(ends[index - 1] ?? 0, end));
}

/** Each contour starts on the curve. Between two control points lies an implied point on it. */
function toPath(contours: readonly ContourPoint[][]): Path {
  const path = new PathBuilder();
  const plain = ({ x, y }: Point): Point => ({ x, y });
  for (const points of contours) {
    path.moveTo(plain(points[0]));
    for (let index = 1; index < points.length; index++) {
      const point = points[index];
      const next = points[index + 1] ?? points[0];
      if (!point.onCurve) path.quadraticTo(plain(point), next.onCurve ? plain(next) : pointBetween(point, next));
      else if (points[index - 1].onCurve) path.lineTo(plain(point));
    }
    path.close();
  }
  return path.build();
}
