// Further PICTs after the end of the first in one file.
import { type Budget, hasSignature, readAll, sliceSource } from "@paleopix/bytes";
import { be16 } from "@paleopix/bytes/numbers";
import type { ContainerListing } from "@paleopix/containers";
import { measure } from "@paleopix/pict";
import { list } from "./containers.js";
import { PICT_HEADER_BYTES } from "./pict-header.js";
import type { PictureFile } from "./picture-file.js";

const VERSION_OFFSET = 10;
const VERSION_OPCODE = 0x11;
/** The version opcode, and what follows it in nearly every picture: a header, a clip or a comment. */
const OPENINGS = ["\0\x11\x02\xff\x0c\0", "\x11\x01\x01\0\x0a", "\x11\x01\xa0\0", "\x11\x01\xa1\0"];

/** Lists them, numbered from 2, and ends the `file` with its first picture. `idOfFirst` goes before their numbers. */
export async function listFollowers(
  file: PictureFile,
  idOfFirst: string | undefined,
  budget: Budget,
): Promise<ContainerListing | undefined> {
  const { source } = file.place;
  const end = endBeforeAnotherPict(await readAll(source));
  if (end === undefined) return undefined;
  const found = await list({ data: sliceSource(source, end) }, "scan", budget);
  if (found.entries.length === 0 && found.diagnostics.length === 0) return undefined;
  file.end = end;
  const folder = idOfFirst === undefined ? [] : [idOfFirst];
  return {
    ...found,
    entries: found.entries.map((entry, index) => ({
      ...entry,
      path: [...folder, String(index + 2)],
      offset: end + entry.offset,
    })),
    diagnostics: found.diagnostics.map((problem) => ({ ...problem, offset: end + problem.offset })),
  };
}

/** Where the first picture ends, if another seems to start after that. Most files are ruled out without a walk. */
function endBeforeAnotherPict(bytes: Uint8Array): number | undefined {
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
