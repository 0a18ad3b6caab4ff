import {
  type BmpRows,
  ByteReader,
  DiagnosticLog,
  findZeroRun,
  SECTOR_BYTES,
  unpackBmpRuns,
  type ZeroRun,
  zeroRunAt,
  zeroTailStart,
} from "@paleopix/bytes";
import { zerosLoss } from "../damage.js";
import { lastHuffmanRows, unpackHuffman } from "../huffman.js";

export type PackedDepth = 1 | 4 | 8 | 24;

/** The rows from some point of the packed data to its end. */
export interface LastRows {
  readonly count: number;
  /** In bits for Huffman codes, and otherwise in bytes. */
  readonly start: number;
}

const END_OF_ROW = 0;
const END_OF_PICTURE = 1;
const MOVE = 2;
/** A row may end in a zero pixel and its two zero bytes, and an end mark may follow the last row unread. */
const SLACK_BYTES = 6;

/** Unpacks a compressed bitmap. Past zeros that do not belong, the rows are placed by counting back from the last. */
export function unpackRows(reader: ByteReader, depth: PackedDepth, rows: BmpRows, log: DiagnosticLog): void {
  const origin = reader.offset;
  const packed = reader.peek();
  const unpack = (source: ByteReader, target: BmpRows, startBit = 0): void =>
    depth === 1 ? unpackHuffman(source, target, startBit) : unpackBmpRuns(source, depth, target);
  const problems = new DiagnosticLog();
  problems.attempt(() => unpack(reader, rows));

  const hasFailed = problems.diagnostics.length > 0;
  const zeros = depth === 1 ? zerosInHuffman(packed, hasFailed) : zerosInRuns(packed, reader.position, hasFailed);
  if (!zeros) return log.addAll(problems.diagnostics);

  log.add(zerosLoss(zeros, packed.length, origin));
  rows.data.fill(0);
  problems.attempt(() => unpack(new ByteReader(packed.subarray(0, zeros.start)), rows));
  const tail = tailOf(packed);
  const resume = endOfLastZeros(packed.subarray(0, tail.start), zeros);
  const last = depth === 1 ? lastHuffmanRows(packed, resume) : lastRunRows(packed, resume, depth);
  if (last.count === 0 || last.count > rows.height || tail.end - tail.start >= SECTOR_BYTES) return;
  // The last rows of the file are the top of the picture.
  const top = { ...rows, height: last.count };
  problems.attempt(() =>
    depth === 1
      ? unpack(new ByteReader(packed), top, last.start)
      : unpack(new ByteReader(packed.subarray(last.start)), top),
  );
}

function tailOf(packed: Uint8Array): ZeroRun {
  return { start: zeroTailStart(packed), end: packed.length };
}

/** Zeros after the last row are only padding. */
function zerosInHuffman(packed: Uint8Array, hasFailed: boolean): ZeroRun | undefined {
  const zeros = findZeroRun(packed) ?? tailOf(packed);
  return (hasFailed || zeros.end < packed.length) && zeros.end - zeros.start >= SLACK_BYTES ? zeros : undefined;
}

/** Zeros read as empty rows. They are damage unless the rows still end at the end mark. `end` is where they did. */
function zerosInRuns(packed: Uint8Array, end: number, hasFailed: boolean): ZeroRun | undefined {
  const isMark = (position: number): boolean => packed[position] === 0 && packed[position + 1] === END_OF_PICTURE;
  const tail = tailOf(packed);
  const endsAtMark = isMark(end - 2) || isMark(end) || (packed[end] === 0 && isMark(end + 2));
  if (!hasFailed && endsAtMark && (tail.start - end < SLACK_BYTES || !findZeroRun(packed.subarray(0, end))))
    return undefined;
  // A sector that began in the palette leaves fewer zeros here.
  const leading = zeroRunAt(packed, 0);
  const zeros = leading.end >= SLACK_BYTES && !hasFailed ? leading : (findZeroRun(packed) ?? tail);
  return zeros.end - zeros.start >= SLACK_BYTES && zeros.start + SLACK_BYTES <= end ? zeros : undefined;
}

function endOfLastZeros(packed: Uint8Array, first: ZeroRun): number {
  let { end } = first;
  for (let run = findZeroRun(packed, end); run; run = findZeroRun(packed, end)) end = run.end;
  return end;
}

/** `from` may lie inside a code. Whatever is misread then comes before the true rows, so they still count right. */
function lastRunRows(packed: Uint8Array, from: number, depth: number): LastRows {
  let start: number | undefined;
  let count = 0;
  let isRowOpen = false;
  // Every code is a whole number of words.
  let position = from + (from & 1);
  while (position + 2 <= packed.length) {
    const length = packed[position];
    const code = packed[position + 1];
    position += 2;
    if (length > 0 || code > MOVE) {
      position += length > 0 ? (depth === 24 ? 2 : 0) : 2 * Math.ceil((code * depth) / 16);
      isRowOpen = true;
    } else if (code === END_OF_ROW) {
      count = start === undefined ? 0 : count + 1;
      start ??= position;
      isRowOpen = false;
    } else if (code === MOVE) {
      count += packed[position + 1] ?? 0;
      position += 2;
    } else if (packed.length - position < SLACK_BYTES) break;
    else start = undefined;
  }
  return start === undefined ? { start: 0, count: 0 } : { start, count: count + Number(isRowOpen) };
}
