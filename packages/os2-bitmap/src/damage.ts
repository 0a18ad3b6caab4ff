// A bitmap has few sizes to check its pixels against, so damage is told by what a sound file would not do.
import {
  describeZeros,
  type Diagnostic,
  DiagnosticLog,
  endsInWipedRows,
  type ZeroRun,
  zeroRunAt,
  zeroTailStart,
} from "@paleopix/bytes";
import { bestOf, describe, type EntryDescription } from "./describe.js";
import { HEADER_BYTES, isCompressed, isCut, strideOf } from "./layout.js";
import type { Bitmap, BitmapDocument, BitmapEntry } from "./records.js";

/** Whether the file ends where its headers say that it should. */
export function addsUp({ entries, padding = [] }: BitmapDocument): boolean {
  const bitmaps = entries.flatMap((entry) => entry.bitmaps);
  const dataEnd = bitmaps.reduce((end, bitmap) => Math.max(end, endOf(bitmap)), 0);
  const last = padding.at(-1);
  const fileEnd = last ? Math.max(dataEnd, last.offset + last.data.length) : dataEnd;
  if (bitmaps[0].size === fileEnd) return true;
  // `parse` leaves out a stated size that is right.
  return (
    fileEnd === dataEnd &&
    bitmaps.every((bitmap) => !isCut(bitmap) && !(isCompressed(bitmap.info) && bitmap.info.imageSize))
  );
}

function endOf({ dataOffset = 0, data }: Bitmap): number {
  return dataOffset + data.length;
}

/** Marks the entries that lie in zeros at the end of the file, unless those could be the picture's own. */
export function markWipedTail(entries: readonly BitmapEntry[], bytes: Uint8Array): readonly BitmapEntry[] {
  const start = zeroTailStart(bytes);
  const struck = entries
    .flatMap(({ bitmaps }) => bitmaps)
    .find((bitmap) => endOf(bitmap) > start && (bitmap.dataOffset ?? 0) < start);
  const stride = struck && !isCompressed(struck.info) ? strideOf(struck.info.width, struck.info.depth) : 0;
  const isAllZeros = ({ bitmaps }: BitmapEntry): boolean =>
    bitmaps.every(({ dataOffset = 0, data }) => dataOffset >= start && data.length > 0);
  const breaksOff = struck !== undefined && stride > 0 && endsInWipedRows(struck.data, stride);
  if (!breaksOff && !(entries.some(isAllZeros) && !entries.every(isAllZeros))) return entries;
  const damage = zerosLoss({ start, end: bytes.length }, bytes.length);
  return entries.map((entry) => (entry.bitmaps.some((bitmap) => endOf(bitmap) > start) ? { ...entry, damage } : entry));
}

/** `run` is counted in `length` bytes that start at `origin`. */
export function zerosLoss(run: ZeroRun, length: number, origin = 0): Diagnostic {
  const message = `${describeZeros(run, length)}, so some rows are missing`;
  return { severity: "loss", code: "malformed", offset: origin + run.start, message };
}

/** A lesser entry is drawn in place of a damaged one, which the user must know. */
export function reportLostBest(entries: readonly BitmapEntry[], log: DiagnosticLog): void {
  const described = describe({ entries });
  const intended = bestOf(described);
  const chosen = described.find(({ best }) => best)!;
  if (intended === chosen) return;
  const { bitmaps, damage } = entries[described.indexOf(intended)];
  const sizeOf = ({ width, height, depth }: EntryDescription): string => `${width} x ${height} at ${depth} bits`;
  const cause = damage ? damage.message : "the file is cut off";
  const message = `${cause}; its best entry, ${sizeOf(intended)}, is not whole, and the best whole one is ${sizeOf(chosen)}`;
  log.loss(damage?.code ?? "truncated", damage?.offset ?? bitmaps[0].dataOffset ?? 0, message);
}

/** Words why there is no array entry at `offset`. */
export function missingEntry(bytes: Uint8Array, offset: number): string {
  const zeros = zeroRunAt(bytes, offset);
  if (zeros.end - offset < HEADER_BYTES) return "the bitmap array points to something that is not an entry";
  return `${describeZeros(zeros, bytes.length)}, so the array's further entries are missing`;
}
