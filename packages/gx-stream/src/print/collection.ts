import { type ByteReader, ByteWriter, DecodeError, type Field } from "@paleopix/bytes";
import * as field from "@paleopix/bytes/field";
import type { Collection, CollectionItem } from "../records.js";

export const VERSION_1 = 0x00010000;

const ENTRY_BYTES = 16;
const LENGTH_BYTES = 4;
const entry = field.struct({ tag: field.fourCC, id: field.i32, attributes: field.u32, position: field.u32 });

/** A flattened collection: a table of items, then a block in which each item's data follows its length. */
export const collection: Field<Collection> = {
  read(reader) {
    const offset = reader.offset;
    if (reader.u32() !== VERSION_1) throw new DecodeError("malformed", offset, "a collection of settings is damaged");
    const attributes = reader.u32();
    const count = reader.u32();
    reader.require(count * ENTRY_BYTES);
    const entries = field.list(entry, count).read(reader);
    return { attributes, items: count === 0 ? [] : readItems(entries, reader.take(reader.u32())) };
  },
  write(writer, { attributes, items }) {
    writer.u32(VERSION_1).u32(attributes).u32(items.length);
    if (items.length === 0) return;
    const block = new ByteWriter();
    const positions = new Map<CollectionItem, number>();
    const placeOf = (item: CollectionItem): number => item.stored?.position ?? Number.MAX_SAFE_INTEGER;
    for (const item of items.toSorted((one, other) => placeOf(one) - placeOf(other))) {
      positions.set(item, block.u32(item.data.length).length);
      block
        .bytes(item.data)
        .bytes(item.stored?.padding ?? [])
        .align(2);
    }
    for (const item of items) entry.write(writer, { ...item, position: positions.get(item)! });
    writer.u32(block.length).bytes(block.toBytes());
  },
};

function readItems(entries: readonly ReturnType<typeof entry.read>[], block: ByteReader): CollectionItem[] {
  const starts = entries.map(({ position }) => position - LENGTH_BYTES).sort((one, other) => one - other);
  const ends = new Map(starts.map((start, index) => [start, starts[index + 1] ?? block.remaining]));
  return entries.map(({ position, ...item }) => {
    const start = position - LENGTH_BYTES;
    const room = block.seek(start).take(ends.get(start)! - start);
    return { ...item, data: room.bytes(room.u32()), stored: { position, padding: room.rest() } };
  });
}

export function findItem({ items }: Collection, tag: string): Uint8Array | undefined {
  return items.find((item) => item.tag === tag)?.data;
}
