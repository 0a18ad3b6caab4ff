import { type ByteReader, ByteWriter, DecodeError, type Field } from "@paleopix/bytes";
import type { Tagged, Unknown } from "../tagged.js";

/** One code of a kind. A record is written with the first variant that it `fits`. */
export interface Variant<Fields> {
  readonly code: number;
  readonly body: Field<Fields>;
  fits?(record: Fields): boolean;
}

export type Layouts<Kinds> = { readonly [Kind in keyof Kinds]: readonly Variant<Kinds[Kind]>[] };

export interface Encoded {
  readonly code: number;
  readonly data: Uint8Array;
}

/** The layout of a kind that has one code. */
export function coded<Fields>(code: number, body: Field<Fields>): Variant<Fields>[] {
  return [{ code, body }];
}

/** Turns a code and its data into a typed record, and back. Fields, orders and items all work this way. */
export class RecordTable<Kinds> {
  readonly #variants: Readonly<Record<string, readonly Variant<object>[] | undefined>>;
  readonly #byCode = new Map<number, { kind: string; body: Field<object> }>();

  constructor(layouts: Layouts<Kinds>) {
    this.#variants = layouts as Record<string, readonly Variant<object>[]>;
    for (const [kind, variants = []] of Object.entries(this.#variants)) {
      for (const { code, body } of variants) this.#byCode.set(code, { kind, body });
    }
  }

  has(code: number): boolean {
    return this.#byCode.has(code);
  }

  /** Uses up `data`. What does not fit its layout comes back as `unknown`, so that no byte is lost. */
  decode(code: number, data: ByteReader, offset: number): Tagged<Kinds> {
    const layout = this.#byCode.get(code);
    const start = data.position;
    try {
      if (layout) {
        const record = { kind: layout.kind, offset, ...layout.body.read(data) };
        return (data.remaining > 0 ? { ...record, extra: data.rest() } : record) as Tagged<Kinds>;
      }
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
    }
    return { kind: "unknown", offset, code, data: data.seek(start).rest() };
  }

  encode(record: Tagged<Kinds>, littleEndian: boolean): Encoded {
    if (record.kind === "unknown") return record as Unknown;
    const variant = this.#variants[record.kind as string]?.find((candidate) => candidate.fits?.(record) ?? true);
    if (!variant) throw new TypeError(`"${String(record.kind)}" is not a kind of record that can stand here`);
    const writer = new ByteWriter({ littleEndian });
    variant.body.write(writer, record);
    return { code: variant.code, data: writer.bytes(record.extra ?? []).toBytes() };
  }
}

/** Refuses a built record whose length its header could not state. */
export function checkedLength(length: number, maximum: number, kind: PropertyKey): number {
  if (length <= maximum) return length;
  throw new RangeError(`a ${String(kind)} of ${length} bytes is over the format's limit of ${maximum}; split it`);
}

/** Items up to the end of the data. Each has a code and a length of one byte, in either order. */
export function itemList<Kinds>(table: RecordTable<Kinds>, first: "code" | "length"): Field<readonly Tagged<Kinds>[]> {
  // Only a length that comes first counts the two header bytes.
  const counted = first === "length" ? 2 : 0;
  return {
    read(reader) {
      const items: Tagged<Kinds>[] = [];
      while (reader.remaining > 0) {
        const { offset } = reader;
        const header = [reader.u8(), reader.u8()];
        const [code, length] = first === "code" ? header : header.reverse();
        items.push(table.decode(code, reader.take(length - counted), offset));
      }
      return items;
    },
    write(writer, items) {
      for (const item of items) {
        const { code, data } = table.encode(item, writer.littleEndian);
        const length = checkedLength(data.length + counted, 0xff, item.kind);
        writer.bytes(first === "code" ? [code, length] : [length, code]).bytes(data);
      }
    },
  };
}
