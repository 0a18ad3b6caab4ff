import { ByteReader, concatBytes, crc32, DecodeError, DiagnosticLog, hasSignature } from "@paleopix/bytes";
import { le32 } from "@paleopix/bytes/numbers";
import { decodeName } from "../text.js";
import type { Job, Member } from "../types.js";
import { confirmEnding, inflate } from "@paleopix/bytes/inflate";

const SIGNATURE = "\x1f\x8b\x08";
const FLAG = { headerCrc: 2, extra: 4, name: 8, comment: 16 } as const;
const TIME = 4;
const TRAILER_BYTES = 8;
const STEPS_PER_PART = 40;

/** A gzip file is one or more parts, which join into one file. */
export function unpackGzip(bytes: Uint8Array, job: Job): Member[] {
  const { budget } = job;
  const log = new DiagnosticLog();
  const reader = new ByteReader(bytes, { littleEndian: true });
  const parts: Uint8Array[] = [];
  let name: string | undefined;
  log.attempt(() => {
    do {
      budget.spendWork(STEPS_PER_PART, reader.offset);
      const partName = readHeader(reader);
      name ??= partName;
      const expectedSize = parts.length === 0 ? le32(bytes, bytes.length - 4) : 0;
      const part = inflate(reader.peek(), expectedSize, budget, reader.offset);
      parts.push(part.bytes);
      if (!confirmEnding(part, "the gzip data", reader.skip(part.consumed).offset, log)) return;
      if (reader.remaining < TRAILER_BYTES)
        throw new DecodeError("truncated", reader.offset, "the gzip data is cut off before its CRC");
      const crc = reader.u32();
      const size = reader.u32();
      if (crc !== crc32(part.bytes) || size !== part.bytes.length) {
        log.loss(
          "malformed",
          reader.offset - TRAILER_BYTES,
          "the gzip data fails its CRC, so what it holds may be damaged",
        );
      }
    } while (hasSignature(reader.peek(), SIGNATURE.slice(0, Math.max(1, reader.remaining))));
  });
  const { diagnostics } = log;
  if (parts.length === 0) job.log.addAll(diagnostics);
  const seconds = le32(bytes, TIME);
  const file = { name, offset: 0, modified: seconds > 0 ? new Date(seconds * 1000) : undefined, diagnostics };
  if (parts.length <= 1) return parts.map((part) => ({ ...file, bytes: part }));
  // Joining takes as much memory again.
  for (const part of parts) budget.spendBytes(part.length, 0);
  return [{ ...file, bytes: concatBytes(parts) }];
}

/** Passes over a header, and returns the name in it. */
function readHeader(reader: ByteReader): string | undefined {
  const flags = reader.skip(SIGNATURE.length).u8();
  reader.skip(6);
  if (flags & FLAG.extra) reader.skip(reader.u16());
  const name = flags & FLAG.name ? decodeName(readTerminated(reader)) : undefined;
  if (flags & FLAG.comment) readTerminated(reader);
  if (flags & FLAG.headerCrc) reader.skip(2);
  return name;
}

function readTerminated(reader: ByteReader): Uint8Array {
  const end = reader.peek().indexOf(0);
  return reader.bytes((end < 0 ? reader.remaining : end) + 1).subarray(0, end);
}
