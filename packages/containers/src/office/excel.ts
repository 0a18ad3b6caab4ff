// Excel's records are at most 8 KB, so a picture runs on through CONTINUE records whose headers must be taken out.
import { concatBytes } from "@paleopix/bytes";
import { le16, le32 } from "@paleopix/bytes/numbers";
import { findPictures } from "../scan.js";
import type { Job, Member } from "../types.js";
import { SHEET_STARTS } from "./signatures.js";

const RECORD = {
  endOfSheet: 0x000a,
  password: 0x002f,
  continuation: 0x003c,
  image: 0x007f,
  drawingGroup: 0x00eb,
  drawing: 0x00ec,
  headerPicture: 0x0866,
} as const;
const HEADER_BYTES = 4;
/** Each piece of a page header's picture repeats a preamble. */
const HEADER_PICTURE_PREAMBLE_BYTES = 14;
/** The fields of an image record, from before Excel 97. */
const IMAGE = { format: 0, platform: 2, length: 4, data: 8 } as const;
const [METAFILE_FORMAT, MAC_PLATFORM] = [2, 2];

interface JoinedRecord {
  readonly type: number;
  readonly offset: number;
  readonly parts: Uint8Array[];
}

/** The pictures in a workbook stream, or in a worksheet file of Excel 2 to 4. */
export function findWorkbookPictures(bytes: Uint8Array, job: Job): Member[] {
  return joinRecords(bytes, job).flatMap(({ type, offset, parts }): Member[] => {
    const data = parts.length === 1 ? parts[0] : concatBytes(parts);
    if (type !== RECORD.image) return findPictures(data, job, "loss").map((picture) => ({ ...picture, offset }));
    if (le16(data, IMAGE.format) !== METAFILE_FORMAT || le16(data, IMAGE.platform) !== MAC_PLATFORM) return [];
    return [{ offset, bytes: data.subarray(IMAGE.data, IMAGE.data + le32(data, IMAGE.length)), isPict: true }];
  });
}

/** The records that can hold pictures, each with its continuations. */
function joinRecords(bytes: Uint8Array, { budget, log }: Job): JoinedRecord[] {
  const records: JoinedRecord[] = [];
  let current: JoinedRecord | undefined;
  let isInSheet = true;
  for (let offset = 0; offset + HEADER_BYTES <= bytes.length; offset += HEADER_BYTES + le16(bytes, offset + 2)) {
    const type = le16(bytes, offset);
    if (type === RECORD.password) {
      log.loss("unsupported", offset, "the workbook is encrypted; save it without a password first");
      return [];
    }
    // What follows the last sheet is padding.
    isInSheet = isInSheet ? type !== RECORD.endOfSheet : SHEET_STARTS.includes(type);
    const repeatsType = type === current?.type && (type === RECORD.drawingGroup || type === RECORD.headerPicture);
    if (type !== RECORD.continuation && !repeatsType) {
      current = holdsPictures(type) ? { type, offset, parts: [] } : undefined;
      if (current) records.push(current);
    }
    if (!current) continue;
    budget.spendWork(1, offset);
    const body = bytes.subarray(offset + HEADER_BYTES, offset + HEADER_BYTES + le16(bytes, offset + 2));
    current.parts.push(type === RECORD.headerPicture ? body.subarray(HEADER_PICTURE_PREAMBLE_BYTES) : body);
  }
  if (isInSheet)
    log.loss("truncated", bytes.length, "the workbook ends in the middle of a sheet, so pictures may be missing");
  return records;
}

function holdsPictures(type: number): boolean {
  return (
    type === RECORD.image || type === RECORD.drawingGroup || type === RECORD.drawing || type === RECORD.headerPicture
  );
}
