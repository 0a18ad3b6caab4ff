// The three layouts of a flattened BMessage: a list of named, typed arrays.
import { ByteReader, DecodeError } from "@paleopix/bytes";
import { decodeName } from "../text.js";
import type { Job } from "../types.js";
import { messageKind } from "./signatures.js";

/** Bytes, and where they start in the container. */
export interface Span {
  readonly bytes: Uint8Array;
  readonly offset: number;
}

export interface MessageField {
  readonly name: string;
  /** Four letters, such as `CSTR` or `MSGG`. */
  readonly type: string;
  readonly items: readonly Span[];
}

export interface Message {
  readonly littleEndian: boolean;
  /** As its header states it. */
  readonly length: number;
  /** Those before any damage. The last item may be cut short. */
  readonly fields: readonly MessageField[];
  readonly isWhole: boolean;
}

/** What a layout's reader reports to. */
interface Sink {
  /** States the message's whole length, and returns a reader of what is left of it. */
  body(reader: ByteReader, length: number): ByteReader;
  field(name: Uint8Array, type: string): void;
  /** Adds the next `size` bytes to the latest field. */
  item(reader: ByteReader, size: number): void;
}

const STEPS_PER_MESSAGE = 40;
const STEPS_PER_PART = 8;

const pad8 = (size: number): number => Math.ceil(size / 8) * 8;
const takeUpTo = (reader: ByteReader, size: number): ByteReader => reader.take(Math.min(size, reader.remaining));

/** Reads one message, but not those inside it. Damage is logged; it throws for a passed limit, or for no message. */
export function readMessage({ bytes, offset }: Span, { budget, log }: Job): Message {
  budget.spendWork(STEPS_PER_MESSAGE, offset);
  const kind = messageKind(bytes);
  if (!kind) throw new DecodeError("malformed", offset, "a BMessage is damaged, so any pictures in it are missing");
  const { format, littleEndian } = kind;
  const fields: (MessageField & { items: Span[] })[] = [];
  let length = bytes.length;
  const sink: Sink = {
    body: (reader, stated) => takeUpTo(reader, (length = stated) - reader.position),
    field(name, type) {
      budget.spendWork(STEPS_PER_PART, offset);
      fields.push({ name: textOf(name), type, items: [] });
    },
    item(reader, size) {
      budget.spendWork(STEPS_PER_PART, reader.offset);
      fields[fields.length - 1].items.push({ offset: reader.offset, bytes: reader.peek(Math.max(0, size)) });
      reader.skip(size);
    },
  };
  try {
    LAYOUTS[format](new ByteReader(bytes, { littleEndian, origin: offset }).skip(4), sink);
    if (length <= bytes.length) return { littleEndian, length, fields, isWhole: true };
  } catch (error) {
    if (!(error instanceof DecodeError) || error.diagnostic.code === "limit-exceeded") throw error;
    const message = "a BMessage is damaged or cut off, so pictures in it may be missing";
    if (length <= bytes.length) log.loss(error.diagnostic.code, error.diagnostic.offset, message);
  }
  if (length > bytes.length) {
    log.loss(
      "truncated",
      offset + bytes.length,
      `a BMessage is cut off: ${bytes.length} of its ${length} bytes are there`,
    );
  }
  return { littleEndian, length, fields, isWhole: false };
}

/** Up to the first NUL. */
export function textOf(bytes: Uint8Array): string {
  return decodeName(bytes).split("\0")[0];
}

export function itemsOf({ fields }: Message, name: string): readonly Span[] {
  return fields.find((field) => field.name === name)?.items ?? [];
}

/** A reader of a field's first item, if that has at least `size` bytes. */
export function valueOf(message: Message, name: string, size: number): ByteReader | undefined {
  const item = itemsOf(message, name).at(0);
  return item && item.bytes.length >= size ? new ByteReader(item.bytes, message) : undefined;
}

function readFixedItems(data: ByteReader, count: number, size: number, sink: Sink): void {
  for (let index = 0; index < count && size > 0; index++) sink.item(data, size);
}

