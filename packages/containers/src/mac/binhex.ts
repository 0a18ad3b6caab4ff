import { DecodeError, DiagnosticLog } from "@paleopix/bytes";
import { be16, be32 } from "@paleopix/bytes/numbers";
import { findSignature } from "../search.js";
import { decodeMacName } from "../text.js";
import type { Job, Member } from "../types.js";
import { BinHexText } from "./binhex-text.js";
import { crc16 } from "./crc16.js";
import { finderFacts } from "./forks.js";
import { BINHEX_BANNER } from "./signatures.js";

const RUN_MARKER = 0x90;
const CRC_BYTES = 2;
/** The header's fields, counted from the end of the name. */
const HEADER = { type: 1, dataLength: 11, resourceLength: 15, end: 19 } as const;
const MAX_HEADER_BYTES = 256 + HEADER.end + CRC_BYTES;
const STEPS_PER_FILE = 40;

/** A mail message or a news digest can hold several files, each under its own banner. */
export function unpackBinHex(bytes: Uint8Array, job: Job): Member[] {
  const files: Member[] = [];
  job.log.attempt(() => {
    for (let start = Math.max(0, findSignature(bytes, BINHEX_BANNER)); start >= 0;) {
      job.budget.spendWork(STEPS_PER_FILE, start);
      const next = findSignature(bytes, BINHEX_BANNER, start + 1);
      const file = job.log.attempt(() => readFile(bytes.subarray(start, next < 0 ? undefined : next), start, job));
      if (file) files.push(file);
      start = next;
    }
  });
  return files.length === 1 ? files : files.map((file) => ({ ...file, id: file.name }));
}

function readFile(section: Uint8Array, offset: number, { budget, log }: Job): Member {
  const text = new BinHexText(section);
  const start = text.findStart();
  if (start < 0) throw new DecodeError("truncated", offset, "no BinHex 4 code follows the BinHex banner");
  const packed = text.decode(start);

  const header = new Uint8Array(MAX_HEADER_BYTES);
  const available = expandRuns(packed, header);
  const fields = 1 + header[0];
  const lengths = [
    fields + HEADER.end,
    be32(header, fields + HEADER.dataLength),
    be32(header, fields + HEADER.resourceLength),
  ];
  const size = Math.min(available, lengths[0] + lengths[1] + lengths[2] + 3 * CRC_BYTES);
  budget.spendBytes(size, offset);
  const plain = new Uint8Array(size);
  expandRuns(packed, plain);

  let position = 0;
  const takePart = (part: string, length: number, damage: DiagnosticLog): Uint8Array => {
    const start = position;
    const end = start + length;
    position = end + CRC_BYTES;
    if (position > size) {
      if (start <= size)
        log.loss("truncated", offset + section.length, `the BinHex code is cut off within its ${part}`);
    } else if (crc16(plain.subarray(start, end)) !== be16(plain, end)) {
      damage.loss("malformed", offset, `the BinHex ${part} fails its CRC, so what it holds may be damaged`);
    }
    return plain.subarray(start, end);
  };
  const dataDamage = new DiagnosticLog();
  const forkDamage = new DiagnosticLog();
  takePart("header", lengths[0], log);
  return {
    ...finderFacts(header.subarray(fields + HEADER.type)),
    name: decodeMacName(header.subarray(1, fields)),
    offset,
    bytes: takePart("data fork", lengths[1], dataDamage),
    resourceFork: takePart("resource fork", lengths[2], forkDamage),
    diagnostics: dataDamage.diagnostics,
    resourceForkDiagnostics: forkDamage.diagnostics,
  };
}

/** Fills `output` as far as it reaches, and returns the whole expanded length. */
function expandRuns(packed: Uint8Array, output: Uint8Array): number {
  let length = 0;
  let last = 0;
  for (let at = 0; at < packed.length; at++) {
    const byte = packed[at];
    // The marker is followed by a count, which is zero if it stands for itself.
    if (byte === RUN_MARKER) at++;
    if (byte === RUN_MARKER && packed[at] !== 0) {
      const repeats = (packed[at] ?? 1) - 1;
      if (length < output.length) output.fill(last, length, length + repeats);
      length += repeats;
    } else {
      if (length < output.length) output[length] = byte;
      last = byte;
      length++;
    }
  }
  return length;
}
