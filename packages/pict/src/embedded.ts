// Files that travel inside a picture.
import { concatBytes, hasSignature } from "@paleopix/bytes";
import { Comment, IccSelector } from "./comments.js";
import type { PictDocument, PictRecord } from "./records.js";

/** A file that travels inside a picture. */
export interface PictAttachment {
  /** `quicktime` is an image description followed by its data. */
  readonly kind: "quicktime" | "postscript" | "icc" | "pdf";
  /** Of the first record that holds it. */
  readonly offset: number;
  readonly bytes: Uint8Array;
}

const SELECTOR_BYTES = 4;
const ICC_COLOR_SPACE_OFFSET = 16;
const ICC_SIGNATURE_OFFSET = 36;
const LINE_ENDS = [0x0a, 0x0d];

/** The data of a series of comments. */
interface Pieces {
  readonly offset: number;
  readonly parts: Uint8Array[];
}

/** The QuickTime images, PostScript, ICC profiles and PDF in a picture, as they are stored. */
export function attachments({ records }: PictDocument): PictAttachment[] {
  const images = records.flatMap((record): PictAttachment[] =>
    record.kind === "compressedQuickTime"
      ? [{ kind: "quicktime", offset: record.offset ?? 0, bytes: record.image }]
      : [],
  );
  const pdfs = [...images, ...commentRuns(records)].flatMap(({ offset, bytes }): PictAttachment[] => {
    const pdf = pdfWithin(bytes);
    return pdf ? [{ kind: "pdf", offset, bytes: pdf }] : [];
  });
  return [...images, ...postScriptOf(records), ...profilesOf(records), ...pdfs];
}

/** The first whole profile that describes RGB, as the picture's pixels are. */
export function iccProfileOf(records: readonly PictRecord[]): Uint8Array | undefined {
  for (const { bytes } of profilesOf(records)) {
    if (!hasSignature(bytes, "acsp", ICC_SIGNATURE_OFFSET) || !hasSignature(bytes, "RGB ", ICC_COLOR_SPACE_OFFSET))
      continue;
    const length = new DataView(bytes.buffer).getUint32(0);
    if (length > ICC_SIGNATURE_OFFSET && length <= bytes.length) return bytes.subarray(0, length);
  }
  return undefined;
}

function profilesOf(records: readonly PictRecord[]): PictAttachment[] {
  const profiles: Pieces[] = [];
  for (const record of records) {
    if (record.kind !== "longComment" || record.comment !== Comment.iccProfile) continue;
    const selector = record.data[SELECTOR_BYTES - 1];
    if (selector === IccSelector.first) profiles.push({ offset: record.offset ?? 0, parts: [] });
    if (selector <= IccSelector.continuation) profiles.at(-1)?.parts.push(record.data.subarray(SELECTOR_BYTES));
  }
  return profiles.map(({ offset, parts }) => ({ kind: "icc", offset, bytes: concatBytes(parts) }));
}

/** All of it as one file, each piece on its own line, as a printer would get it. */
function postScriptOf(records: readonly PictRecord[]): PictAttachment[] {
  const parts: Uint8Array[] = [];
  let offset: number | undefined;
  let inText = false;
  for (const record of records) {
    if ("comment" in record) {
      inText = record.comment === Comment.textIsPostScript || (inText && record.comment !== Comment.postScriptEnd);
    }
    const isHandle = record.kind === "longComment" && record.comment === Comment.postScriptHandle;
    const part = isHandle ? record.data : inText && "text" in record ? record.text : undefined;
    if (!part?.length) continue;
    offset ??= record.offset ?? 0;
    parts.push(part);
    if (!LINE_ENDS.includes(part[part.length - 1])) parts.push(Uint8Array.of(LINE_ENDS[1]));
  }
  return offset === undefined ? [] : [{ kind: "postscript", offset, bytes: concatBytes(parts) }];
}

/** A comment holds at most 64 KB, so a long file is spread over consecutive comments of one kind. */
function commentRuns(records: readonly PictRecord[]): Pick<PictAttachment, "offset" | "bytes">[] {
  const runs: Pieces[] = [];
  records.forEach((record, index) => {
    if (record.kind !== "longComment") return;
    const previous = index > 0 ? records[index - 1] : undefined;
    if (previous?.kind === "longComment" && previous.comment === record.comment) runs.at(-1)?.parts.push(record.data);
    else runs.push({ offset: record.offset ?? 0, parts: [record.data] });
  });
  return runs.map(({ offset, parts }) => ({ offset, bytes: concatBytes(parts) }));
}

function pdfWithin(bytes: Uint8Array): Uint8Array | undefined {
  const opening = "%PDF-";
  const closing = "%%EOF";
  const start = bytes.findIndex((_, at) => hasSignature(bytes, opening, at));
  const end = start < 0 ? -1 : bytes.findLastIndex((_, at) => hasSignature(bytes, closing, at));
  return end > start ? bytes.subarray(start, end + closing.length) : undefined;
}
