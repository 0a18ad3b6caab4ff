// Excel's records are at most 8 KB, so a picture runs on through CONTINUE records whose headers must be taken out.
import { concatBytes } from "@paleopix/bytes";
import { le16, le32 } from "@paleopix/bytes/numbers";
import { EXCEL, EXCEL_HEADER_BYTES } from "../binary/excel-records.js";
import { SHEET_STARTS } from "../binary/sheet-starts.js";
import { findPictures } from "./scan.js";
import type { Job, Unnumbered } from "./types.js";

const HOLDING_PICTURES: readonly number[] = [EXCEL.image, EXCEL.drawingGroup, EXCEL.drawing, EXCEL.headerPicture];
/** Each piece of a page header's picture repeats a preamble. */
const HEADER_PICTURE_PREAMBLE_BYTES = 14;
/** The fields of an image record, from before Excel 97. */
const IMAGE = { format: 0, platform: 2, length: 4, data: 8 } as const;
const METAFILE_FORMAT = 2;
const MAC_PLATFORM = 2;

export interface Located {
  /** In the drawing group, or -1 if it is elsewhere. */
  readonly position: number;
  readonly picture: Unnumbered;
}

interface JoinedRecord {
  readonly type: number;
  readonly offset: number;
  readonly parts: Uint8Array[];
}

/** The pictures in a workbook stream, or in a worksheet file of Excel 2 to 4. */
export function findWorkbookPictures(bytes: Uint8Array, job: Job): Located[] {
  return joinRecords(bytes, job).flatMap(({ type, offset, parts }): Located[] => {
    const data = parts.length === 1 ? parts[0] : concatBytes(parts);
    if (type !== EXCEL.image) {
      return findPictures(data, job, "loss").map((picture) => ({
        position: type === EXCEL.drawingGroup ? picture.offset : -1,
        picture: { ...picture, offset },
      }));
    }
    if (le16(data, IMAGE.format) !== METAFILE_FORMAT || le16(data, IMAGE.platform) !== MAC_PLATFORM) return [];
    const image = data.subarray(IMAGE.data, IMAGE.data + le32(data, IMAGE.length));
    return [{ position: -1, picture: { offset, bytes: image, isPict: true } }];
  });
}

/** The records that can hold pictures, each with its continuations. */
function joinRecords(bytes: Uint8Array, { budget, log }: Job): JoinedRecord[] {
  const records: JoinedRecord[] = [];
  let current: JoinedRecord | undefined;
  let isInSheet = true;
  for (
    let offset = 0;
    offset + EXCEL_HEADER_BYTES <= bytes.length;
    offset += EXCEL_HEADER_BYTES + le16(bytes, offset + 2)
  ) {
    const type = le16(bytes, offset);
    if (type === EXCEL.password) {
      log.loss("unsupported", offset, "the workbook is encrypted; save it without a password first");
      return [];
    }
    // What follows the last sheet is padding.
    isInSheet = isInSheet ? type !== EXCEL.endOfSheet : SHEET_STARTS.includes(type);
    const repeatsType = type === current?.type && (type === EXCEL.drawingGroup || type === EXCEL.headerPicture);
    if (type !== EXCEL.continuation && !repeatsType) {
      current = HOLDING_PICTURES.includes(type) ? { type, offset, parts: [] } : undefined;
      if (current) records.push(current);
    }
    if (!current) continue;
    budget.spendWork(1, offset);
    const body = bytes.subarray(offset + EXCEL_HEADER_BYTES, offset + EXCEL_HEADER_BYTES + le16(bytes, offset + 2));
    current.parts.push(type === EXCEL.headerPicture ? body.subarray(HEADER_PICTURE_PREAMBLE_BYTES) : body);
  }
  if (isInSheet)
    log.loss("truncated", bytes.length, "the workbook ends in the middle of a sheet, so pictures may be missing");
  return records;
}
