// Files that travel inside a picture.
import { concatBytes } from "@paleopix/bytes";
import type { PictRecord } from "./records.js";

const ICC_COMMENT = 224;
const IccSelector = { first: 0, continuation: 1 } as const;
const SELECTOR_BYTES = 4;

export function iccProfileOf(records: readonly PictRecord[]): Uint8Array | undefined {
  const profiles: Uint8Array[][] = [];
  for (const record of records) {
    if (record.kind !== "longComment" || record.comment !== ICC_COMMENT) continue;
    const selector = record.data[SELECTOR_BYTES - 1];
    if (selector === IccSelector.first) profiles.push([]);
    if (selector <= IccSelector.continuation) profiles.at(-1)?.push(record.data.subarray(SELECTOR_BYTES));
  }
  return profiles.map(concatBytes)[0];
}
