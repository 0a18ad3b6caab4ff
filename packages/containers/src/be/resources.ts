// Be resources: an index that says where each one lies, and a table that says what it is called.
import { ByteReader, DiagnosticLog } from "@paleopix/bytes";
import type { Job, Member } from "../types.js";
import { findBePictures, type Holder } from "./archives.js";
import { textOf } from "./message.js";
import { resourceBlockStart } from "./signatures.js";

type Label = Pick<Holder, "id" | "name" | "type">;

const INFO_TABLE_POINTER = 0xbc;
const INDEX = 0xc8;
const INDEX_ENTRY_BYTES = 12;
const END_OF_GROUP = -1;
const STEPS_PER_RESOURCE = 8;

export function unpackBeResources(bytes: Uint8Array, job: Job): Member[] {
  const origin = resourceBlockStart(bytes)!;
  const block = bytes.subarray(origin);
  const reader = new ByteReader(block, { littleEndian: block[0] === 0, origin });
  const count = reader.skip(4).u32();
  reader.seek(INDEX).require(count * INDEX_ENTRY_BYTES);
  job.budget.spendWork(count * STEPS_PER_RESOURCE, origin);
  const labels = readLabels(reader, count, job);
  const holders = Array.from({ length: count }, (_, index): Holder => {
    const start = reader.seek(INDEX + index * INDEX_ENTRY_BYTES).u32();
    const size = reader.u32();
    const label = labels.get(index) ?? { id: `index${index + 1}`, type: "RAWT" };
    if (start + size > block.length) {
      job.log.loss("truncated", bytes.length, `resource ${label.id} reaches beyond the end of the file`);
    }
    return { ...label, offset: origin + start, bytes: block.subarray(start, start + size) };
  });
  return findBePictures(holders, job);
}

/** By place in the index. Reading stops once all are named, because what follows them varies. */
function readLabels(reader: ByteReader, count: number, { budget, log }: Job): Map<number, Label> {
  const labels = new Map<number, Label>();
  const tableStart = reader.seek(INFO_TABLE_POINTER).u32();
  new DiagnosticLog().attempt(() => {
    reader.seek(tableStart);
    for (let type = reader.fourCC(); labels.size < count;) {
      budget.spendWork(STEPS_PER_RESOURCE, reader.offset);
      const id = reader.i32();
      const place = reader.i32();
      if (id === END_OF_GROUP && place === END_OF_GROUP) type = reader.fourCC();
      else {
        const name = textOf(reader.bytes(reader.u16())) || undefined;
        if (place >= 1 && place <= count) labels.set(place - 1, { id: String(id), name, type });
      }
    }
  });
  if (labels.size < count) {
    log.remark("quirk", reader.offset, "some resources have lost their ids, and go by their places in the index");
  }
  return labels;
}