const R5_HEADER = { target: 0x02, reply: 0x04 };
const R5_FIELD = { shortCounts: 0x02, fixedSize: 0x04, single: 0x08 };

function readR5(header: ByteReader, sink: Sink): void {
  const reader = sink.body(header, header.skip(4).u32());
  const headerFlags = reader.skip(4).u8();
  reader.skip((headerFlags & R5_HEADER.target ? 4 : 0) + (headerFlags & R5_HEADER.reply ? 16 : 0));
  for (let flags = reader.u8(); flags !== 0; flags = reader.u8()) {
    const readCount = (): number => (flags & R5_FIELD.shortCounts ? reader.u8() : reader.u32());
    const type = reader.fourCC();
    const count = flags & R5_FIELD.single ? 1 : readCount();
    const size = readCount();
    sink.field(reader.bytes(reader.u8()), type);
    const data = takeUpTo(reader, size);
    if (flags & R5_FIELD.fixedSize) readFixedItems(data, count, Math.floor(size / count), sink);
    else {
      for (let index = 0; index < count; index++) sink.item(data, data.seek(pad8(data.position)).u32());
    }
  }
  if (reader.remaining >= 8) throw new DecodeError("malformed", reader.offset, "the fields end too soon");
}

const SECTION_HEADER_BYTES = 8;
const DANO_DATA = { single: "SGDa", fixed: "FADa", variable: "VADa" };
/** Offsets, an index of names, delivery details and the end. */
const DANO_OTHERS = ["STof", "DXIn", "ENwh", "DDEn"];

function readDano(header: ByteReader, sink: Sink): void {
  const reader = sink.body(header, header.u32()).skip(8);
  while (reader.remaining > 0) {
    const { offset } = reader;
    const code = reader.fourCC();
    const size = reader.u32();
    const section = takeUpTo(reader, pad8(size) - SECTION_HEADER_BYTES);
    if (Object.values(DANO_DATA).includes(code)) readDanoField(code, section, sink);
    else if (!DANO_OTHERS.includes(code)) throw new DecodeError("malformed", offset, "a section is of no known kind");
  }
}

function readDanoField(code: string, section: ByteReader, sink: Sink): void {
  const type = section.fourCC();
  const size = section.u32();
  sink.field(section.bytes(section.u8()), type);
  section.seek(pad8(section.position + 1));
  if (code === DANO_DATA.single) return sink.item(section, size);
  const count = section.u32();
  const total = section.u32();
  if (code === DANO_DATA.fixed) return readFixedItems(section, count, size, sink);
  const data = section.take(total);
  for (let index = 0; index < count; index++) {
    data.seek(pad8(data.position));
    sink.item(data, section.u32() - data.position);
  }
}

const HAIKU = { sizesAt: 36, headerBytes: 68, fieldBytes: 24, fixedSize: 0x02 };

function readHaiku(header: ByteReader, sink: Sink): void {
  const dataSize = header.seek(HAIKU.sizesAt).u32();
  const fieldCount = header.u32();
  const tableSize = fieldCount * HAIKU.fieldBytes;
  const reader = sink.body(header.seek(HAIKU.headerBytes), HAIKU.headerBytes + tableSize + dataSize);
  const table = reader.take(tableSize);
  const area = takeUpTo(reader, dataSize);
  while (table.remaining > 0) {
    const flags = table.u16();
    const nameSize = table.u16();
    const type = table.fourCC();
    const count = table.u32();
    const size = table.u32();
    const start = table.u32();
    table.skip(4);
    sink.field(area.seek(start).bytes(nameSize), type);
    const data = takeUpTo(area, size);
    if (flags & HAIKU.fixedSize) readFixedItems(data, count, Math.floor(size / count), sink);
    else for (let index = 0; index < count; index++) sink.item(data, data.u32());
  }
}

const LAYOUTS = { r5: readR5, dano: readDano, haiku: readHaiku };
