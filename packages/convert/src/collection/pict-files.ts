// What is peculiar to PICT as a file: its blank header, and further pictures after its end.
import { hasSignature } from "@paleopix/bytes";
import { be16 } from "@paleopix/bytes/numbers";
import { measure, parse } from "@paleopix/pict";

export const PICT_HEADER_BYTES = 512;
const VERSION_OFFSET = 10;
const VERSION_OPCODE = 0x11;
/** The version opcode, and what follows it in nearly every picture: a header, a clip or a comment. */
const OPENINGS = ["\0\x11\x02\xff\x0c\0", "\x11\x01\x01\0\x0a", "\x11\x01\xa0\0", "\x11\x01\xa1\0"];

/** Where the first picture ends, if another seems to start after that. Most files are ruled out without a walk. */
export function endBeforeAnotherPict(bytes: Uint8Array): number | undefined {
  const starts = [PICT_HEADER_BYTES, 0];
  if (starts.some((start) => be16(bytes, start) === ((bytes.length - start) & 0xffff) && be16(bytes, start) > 0))
    return undefined;
  const last = lastOpening(bytes);
  for (const start of starts) {
    const length = last > start ? measure(bytes, start) : undefined;
    if (length !== undefined) return last >= start + length ? start + length : undefined;
  }
  return undefined;
}

/** Where the last picture seems to start, or -1. */
function lastOpening(bytes: Uint8Array): number {
  for (
    let at = bytes.lastIndexOf(VERSION_OPCODE);
    at > VERSION_OFFSET;
    at = bytes.lastIndexOf(VERSION_OPCODE, at - 1)
  ) {
    if (bytes[at + 1] !== 1 && bytes[at + 1] !== 2) continue;
    // In version 2 the opcode is a word.
    const opcode = bytes[at + 1] === 2 ? at - 1 : at;
    if (OPENINGS.some((opening) => hasSignature(bytes, opening, opcode))) return opcode - VERSION_OFFSET;
  }
  return -1;
}

/** The picture with the header that a file needs and a resource lacks. */
export function asPictFile(bytes: Uint8Array): Uint8Array {
  const start = parse(bytes).prefix?.length ?? 0;
  if (start >= PICT_HEADER_BYTES) return bytes;
  const file = new Uint8Array(PICT_HEADER_BYTES + bytes.length - start);
  file.set(bytes.subarray(start), PICT_HEADER_BYTES);
  return file;
}
