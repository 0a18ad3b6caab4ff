import { ByteReader, type Field, hasSignature } from "@paleopix/bytes";
import * as field from "@paleopix/bytes/field";

const VALUE_TYPES: Readonly<Record<number, readonly [Field<number>, size: number] | undefined>> = {
  1: [field.u8, 1],
  3: [field.u16, 2],
  4: [field.u32, 4],
};

/** The wanted whole-number tags of a TIFF file's first directory. */
export function readDirectory(bytes: Uint8Array, wanted: readonly number[]): Map<number, readonly number[]> {
  const options = { littleEndian: hasSignature(bytes, "II") };
  const reader = new ByteReader(bytes, options);
  const tags = new Map<number, readonly number[]>();
  for (let left = reader.seek(reader.skip(4).u32()).u16(); left > 0; left--) {
    const tag = reader.u16();
    const type = VALUE_TYPES[reader.u16()];
    const count = reader.u32();
    const slot = reader.take(4);
    if (!type || count === 0 || !wanted.includes(tag) || tags.has(tag)) continue;
    const values = count * type[1] <= 4 ? slot : new ByteReader(bytes, options).seek(slot.u32());
    tags.set(tag, field.list(type[0], count).read(values));
  }
  return tags;
}
