// Where a stream of orders or image items is damaged, and where it can be taken up again.
import { ByteReader, DiagnosticLog, findZeroRun, SECTOR_BYTES, type ZeroRun } from "@paleopix/bytes";
import { WORK } from "@paleopix/scene/play";
import { FIELD_HEADER_BYTES } from "./layout/field-start.js";
import type { StreamCodec } from "./layout/streams.js";
import type { Order } from "./orders.js";
import type { ImageItem } from "./records.js";
import { type RawField, type Reading, reportDamage } from "./split-fields.js";

/** The joined data of a run of structured fields. */
export interface JoinedStream<Item> {
  readonly run: readonly RawField[];
  readonly joined: Uint8Array;
  readonly codec: StreamCodec<Item>;
  /** The file offset of a position. Positions must ascend from call to call. */
  readonly offsetOf: (position: number) => number;
}

/** Given where the next item should start, says where to read it: further on, if it is damaged. */
export type GapFinder = (position: number) => number;

/** A zeroed sector, less the headers that it may have covered. No drawing pads itself with so many no-operations. */
const LEAST_ZEROS = SECTOR_BYTES - 4 * FIELD_HEADER_BYTES;
/** With its code and length. Only polygons, extended strings and escapes can be longer. */
const LONGEST_ORDER = 257;
/** An order may well end in the zero bytes of a small number. */
const OWN_ZEROS = 3;
const CONVINCING_ORDERS = 6;
/** The orders of one byte. They are also the high bytes of any small coordinate. */
const NO_EFFECT = [0x00, 0xff];

export function gapsInOrders({ run, joined, codec, offsetOf }: JoinedStream<Order>, reading: Reading): GapFinder {
  const reader = new ByteReader(joined, { littleEndian: true });
  /** `undefined` if the stream ends inside the order. */
  const tryOrder = (): Order | undefined => {
    reading.budget.spendWork(WORK.record, run[0].offset);
    return new DiagnosticLog().attempt(() => codec.read(reader, 0));
  };
  const startsOrders = (position: number): boolean => {
    reader.seek(position);
    for (let count = 0; count < CONVINCING_ORDERS && reader.remaining > 0; count++) {
      const order = tryOrder();
      if (!order || order.kind === "unknown" || order.extra || (count === 0 && NO_EFFECT.includes(joined[position])))
        return false;
    }
    return true;
  };
  const reaches = (position: number, zeros: ZeroRun): boolean => {
    if (position >= zeros.start) return true;
    if (position + LONGEST_ORDER < zeros.start) return false;
    reader.seek(position);
    return !tryOrder() || reader.position > zeros.start + OWN_ZEROS;
  };

  let zeros = findZeroRun(joined, 0, LEAST_ZEROS);
  return (position) => {
    if (!zeros || !reaches(position, zeros)) return position;
    // Reading is already past zeros that lay inside one long order.
    const isPast = position > zeros.end;
    reportDamage(
      isPast
        ? offsetOf(position) - (position - zeros.end) - 1
        : offsetOf(Math.min(zeros.end - 1, Math.max(position, zeros.start))),
      reading,
    );
    let resumed = Math.max(position, zeros.end);
    const furthest = Math.min(joined.length, zeros.end + LONGEST_ORDER);
    while (!isPast && resumed < furthest && !startsOrders(resumed)) resumed++;
    zeros = findZeroRun(joined, resumed, LEAST_ZEROS);
    return resumed;
  };
}

/** No image item has the code 0. Writers start an item with each field, so the next field is sound again. */
export function gapsInImage({ run }: JoinedStream<ImageItem>): GapFinder {
  let end = 0;
  const damagedParts = new Map<number, number>();
  for (const { data, damagedHeader } of run) {
    if (damagedHeader && data[0] === 0) damagedParts.set(end, end + data.length);
    end += data.length;
  }
  return (position) => damagedParts.get(position) ?? position;
}
