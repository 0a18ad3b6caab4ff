import { ByteWriter, concatBytes, type OwnBytes } from "@paleopix/bytes";
import {
  ARRAY_HEADER,
  ARRAY_TYPE,
  EARLY_INFO_BYTES,
  FILE_HEADER,
  HEADER_BYTES,
  headerLength,
  infoLayout,
} from "./layout.js";
import type { Bitmap, BitmapDocument, BitmapEntry } from "./records.js";

/** A stretch of the file. `origin` is where it once was, and `position` where it goes now. */
interface Part {
  readonly origin: number;
  readonly length: number;
  position: number;
  bytes(): Uint8Array;
}

// Parts that were never in a file come after those that were: headers, then pixels.
const NEW_HEADER = 2 ** 32;
const NEW_DATA = NEW_HEADER + 1;

/** Writes the document. A parsed file comes back byte for byte; in an edited one the offsets are worked out afresh. */
export function serialize({ entries, padding = [] }: Omit<BitmapDocument, "diagnostics">): OwnBytes {
  if (entries.length > 1 && !entries.every(({ array }) => array)) {
    throw new TypeError("each of several entries needs an array header");
  }
  const bitmaps = entries.flatMap((entry) => entry.bitmaps);
  const dataParts = new Map(bitmaps.map((bitmap) => [bitmap, dataPart(bitmap.dataOffset || NEW_DATA, bitmap.data)]));
  const headerParts: Part[] = entries.map((entry, index) => ({
    // A file starts with its first entry, wherever that came from.
    origin: index === 0 ? 0 : (entry.array?.offset ?? NEW_HEADER),
    length: entry.bitmaps.reduce((sum, bitmap) => sum + headerLength(bitmap), entry.array ? HEADER_BYTES : 0),
    position: 0,
    bytes: () => headersOf(entry, headerParts.at(index + 1)?.position ?? 0, dataParts),
  }));
  const parts = [...headerParts, ...dataParts.values(), ...padding.map(({ offset, data }) => dataPart(offset, data))];
  parts.sort((one, other) => one.origin - other.origin);
  return inPlace(parts) ?? inSequence(parts);
}

function dataPart(origin: number, data: Uint8Array): Part {
  return { origin, length: data.length, position: 0, bytes: () => data };
}

/**
 * Puts each part where it was, unless that leaves a gap or a clash. Real files share pixel data between entries, and
 * even let a colour table run on through the next headers.
 */
function inPlace(parts: readonly Part[]): OwnBytes | undefined {
  let end = 0;
  for (const part of parts) {
    if (part.origin > end) return undefined;
    part.position = part.origin;
    end = Math.max(end, part.origin + part.length);
  }
  const file = new Uint8Array(end);
  for (const part of parts) file.set(part.bytes(), part.position);
  const isIntact = (part: Part): boolean => part.bytes().every((byte, at) => byte === file[part.position + at]);
  return parts.every(isIntact) ? file : undefined;
}

function inSequence(parts: readonly Part[]): OwnBytes {
  let position = 0;
  for (const part of parts) {
    part.position = position;
    position += part.length;
  }
  return concatBytes(parts.map((part) => part.bytes()));
}

function headersOf({ array, bitmaps }: BitmapEntry, next: number, dataParts: ReadonlyMap<Bitmap, Part>): Uint8Array {
  const writer = new ByteWriter({ littleEndian: true });
  if (array) {
    const { size = 2 * HEADER_BYTES + bitmaps[0].info.length } = array;
    ARRAY_HEADER.write(writer, { ...array, type: ARRAY_TYPE, size, next });
  }
  for (const bitmap of bitmaps) {
    const { size = HEADER_BYTES + bitmap.info.length } = bitmap;
    FILE_HEADER.write(writer, { ...bitmap, size, dataOffset: dataParts.get(bitmap)!.position });
    writer.bytes(infoBytes(bitmap)).bytes(bitmap.colorTable);
  }
  return writer.toBytes();
}

/** Every field is written, and the header is then cut or padded to its stated length. */
function infoBytes({ info, data }: Bitmap): Uint8Array {
  const { compression = 0, imageSize = data.length, colorsUsed = 0, colorsImportant = 0 } = info;
  const { xPixelsPerMetre = 0, yPixelsPerMetre = 0 } = info;
  const complete = { ...info, compression, imageSize, xPixelsPerMetre, yPixelsPerMetre, colorsUsed, colorsImportant };
  const writer = new ByteWriter({ littleEndian: true });
  if (info.length !== EARLY_INFO_BYTES) writer.u32(info.length);
  infoLayout(info.length).write(writer, complete);
  return writer.zeros(info.length).toBytes().subarray(0, info.length);
}
