import {
  asBytes,
  Budget,
  ByteReader,
  type BytesLike,
  concatBytes,
  DecodeError,
  DiagnosticLog,
  hasSignature,
  type LimitOptions,
  parseDespiteLineEnds,
  printable,
} from "@paleopix/bytes";
import { addsUp, markWipedTail, missingEntry, reportLostBest } from "./damage.js";
import {
  ARRAY_HEADER,
  ARRAY_TYPE,
  BITMAP_TYPES,
  colorBytes,
  EARLY_INFO_BYTES,
  FILE_HEADER,
  hasColorMasks,
  HEADER_BYTES,
  headerLength,
  infoLayout,
  isCompressed,
  isEarlyHeader,
  isInfoLength,
  strideOf,
  WINDOWS_INFO_BYTES,
} from "./layout.js";
import type { Bitmap, BitmapDocument, BitmapEntry, BitmapType, InfoHeader } from "./records.js";

/** Reads the headers; pixel data stays packed. Throws `DecodeError` if not even the first entry can be read. */
export function parse(input: BytesLike, options: LimitOptions = {}): BitmapDocument {
  const bytes = asBytes(input);
  return parseDespiteLineEnds(bytes, { limits: options.limits, parse: readDocument, addsUp });
}

function readDocument(bytes: Uint8Array, budget: Budget): BitmapDocument {
  const log = new DiagnosticLog();
  const reader = new ByteReader(bytes, { littleEndian: true });
  const headers = hasSignature(bytes, ARRAY_TYPE) ? readArray(reader, budget, log) : [{ bitmaps: readBitmaps(reader) }];

  const starts = headers.flatMap(({ array, bitmaps }) => [
    array?.offset ?? 0,
    ...bitmaps.flatMap(({ offset = 0, dataOffset = 0 }) => [offset, dataOffset]),
  ]);
  const ascending = [...new Set(starts)].sort((one, other) => one - other);
  const following = new Map(ascending.map((start, index) => [start, ascending.at(index + 1)]));
  const placed = headers.map((entry) => ({
    ...entry,
    bitmaps: entry.bitmaps.map((bitmap) => withData(bitmap, following.get(bitmap.dataOffset ?? 0))),
  }));
  const entries = markWipedTail(placed, bytes);
  reportLostBest(entries, log);
  return { entries, padding: findPadding(entries, reader.seek(0).rest()), diagnostics: log.diagnostics };
}

function readArray(reader: ByteReader, budget: Budget, log: DiagnosticLog): BitmapEntry[] {
  const entries: BitmapEntry[] = [];
  const visited = new Set<number>();
  const readEntry = (offset: number): number => {
    budget.check("maxPictures", visited.size + 1, offset, "the number of array entries");
    if (visited.has(offset)) throw new DecodeError("malformed", offset, "the entries of the bitmap array form a loop");
    visited.add(offset);
    const { type, next, ...array } = ARRAY_HEADER.read(reader.seek(offset));
    if (type !== ARRAY_TYPE) throw new DecodeError("malformed", offset, missingEntry(reader.seek(0).rest(), offset));
    entries.push({ array: { offset, ...array }, bitmaps: readBitmaps(reader) });
    return next;
  };
  let next = readEntry(0);
  while (next !== 0) next = log.attempt(() => readEntry(next)) ?? 0;
  return entries;
}

function readBitmaps(reader: ByteReader): Bitmap[] {
  const first = readBitmap(reader);
  return first.type === "CI" || first.type === "CP" ? [first, readBitmap(reader)] : [first];
}

/** Its `data` runs to the end of the file, until the other parts' places are known. */
function readBitmap(reader: ByteReader): Bitmap {
  const { offset } = reader;
  const isEarly = isEarlyHeader(reader.peek());
  const { type, ...header } = FILE_HEADER.read(reader);
  if (!BITMAP_TYPES.includes(type))
    throw new DecodeError("malformed", offset, `"${printable(type)}" is not a type of OS/2 bitmap`);
  const info = isEarly ? { length: EARLY_INFO_BYTES, ...infoLayout(EARLY_INFO_BYTES).read(reader) } : readInfo(reader);
  // The pixel data may start before a full table would end.
  const room = header.dataOffset >= reader.offset ? header.dataOffset - reader.offset : Infinity;
  const colorTable = reader.bytes(Math.min(colorTableLength(info), room));
  const { position } = reader;
  const whole = reader.seek(0).rest();
  reader.seek(position);
  return {
    offset,
    type: type as BitmapType,
    ...header,
    info,
    colorTable,
    data: whole.subarray(header.dataOffset || position),
  };
}

/** A header may stop in the middle of a field, whose rest counts as 0. */
function readInfo(reader: ByteReader): InfoHeader {
  const length = reader.u32();
  if (!isInfoLength(length))
    throw new DecodeError("malformed", reader.offset - 4, `a bitmap header cannot be ${length} bytes long`);
  const fields = reader.bytes(length - 4);
  const whole = length < WINDOWS_INFO_BYTES ? concatBytes([fields, new Uint8Array(-length & 3)]) : fields;
  return { length, ...infoLayout(length).read(new ByteReader(whole, { littleEndian: true })) };
}

function colorTableLength(info: InfoHeader): number {
  if (info.length === WINDOWS_INFO_BYTES && hasColorMasks(info)) return info.compression === 3 ? 12 : 16;
  if (info.depth > 8) return 0;
  return Math.min(info.colorsUsed || 2 ** info.depth, 256) * colorBytes(info);
}

/** `next` is where the first part after the pixel data starts. */
function withData(bitmap: Bitmap, next = Infinity): Bitmap {
  const { info, dataOffset = 0 } = bitmap;
  // A compressed image's stated size is often 0, so its data runs to whatever comes next.
  const length = isCompressed(info) ? next - dataOffset : strideOf(info.width, info.depth) * Math.abs(info.height);
  const data = bitmap.data.subarray(0, Math.max(0, length));
  return { ...bitmap, data, info: info.imageSize === data.length ? { ...info, imageSize: undefined } : info };
}

function findPadding(entries: readonly BitmapEntry[], bytes: Uint8Array): BitmapDocument["padding"] {
  const spans = entries.flatMap(({ array, bitmaps }) => [
    ...(array ? [[array.offset ?? 0, HEADER_BYTES]] : []),
    ...bitmaps.flatMap((bitmap) => [
      [bitmap.offset ?? 0, headerLength(bitmap)],
      [bitmap.dataOffset || (bitmap.offset ?? 0) + headerLength(bitmap), bitmap.data.length],
    ]),
  ]);
  const padding = [];
  let offset = 0;
  for (const [start, length] of [...spans, [bytes.length, 0]].sort(([one], [other]) => one - other)) {
    if (Math.min(start, bytes.length) > offset) padding.push({ offset, data: bytes.subarray(offset, start) });
    offset = Math.max(offset, start + length);
  }
  return padding;
}
