// How orders and image items are framed within the joined data of their structured fields.
import { ByteReader, ByteWriter } from "@paleopix/bytes";
import type { Order } from "../orders.js";
import type { ImageItem } from "../records.js";
import { imageItemTable } from "./fields.js";
import { polygonCountSize } from "./irregular-orders.js";
import { orderTable, POLYGONS } from "./orders.js";
import { checkedLength, type Encoded } from "./table.js";
import { bigU16, type CoordinateSize } from "./values.js";

export interface StreamCodec<Item> {
  readonly littleEndian: boolean;
  /** Reads one item, which starts at `offset` in the file. Throws if the stream ends inside it. */
  read(reader: ByteReader, offset: number): Item;
  write(item: Item): Uint8Array;
}

/** Starts a code of two bytes, whose length also takes two. */
const EXTENDED = 0xfe;

/** A second pair of codes for text alignment, known from LibreOffice, which reads two bytes and no length. */
export const SHORT_ALIGNMENT_CODES: readonly number[] = [0x36, 0x76];

/** The length of an order that states none. */
function impliedLength(code: number): number | undefined {
  if (code === 0x00 || code === 0xff) return 0;
  if (code < 0x100 && (code & 0x88) === 0x08) return 1;
  return SHORT_ALIGNMENT_CODES.includes(code) ? 2 : undefined;
}

function readCode(reader: ByteReader): number {
  const first = reader.u8();
  return first === EXTENDED ? (first << 8) | reader.u8() : first;
}

function readLength(reader: ByteReader, code: number): number {
  return code > 0xff ? bigU16.read(reader) : reader.u8();
}

function withLength({ code, data }: Encoded, kind: string): Uint8Array {
  const writer = new ByteWriter();
  if (code > 0xff) writer.u16(code).u16(checkedLength(data.length, 0xffff, kind));
  else writer.u8(code).u8(checkedLength(data.length, 0xff, kind));
  return writer.bytes(data).toBytes();
}

export function imageItemCodec(): StreamCodec<ImageItem> {
  const table = imageItemTable();
  return {
    littleEndian: false,
    read(reader, offset) {
      const code = readCode(reader);
      return table.decode(code, reader.take(readLength(reader, code)), offset);
    },
    write: (item) => withLength(table.encode(item, false), item.kind),
  };
}

export function orderCodec(size: CoordinateSize): StreamCodec<Order> {
  const table = orderTable(size);

  /** The length has been met in both byte orders; the one that the counts agree with wins. */
  function readPolygons(reader: ByteReader, offset: number): Order {
    const first = reader.u8();
    const second = reader.u8();
    const big = first * 0x100 + second;
    const little = second * 0x100 + first;
    const agrees = (length: number): boolean =>
      length <= reader.remaining && polygonCountSize(new ByteReader(reader.peek(length)), size) !== undefined;
    if (agrees(big) || !agrees(little)) return table.decode(POLYGONS, reader.take(big), offset);
    const order = table.decode(POLYGONS, reader.take(little), offset);
    return order.kind === "polygons" ? { ...order, littleEndianLength: true } : order;
  }

  return {
    littleEndian: true,
    read(reader, offset) {
      const code = readCode(reader);
      if (code === POLYGONS) return readPolygons(reader, offset);
      return table.decode(code, reader.take(impliedLength(code) ?? readLength(reader, code)), offset);
    },
    write(order) {
      const { code, data } = table.encode(order, true);
      if (code !== POLYGONS && impliedLength(code) === undefined) return withLength({ code, data }, order.kind);
      const writer = new ByteWriter({ littleEndian: order.kind === "polygons" && order.littleEndianLength }).u8(code);
      if (code === POLYGONS) writer.u16(checkedLength(data.length, 0xffff, order.kind));
      return writer.bytes(data).toBytes();
    },
  };
}
