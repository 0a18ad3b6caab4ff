import {
  asBytes,
  Budget,
  ByteReader,
  type BytesLike,
  concatBytes,
  DecodeError,
  DiagnosticLog,
  type LimitOptions,
  parseDespiteLineEnds,
} from "@paleopix/bytes";
import { WORK } from "@paleopix/scene/play";
import { detect } from "./detect.js";
import { coordinateSizeOf, USUAL_COORDINATE_SIZE } from "./layout/descriptor.js";
import { FIELD_HEADER_BYTES } from "./layout/field-start.js";
import { fieldTable, GRAPHICS_DATA, IMAGE_PICTURE_DATA } from "./layout/fields.js";
import { imageItemCodec, orderCodec, type StreamCodec } from "./layout/streams.js";
import type { Order } from "./orders.js";
import type { MetafileDocument, MetafileRecord, StreamPart } from "./records.js";
import { type RawField, type Reading, splitFields } from "./split-fields.js";
import { type GapFinder, gapsInImage, gapsInOrders, type JoinedStream } from "./stream-gaps.js";

const TWO_POINTS_BYTES = 16;

/** Reads a metafile's structured fields and graphics orders. Damage is passed over where that can be done. */
export function parse(input: BytesLike, options?: LimitOptions): MetafileDocument {
  const bytes = asBytes(input);
  const budget = Budget.from(options);
  budget.check("maxInputBytes", bytes.length, 0, "the file");
  return parseDespiteLineEnds(bytes, { limits: budget, parse: readDocument });
}

function readDocument(bytes: Uint8Array, budget: Budget): MetafileDocument {
  if (!detect(bytes)) throw new DecodeError("unrecognised", 0, "this is not an OS/2 metafile: no document begins here");
  const reading = { bytes, budget, log: new DiagnosticLog() };
  const reader = new ByteReader(bytes);
  const fields: RawField[] = [];
  const records: MetafileRecord[] = [];
  reading.log.attempt(() => splitFields(reader, fields, reading));
  reading.log.attempt(() => readRecords(fields, records, reading));
  const trailing = reader.remaining > 0 ? reader.rest() : undefined;
  return { records, trailing, diagnostics: reading.log.diagnostics };
}

function readRecords(fields: readonly RawField[], records: MetafileRecord[], reading: Reading): void {
  const table = fieldTable();
  const imageItems = imageItemCodec();
  const orderCodecs = { 2: orderCodec(2), 4: orderCodec(4) };
  let orders = orderCodecs[USUAL_COORDINATE_SIZE];
  for (const run of runsOf(fields)) {
    const { offset, code, introducerFlags, data, skipped } = run[0];
    if (code === GRAPHICS_DATA) {
      const { items, starts, ...stream } = readStream(run, orders, gapsInOrders, reading);
      records.push({
        kind: "graphicsData",
        offset,
        ...(skipped && { skipped }),
        orders: withLengthExcess(items, starts),
        ...stream,
      });
    } else if (code === IMAGE_PICTURE_DATA) {
      const { starts, ...stream } = readStream(run, imageItems, gapsInImage, reading);
      records.push({ kind: "imagePictureData", offset, ...(skipped && { skipped }), ...stream });
    } else {
      // Items of two bytes are possible, and each of them may fail to fit its layout.
      reading.budget.spendWork(data.length * WORK.record, offset);
      const record = table.decode(code, new ByteReader(data, { origin: offset + FIELD_HEADER_BYTES }), offset);
      if (record.kind === "graphicsDescriptor") orders = orderCodecs[coordinateSizeOf(record.items)];
      records.push({ ...record, introducerFlags, ...(skipped && { skipped }) });
    }
  }
}

/** Puts the consecutive fields of each stream together; every other field is a run of its own. */
function runsOf(fields: readonly RawField[]): RawField[][] {
  const runs: RawField[][] = [];
  for (const field of fields) {
    const run = runs.at(-1);
    const isStream = field.code === GRAPHICS_DATA || field.code === IMAGE_PICTURE_DATA;
    if (isStream && run?.[0].code === field.code) run.push(field);
    else runs.push([field]);
  }
  return runs;
}

interface StreamContents<Item> {
  readonly items: Item[];
  /** Where in the joined data each item starts, and then where the last one ends. */
  readonly starts: number[];
  readonly parts: StreamPart[];
  readonly extra?: Uint8Array;
}

function readStream<Item extends { kind: string }>(
  run: readonly RawField[],
  codec: StreamCodec<Item>,
  gapsIn: (stream: JoinedStream<Item>, reading: Reading) => GapFinder,
  reading: Reading,
): StreamContents<Item> {
  const { log, budget } = reading;
  const joined = run.length === 1 ? run[0].data : concatBytes(run.map(({ data }) => data));
  const reader = new ByteReader(joined, { littleEndian: codec.littleEndian });
  const offsetOf = fileOffsets(run);
  const resumeFrom = gapsIn({ run, joined, codec, offsetOf }, reading);
  const items: Item[] = [];
  const starts = [0];
  log.attempt(() => {
    while (reader.remaining > 0) {
      const gapStart = reader.position;
      const start = resumeFrom(gapStart);
      if (reader.seek(start).remaining === 0) return;
      const offset = offsetOf(start);
      const item = readItem(codec, reader, offset);
      const bulk = item.kind === "pixels" ? 0 : (reader.position - start) / TWO_POINTS_BYTES;
      budget.spendWork(item.kind === "unknown" ? WORK.damagedRecord : WORK.record + bulk * WORK.segment, offset);
      items.push(start > gapStart ? { ...item, skipped: joined.subarray(gapStart, start) } : item);
      starts.push(reader.position);
    }
  });
  const unread = joined.subarray(starts[items.length]);
  const parts = run.map(({ data, introducerFlags, damagedHeader }) => ({
    size: data.length,
    introducerFlags,
    ...(damagedHeader && { damagedHeader }),
  }));
  return { items, starts, parts, extra: unread.length > 0 ? unread : undefined };
}

function readItem<Item>(codec: StreamCodec<Item>, reader: ByteReader, offset: number): Item {
  try {
    return codec.read(reader, offset);
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    throw new DecodeError("truncated", offset, "the picture's data ends in the middle of an order, which is left out");
  }
}

/** Turns ascending positions in a run's joined data into offsets in the file. */
function fileOffsets(run: readonly RawField[]): (position: number) => number {
  let index = 0;
  let start = 0;
  return (position) => {
    while (position >= start + run[index].data.length) {
      start += run[index].data.length;
      index++;
    }
    return run[index].offset + FIELD_HEADER_BYTES + position - start;
  };
}

/** Stated segment lengths are often wrong, so a segment ends where the next begins, and only the error is kept. */
function withLengthExcess(orders: Order[], starts: readonly number[]): Order[] {
  let end = starts[orders.length];
  for (let index = orders.length - 1; index >= 0; index--) {
    const order = orders[index];
    if (order.kind !== "beginSegment") continue;
    orders[index] = { ...order, lengthExcess: (order.lengthExcess ?? 0) - (end - starts[index + 1]) || undefined };
    end = starts[index];
  }
  return orders;
}
