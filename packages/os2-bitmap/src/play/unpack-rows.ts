import {
  type BmpRows,
  ByteReader,
  DiagnosticLog,
  findZeroRun,
  SECTOR_BYTES,
  unpackBmpRuns,
  type ZeroRun,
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

  const tail = { start: zeroTailStart(packed), end: packed.length };
  const zeros = findZeroRun(packed) ?? tail;
  const hasFailed = problems.diagnostics.length > 0;
  const endsAtMark =
    !hasFailed && packed[tail.start - 1] === END_OF_PICTURE && Math.abs(tail.start - reader.position) < SLACK_BYTES;
  // Huffman data is taken whole, so the reader does not show how far its rows reach.
  const isSound =
    depth === 1 ? !hasFailed && zeros.end === packed.length : endsAtMark || zeros.start + SLACK_BYTES > reader.position;
  if (isSound || zeros.end - zeros.start < SLACK_BYTES) return log.addAll(problems.diagnostics);

  log.add(zerosLoss(zeros, packed.length, origin));
  rows.data.fill(0);
  problems.attempt(() => unpack(new ByteReader(packed.subarray(0, zeros.start)), rows));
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
