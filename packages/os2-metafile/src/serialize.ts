import { ByteWriter, concatBytes, type OwnBytes } from "@paleopix/bytes";
import { coordinateSizeOf, USUAL_COORDINATE_SIZE } from "./layout/descriptor.js";
import { FIELD_HEADER_BYTES } from "./layout/field-start.js";
import { fieldTable, GRAPHICS_DATA, IMAGE_PICTURE_DATA } from "./layout/fields.js";
import { imageItemCodec, orderCodec, type StreamCodec } from "./layout/streams.js";
import { checkedLength } from "./layout/table.js";
import type { Order } from "./orders.js";
import type { MetafileDocument, MetafileRecord, StreamPart } from "./records.js";
import type { Common } from "./tagged.js";

/** The most data that OS/2 puts in one structured field. */
export const MAX_FIELD_DATA = 32759;

/** A record as the data of its structured fields. */
export interface EncodedRecord {
  readonly code: number;
  /** One for each order or image item; a single one for any other record. */
  readonly pieces: readonly Uint8Array[];
  readonly parts: readonly StreamPart[];
}

/** Writes a metafile. A parsed one comes back byte for byte; lengths are computed from the records. */
export function serialize({ records, trailing }: Pick<MetafileDocument, "records" | "trailing">): OwnBytes {
  const writer = new ByteWriter();
  for (const [index, { code, pieces, parts }] of encodeRecords(records).entries()) {
    writer.bytes(records[index].skipped ?? []);
    const data = concatBytes(pieces);
    let start = 0;
    for (const { size, introducerFlags = 0, damagedHeader } of parts) {
      if (damagedHeader) writer.bytes(damagedHeader);
      else
        writer
          .u16(checkedLength(size + FIELD_HEADER_BYTES, 0xffff, "structured field"))
          .u24(code)
          .u24(introducerFlags);
      writer.bytes(data.subarray(start, start + size));
      start += size;
    }
  }
  return writer.bytes(trailing ?? []).toBytes();
}

export function encodeRecords(records: readonly MetafileRecord[]): EncodedRecord[] {
  const table = fieldTable();
  const imageItems = imageItemCodec();
  const orderCodecs = { 2: orderCodec(2), 4: orderCodec(4) };
  let orders = orderCodecs[USUAL_COORDINATE_SIZE];
  return records.map((record) => {
    if (record.kind === "graphicsData") return encodeStream(GRAPHICS_DATA, encodeOrders(record.orders, orders), record);
    if (record.kind === "imagePictureData") {
      const pieces = record.items.map((item) => afterSkipped(item, imageItems.write(item)));
      return encodeStream(IMAGE_PICTURE_DATA, pieces, record);
    }
    if (record.kind === "graphicsDescriptor") orders = orderCodecs[coordinateSizeOf(record.items)];
    const { code, data } = table.encode(record, false);
    return { code, pieces: [data], parts: [{ size: data.length, introducerFlags: record.introducerFlags }] };
  });
}

function afterSkipped({ skipped }: Common, data: Uint8Array): Uint8Array {
  return skipped ? concatBytes([skipped, data]) : data;
}

/** Works backwards, so that a segment's length is known when its header is reached. */
function encodeOrders(orders: readonly Order[], codec: StreamCodec<Order>): Uint8Array[] {
  const pieces = new Array<Uint8Array>(orders.length);
  for (let index = orders.length - 1, length = 0; index >= 0; index--) {
    const order = orders[index];
    const isHeader = order.kind === "beginSegment";
    pieces[index] = afterSkipped(
      order,
      codec.write(isHeader ? { ...order, lengthExcess: length + (order.lengthExcess ?? 0) } : order),
    );
    length = isHeader ? 0 : length + pieces[index].length;
  }
  return pieces;
}

function encodeStream(
  code: number,
  items: readonly Uint8Array[],
  { parts = [], extra }: { readonly parts?: readonly StreamPart[]; readonly extra?: Uint8Array },
): EncodedRecord {
  const pieces = extra ? [...items, extra] : items;
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  const stillFit = parts.length > 0 && parts.reduce((sum, { size }) => sum + size, 0) === length;
  return { code, pieces, parts: stillFit ? parts : cutBetween(pieces) };
}

/** Fills fields with whole pieces where it can, because LibreOffice reads each field of an image by itself. */
function cutBetween(pieces: readonly Uint8Array[]): StreamPart[] {
  const parts: StreamPart[] = [];
  let size = 0;
  for (const { length } of pieces) {
    if (size > 0 && size + length > MAX_FIELD_DATA) {
      parts.push({ size });
      size = 0;
    }
    for (size += length; size > MAX_FIELD_DATA; size -= MAX_FIELD_DATA) parts.push({ size: MAX_FIELD_DATA });
  }
  return [...parts, { size }];
}
