// Where a bitmap's rows end. Nothing states their length, and writers disagree on how they are stored, so each
// possible reading is tried until the rows unpack properly and an opcode follows them.
import { type ByteReader, DecodeError } from "@paleopix/bytes";
import { unpackedLength } from "@paleopix/packbits";
import type { Pixels, RowStorage } from "../records.js";
import type { StreamContext } from "./fields.js";

/** `kind` is that of the record that holds the pixels. */
export type RowFormat = Omit<Pixels, "data"> & { readonly kind?: string };

export const PackType = { default: 0, none: 1, noPadByte: 2, words: 3, planes: 4 } as const;

const MIN_PACKED_ROW_BYTES = 8;
const MAX_BYTE_COUNTED_ROW_BYTES = 250;
const ROW_BYTES_MASK = 0x3fff;
const SAMPLED_ROWS = 8;
/** Some packers overrun a row by a unit or two. */
const ROW_SLACK = 4;
const LOOKAHEAD_BYTES = 10;

const STORAGE_NAMES: Record<RowStorage, string> = {
  raw: "unpacked rows",
  rgb: "rows without pad bytes",
  byteCounts: "one-byte row counts",
  wordCounts: "two-byte row counts",
};

export const depthOf = (format: RowFormat): number => format.pixMap?.pixelSize ?? 1;
export const widthOf = ({ bounds }: RowFormat): number => Math.max(0, bounds.right - bounds.left);
export const heightOf = ({ bounds }: RowFormat): number => Math.max(0, bounds.bottom - bounds.top);

/** Bit 14 of rowBytes is a flag, unless the row cannot do without it. */
export function rowLengthOf(format: RowFormat): number {
  const masked = format.rowBytes & ROW_BYTES_MASK;
  return masked * 8 >= widthOf(format) * depthOf(format) ? masked : format.rowBytes;
}

/** The ways in which these rows might be stored, the documented one first. */
export function storagesOf(format: RowFormat): RowStorage[] {
  const rowLength = rowLengthOf(format);
  const counted: RowStorage[] =
    rowLength > MAX_BYTE_COUNTED_ROW_BYTES ? ["wordCounts", "byteCounts"] : ["byteCounts", "wordCounts"];
  const depth = depthOf(format);
  const packType = depth > 8 ? format.pixMap?.packType : undefined;
  if (rowLength < MIN_PACKED_ROW_BYTES || packType === PackType.none) return ["raw", ...counted];
  if (format.kind === "bits") return ["raw", ...counted];
  if (depth === 32 && packType === PackType.noPadByte) return ["rgb", ...counted, "raw"];
  return depth === 32 && packType === PackType.default ? [...counted, "rgb", "raw"] : [...counted, "raw"];
}

export const isCounted = (storage: RowStorage): boolean => storage.endsWith("Counts");

/** Calls `visit` with the extent of each whole row in `data`. Returns their number, and where they end. */
export function walkRows(
  format: RowFormat,
  storage: RowStorage,
  data: Uint8Array,
  visit?: (y: number, start: number, end: number) => void,
): { rows: number; end: number } {
  const height = heightOf(format);
  const countBytes = { raw: 0, rgb: 0, byteCounts: 1, wordCounts: 2 }[storage];
  const plainLength = storage === "rgb" ? (rowLengthOf(format) >> 2) * 3 : rowLengthOf(format);
  if (countBytes === 0 && plainLength === 0) return { rows: height, end: 0 };
  let end = 0;
  let rows = 0;
  for (; rows < height; rows++) {
    const start = end + countBytes;
    const length = countBytes === 0 ? plainLength : countBytes === 1 ? data[end] : (data[end] << 8) | data[end + 1];
    if (start > data.length || start + length > data.length) break;
    end = start + length;
    visit?.(rows, start, end);
  }
  return { rows, end };
}

interface Trial {
  readonly storage: RowStorage;
  readonly rows: number;
  readonly end: number;
  /** The first rows are packed, and unpack to a sensible length. */
  readonly unpacks: boolean;
  /** All the rows are there, and an opcode follows. */
  readonly closes: boolean;
  /** That opcode is the picture's end. */
  readonly isLast: boolean;
}

