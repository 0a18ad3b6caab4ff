import type { ListedRecord } from "@paleopix/bytes";
import { FIELD_HEADER_BYTES } from "./layout/field-start.js";
import type { MetafileDocument } from "./records.js";
import { encodeRecords } from "./serialize.js";
import type { Common } from "./tagged.js";

/** Lists each structured field, with its orders or image items under it, for dumps and inspectors. */
export function listRecords({ records }: MetafileDocument): ListedRecord[] {
  const lines: ListedRecord[] = [];
  const encoded = encodeRecords(records);
  let depth = 0;
  records.forEach((record, index) => {
    const { pieces, parts } = encoded[index];
    const length = parts.reduce((sum, { size }) => sum + FIELD_HEADER_BYTES + size, 0);
    if (record.kind.startsWith("end")) depth = Math.max(0, depth - 1);
    if (record.kind === "graphicsData" || record.kind === "imagePictureData") {
      lines.push(line({ kind: record.kind, offset: record.offset, extra: record.extra }, length, depth));
      const items = record.kind === "graphicsData" ? record.orders : record.items;
      items.forEach((item, at) => {
        lines.push(line(item, pieces[at].length, depth + (item.kind === "beginSegment" ? 1 : 2)));
      });
    } else lines.push(line(record, length, depth));
    if (record.kind.startsWith("begin")) depth = Math.min(MAX_DEPTH, depth + 1);
  });
  return lines;
}

/** Real files nest five deep; a damaged one must not indent a dump without end. */
const MAX_DEPTH = 16;

function line({ kind, offset = 0, ...rest }: Common & { kind: string }, length: number, depth: number): ListedRecord {
  const fields = Object.fromEntries(Object.entries(rest).filter(([, value]) => value !== undefined));
  return { offset, length, name: kind, depth, fields };
}
