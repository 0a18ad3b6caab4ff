import { ByteWriter } from "@paleopix/bytes";
import { ARRAY_HEADER, ARRAY_TYPE, FILE_HEADER, HEADER_BYTES, headerLength, infoLayout } from "./layout.js";
import type { Bitmap, BitmapDocument, BitmapEntry } from "./records.js";

/** A stretch of the file. `order` is where it once was, and `position` where it goes now. */
interface Part {
  readonly order: number;
  readonly length: number;
  position: number;
  write(writer: ByteWriter): void;
}

// Parts that were never in a file come after those that were: headers, then pixels.
const NEW_HEADER = 2 ** 32;
const NEW_DATA = NEW_HEADER + 1;

/** Writes the document, working out every offset afresh. A parsed file comes back byte for byte. */
export function serialize({ entries, padding = [] }: Omit<BitmapDocument, "diagnostics">): Uint8Array {
  if (entries.length > 1 && !entries.every(({ array }) => array))
    throw new TypeError("each of several entries needs an array header");
  const dataParts = new Map<Bitmap, Part>();
  const shared = new Map<number, Bitmap>();
  for (const bitmap of entries.flatMap(({ bitmaps }) => bitmaps)) {
    const twin = shared.get(bitmap.dataOffset ?? -1);
    const isShared =
      twin?.data.length === bitmap.data.length && twin.data.every((byte, at) => byte === bitmap.data[at]);
    dataParts.set(bitmap, isShared ? dataParts.get(twin)! : bytesPart(bitmap.dataOffset || NEW_DATA, bitmap.data));
    if (bitmap.dataOffset) shared.set(bitmap.dataOffset, bitmap);
  }
  const headerParts: Part[] = entries.map((entry, index) => ({
    // A file starts with its first entry, wherever that came from.
    order: index === 0 ? -1 : (entry.array?.offset ?? NEW_HEADER),
    length: entry.bitmaps.reduce((sum, bitmap) => sum + headerLength(bitmap), entry.array ? HEADER_BYTES : 0),
    position: 0,
    write: (writer) => writeHeaders(writer, entry, headerParts.at(index + 1)?.position ?? 0, dataParts),
  }));

  const parts = [
    ...headerParts,
    ...new Set(dataParts.values()),
    ...padding.map(({ offset, data }) => bytesPart(offset, data)),
  ];
  parts.sort((one, other) => one.order - other.order);
  parts.reduce((position, part) => (part.position = position) + part.length, 0);
  const writer = new ByteWriter({ littleEndian: true });
  for (const part of parts) part.write(writer);
  return writer.toBytes();
}

function bytesPart(order: number, data: Uint8Array): Part {
  return { order, length: data.length, position: 0, write: (writer) => writer.bytes(data) };
}

function writeHeaders(
  writer: ByteWriter,
  { array, bitmaps }: BitmapEntry,
  next: number,
  dataParts: ReadonlyMap<Bitmap, Part>,
): void {
  if (array)
    ARRAY_HEADER.write(writer, {
      ...array,
      type: ARRAY_TYPE,
      size: array.size ?? 2 * HEADER_BYTES + bitmaps[0].info.length,
      next,
    });
  for (const bitmap of bitmaps) {
    const { info, data, size = HEADER_BYTES + info.length } = bitmap;
    FILE_HEADER.write(writer, { ...bitmap, size, dataOffset: dataParts.get(bitmap)!.position });
    const {
      compression = 0,
      imageSize = data.length,
      xPixelsPerMetre = 0,
      yPixelsPerMetre = 0,
      colorsUsed = 0,
      colorsImportant = 0,
    } = info;
    const fields = new ByteWriter({ littleEndian: true });
    infoLayout(info.length).write(fields, {
      ...info,
      compression,
      imageSize,
      xPixelsPerMetre,
      yPixelsPerMetre,
      colorsUsed,
      colorsImportant,
    });
    writer
      .u32(info.length)
      .bytes(
        fields
          .zeros(info.length)
          .toBytes()
          .subarray(0, info.length - 4),
      )
      .bytes(bitmap.colorTable);
  }
}
