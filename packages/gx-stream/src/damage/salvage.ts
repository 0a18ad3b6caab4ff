// What can still be drawn of a record that zeros have damaged.
import { type Budget, ByteReader, DiagnosticLog, findZeroRun, type ZeroRun, zeroTailStart } from "@paleopix/bytes";
import { boundsOfPoints } from "@paleopix/scene/geometry";
import { unpackBitImage, unpackedLength } from "../bit-image.js";
import { BodyReader } from "../layout/body.js";
import { WIDTHS } from "../layout/numbers.js";
import { readPathContour, readPolygonContour } from "../layout/shapes.js";
import { NEW_OBJECTS, OPERATION } from "../layout/table.js";
import type { Encoding, References, UnknownRecord } from "../records.js";
import type { Geometry, GxBitImage, PathContour } from "../values.js";

/** Bytes that only look like a contour are spread over the whole range of coordinates. */
const LARGEST_CONTOUR = 4096;
const MAX_TRIES = 16;

/** The contours of a path or polygon that lie before the zeros, and those after that lead to the record's end. */
export function salvageContours(
  record: UnknownRecord & { encoding?: Encoding },
  budget: Budget,
): Geometry<References> | undefined {
  const { operation, type, data, encoding: { compression = 0 } = {} } = record;
  const isPath = type === NEW_OBJECTS.path[0];
  const width = WIDTHS[compression];
  if (operation !== OPERATION.newObject || !(isPath || type === NEW_OBJECTS.polygon[0]) || width === 0)
    return undefined;
  const zeros = findZeroRun(data) ?? { start: zeroTailStart(data), end: data.length };

  const measure = (start: number): { end: number; omit: number } => {
    let count = 0;
    for (let index = 0; index < width; index++) count = count * 256 + data[start + index];
    const omitAt = start + width + (isPath ? Math.ceil(count / 8) : 0);
    const omit = data[omitAt];
    const first = WIDTHS[omit >> 6] + WIDTHS[(omit >> 4) & 3];
    const step = WIDTHS[(omit >> 2) & 3] + WIDTHS[omit & 3];
    return { end: count > 1 && omitAt < data.length ? omitAt + 1 + first + (count - 1) * step : Infinity, omit };
  };
  const read = (start: number): PathContour | undefined => {
    const input = new BodyReader(new ByteReader(data).seek(start + width), compression, false, budget);
    const count = data.subarray(start, start + width).reduce((value, byte) => value * 256 + byte, 0);
    return new DiagnosticLog().attempt(() =>
      isPath ? readPathContour(input, count) : { ...readPolygonContour(input, count), offCurve: [] },
    );
  };
  const contours: PathContour[] = [];
  const readAll = (start: number, end: number): void => {
    for (let at = start; measure(at).end <= end; at = measure(at).end) {
      const contour = read(at);
      if (contour) contours.push(contour);
    }
  };
  readAll(width, zeros.start);

  const leadsToEnd = new Uint8Array(data.length + 1);
  leadsToEnd[data.length] = 1;
  for (let at = data.length - 1; at >= zeros.end; at--) leadsToEnd[at] = leadsToEnd[measure(at).end] ?? 0;
  let tries = 0;
  for (let at = zeros.end; at < data.length && tries < MAX_TRIES; at++) {
    if (!leadsToEnd[at]) continue;
    // Neighbours are mostly stored alike, and chance bytes seldom are.
    const { end, omit } = measure(at);
    if (omit !== 0 && omit !== measure(end < data.length ? end : width).omit) continue;
    tries++;
    const contour = read(at);
    const bounds = contour && boundsOfPoints(contour.points);
    if (!bounds || Math.max(bounds.right - bounds.left, bounds.bottom - bounds.top) > LARGEST_CONTOUR) continue;
    readAll(at, data.length);
    break;
  }
  return contours.length === 0 ? undefined : { kind: isPath ? "path" : "polygon", contours };
}

/** A packed image's rows before the zeros, and those after them, which are placed by counting back from its end. */
export function salvageRows(image: GxBitImage, zeros: ZeroRun, budget: Budget, offset: number): Uint8Array {
  const size = image.rowBytes * image.height;
  const unpack = (data: Uint8Array, most: number): Uint8Array => {
    const length = Math.min(most, unpackedLength({ ...image, data }));
    budget.spendBytes(length, offset);
    return unpackBitImage({ ...image, data }, length);
  };
  const before = unpack(image.data.subarray(0, zeros.start), size);
  if (zeros.end === image.data.length) return before;
  // The first bytes after the zeros may be no codes, and may seem to give too many rows.
  const after = unpack(image.data.subarray(zeros.end), Infinity);
  const kept = Math.min(after.length, size - before.length);
  budget.spendBytes(size, offset);
  const pixels = new Uint8Array(size);
  pixels.set(before);
  pixels.set(after.subarray(after.length - kept), size - kept);
  return pixels;
}
