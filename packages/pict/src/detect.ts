import {
  asBytes,
  ByteReader,
  type BytesLike,
  DecodeError,
  DiagnosticLog,
  hasSignature,
  identifyForeign,
} from "@paleopix/bytes";
import { isEmptyRect } from "@paleopix/scene/geometry";
import { FILE_HEADER_BYTES, HEAD_BYTES, rect } from "./layout/fields.js";
import { VERSION_OPCODE } from "./layout/opcodes.js";
import { OpcodeStream } from "./opcode-stream.js";
import type { PictRecord } from "./records.js";

const LAST_STRAY_START = 1024;
const MAX_LEADING_NOPS = 8;
/** Enough of a file to tell where its picture starts. */
export const LOCATING_BYTES = 2048;
/** A run of zeros reads as NOPs for ever; no picture has this many in a row. */
const MAX_NOP_RUN = 1024;
const VERSION_2_SIGNATURE = "\x00\x11\x02\xff\x0c\x00";

/** Whether the bytes are a PICT, with or without a file header. */
export function detect(input: BytesLike): boolean {
  const bytes = asBytes(input);
  return locate(bytes) !== undefined;
}

/** The length of the bare picture at `start`, if there is one and its opcodes lead to the end opcode. */
export function measure(bytes: Uint8Array, start = 0): number | undefined {
  const version = versionAt(bytes, start);
  if (version === undefined || !hasFrame(bytes, start)) return undefined;
  let drawn = false;
  const { last, end } = walk(bytes, start, (record) => {
    drawn ||= record.kind === "clip" || "verb" in record || "dstRect" in record;
    return version === 1 && record.kind === "reserved";
  });
  // Version 1's signature is only two bytes, so the picture must also draw something.
  return last?.kind === "end" && (version === 2 || drawn) ? end - start : undefined;
}

/** Where the picture starts. Unless `complete`, the bytes are only the beginning of the file. */
export function locate(bytes: Uint8Array, complete = true): number | undefined {
  const isVersion2 = (start: number): boolean => hasSignature(bytes, VERSION_2_SIGNATURE, start + HEAD_BYTES);
  // A bare picture's size and frame can spell the start of a JPEG.
  if (identifyForeign(bytes) && !isVersion2(0)) return undefined;
  const starts = [FILE_HEADER_BYTES, 0, ...(hasSignature(bytes, "PICT") ? [4] : [])];
  const usual =
    starts.find((start) => versionAt(bytes, start) === 2) ??
    starts.find((start) => versionAt(bytes, start) === 1 && opensLikeVersion1(bytes, start, complete));
  if (usual !== undefined) return usual;
  for (let start = FILE_HEADER_BYTES + 1; start <= LAST_STRAY_START; start++) {
    if (isVersion2(start) && (!complete || endsTheFile(bytes, start))) return start;
  }
  return undefined;
}

/** As `locate`, but says what the bytes are instead. */
export function locateOrThrow(bytes: Uint8Array, complete = true): number {
  const start = locate(bytes, complete);
  if (start !== undefined) return start;
  const foreign = identifyForeign(bytes);
  const reason = foreign ? `this is a ${foreign} file, not a PICT` : "this is not a PICT: it has no version opcode";
  throw new DecodeError("unrecognised", 0, bytes.length === 0 ? "the file is empty" : reason);
}

function versionAt(bytes: Uint8Array, start: number): 1 | 2 | undefined {
  const first = start + HEAD_BYTES;
  let at = first;
  while (bytes[at] === 0 && at < first + MAX_LEADING_NOPS) at++;
  if (bytes[at] !== VERSION_OPCODE) return undefined;
  if (bytes[at + 1] === 1) return 1;
  return at > first && bytes[at + 1] === 2 && bytes[at + 2] === 0xff ? 2 : undefined;
}

function hasFrame(bytes: Uint8Array, start: number): boolean {
  return !isEmptyRect(rect.read(new ByteReader(bytes.subarray(start + 2, start + HEAD_BYTES))));
}

/** Nearly every picture sets a clip before it draws. One that does not must be sound to its end. */
function opensLikeVersion1(bytes: Uint8Array, start: number, complete: boolean): boolean {
  const { last, end } = walk(bytes, start, ({ kind }) => kind === "clip" || kind === "reserved");
  if (last?.kind === "clip" && last.region.data.length === 0) return true;
  if (!complete) return last?.kind !== "reserved" && (last?.kind !== "end" || isPadding(bytes.subarray(end)));
  // An empty picture has only its size word to show for it.
  const isExact =
    last?.kind === "end" && bytes.length - end < 2 && [end, bytes.length].includes(start + sizeWordAt(bytes, start));
  return isExact || endsTheFile(bytes, start);
}

export const sizeWordAt = (bytes: Uint8Array, start: number): number => (bytes[start] << 8) | bytes[start + 1];

function endsTheFile(bytes: Uint8Array, start: number): boolean {
  const length = measure(bytes, start);
  if (length === undefined) return false;
  const picSize = sizeWordAt(bytes, start);
  return isPadding(bytes.subarray(start + length)) || (start <= FILE_HEADER_BYTES && picSize === (length & 0xffff));
}

export const isPadding = (bytes: Uint8Array): boolean => bytes.every((byte) => byte === bytes[0]);

/** Reads records until the end opcode, damage, or one for which `stop` holds. */
function walk(
  bytes: Uint8Array,
  start: number,
  stop: (record: PictRecord) => boolean,
): { last?: PictRecord; end: number } {
  const reader = new ByteReader(bytes).seek(start + HEAD_BYTES);
  const stream = new OpcodeStream(start);
  let last: PictRecord | undefined;
  new DiagnosticLog().attempt(() => {
    let nops = 0;
    while (reader.remaining > 0 && nops < MAX_NOP_RUN) {
      last = stream.read(reader);
      nops = last.kind === "nop" ? nops + 1 : 0;
      if (last.kind === "end" || stop(last)) return;
    }
  });
  return { last, end: reader.position };
}