/** Reads a bitmap's rows. If the file ends among them, it takes what there is and logs the loss. */
export function readRows(
  reader: ByteReader,
  format: RowFormat,
  context: StreamContext,
): Pick<Pixels, "storage" | "data"> {
  const storages = storagesOf(format);
  const attempt = (candidate: RowStorage): Trial => tryStorage(reader, format, candidate, context);
  const { storage, rows, end } = packedAfterAll(format, attempt) ?? chooseTrial(storages, attempt);
  if (storage !== storages[0]) {
    const message = `a bitmap has ${STORAGE_NAMES[storage]} where ${STORAGE_NAMES[storages[0]]} are the rule`;
    context.log.remark("quirk", reader.offset, message);
  }
  const height = heightOf(format);
  if (rows === height) return { storage, data: reader.bytes(end) };
  context.log.loss("truncated", reader.offset + end, `pixel data ends after ${rows} of ${height} rows`);
  return { storage, data: reader.rest() };
}

/**
 * Color QuickDraw unpacks the long rows of BitsRect too, and ImageMagick packs short rows. Read as raw, they may seem
 * to close by chance. Short raw rows may also seem to unpack, so those must lead to the end opcode.
 */
function packedAfterAll(format: RowFormat, attempt: (storage: RowStorage) => Trial): Trial | undefined {
  const rowLength = rowLengthOf(format);
  const height = heightOf(format);
  const isShort = rowLength < MIN_PACKED_ROW_BYTES;
  if (height < 2 || (isShort ? !format.pixMap : format.kind !== "bits")) return undefined;
  const trial = attempt(storagesOf(format)[1]);
  return trial.unpacks && trial.end !== rowLength * height && (isShort ? trial.isLast : trial.closes)
    ? trial
    : undefined;
}

function chooseTrial(storages: readonly RowStorage[], attempt: (storage: RowStorage) => Trial): Trial {
  const trials: Trial[] = [];
  for (const storage of storages) {
    const trial = attempt(storage);
    if (trial.closes && (isCounted(storage) ? trial.unpacks : trials.length === 0)) return trial;
    trials.push(trial);
  }
  return (
    trials.find(({ unpacks }) => unpacks) ??
    trials.find(({ closes, storage }, index) => closes && (index === 0 || !isCounted(storage))) ??
    trials[0]
  );
}

function tryStorage(reader: ByteReader, format: RowFormat, storage: RowStorage, context: StreamContext): Trial {
  const data = reader.peek();
  let sound = isCounted(storage);
  const { rows, end } = walkRows(format, storage, data, (y, start, stop) => {
    if (sound && y < SAMPLED_ROWS) sound = unpacksToRow(data.subarray(start, stop), format);
  });
  const whole = rows === heightOf(format);
  const next = end + (context.wordOpcodes ? (reader.offset + end - context.start) & 1 : 0);
  if (!context.complete && !(whole && next + LOOKAHEAD_BYTES <= data.length)) {
    throw new DecodeError("truncated", reader.offset, "more data is needed");
  }
  const closes = whole && opcodeFollows(data.subarray(next, next + LOOKAHEAD_BYTES), context.wordOpcodes);
  return {
    storage,
    rows,
    end,
    unpacks: sound && rows > 0,
    closes,
    isLast: whole && data[next] === 0 && data[next + 1] === 0xff,
  };
}

export function unpacksToRow(packed: Uint8Array, format: RowFormat): boolean {
  const depth = depthOf(format);
  const least = Math.max(1, Math.ceil((widthOf(format) * Math.min(depth, 24)) / 8));
  const most = Math.max(rowLengthOf(format), Math.ceil((widthOf(format) * depth) / 8)) + ROW_SLACK;
  return (["skip", "repeat"] as const).some((control128) => {
    const length = unpackedLength(packed, { unit: depth === 16 ? 2 : 1, control128 });
    return length >= least && length <= most;
  });
}

const LAST_COMMON_OPCODE = 0xa1;
const RARER_OPCODES = [0xff, 0x8200, 0x8201];

/** Zeros prove nothing, being as common in pixels as they are as NOPs. */
function opcodeFollows(next: Uint8Array, wordOpcodes: boolean): boolean {
  for (let at = 0; at < next.length; at += wordOpcodes ? 2 : 1) {
    const opcode = wordOpcodes ? (next[at] << 8) | next[at + 1] : next[at];
    if (opcode !== 0) return opcode <= LAST_COMMON_OPCODE || RARER_OPCODES.includes(opcode);
  }
  return next.length < LOOKAHEAD_BYTES;
}
