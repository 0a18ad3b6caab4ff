import { hasLoss, hasSignature } from "@paleopix/bytes";
import { be16, be32 } from "@paleopix/bytes/numbers";
import { pictVersionAt } from "../scan.js";
import type { Job, Member } from "../types.js";
import { readResourceFork, type Resource } from "./resource-fork.js";
import { readForkHeader } from "./signatures.js";

/** A PICT, and the QuickDraw GX stream that clippings and Scrapbook pages can hold. */
const PICTURE_TYPES = ["PICT", "qdgx"];

/** The pictures of a raw fork, by id. Scrapbooks, clippings and startup screens are forks like any other. */
export function unpackResourceFork(fork: Uint8Array, job: Job): Member[] {
  const { log } = job;
  const { resources, diagnostics } = readResourceFork(fork);
  log.addAll(diagnostics);
  if (resources.some(({ type }) => type === "bcem")) {
    log.loss("unsupported", 0, "this is a Disk Copy disk image; unpack it first, then convert the files inside");
  }
  const previewId = findPreviewId(resources);
  const pictures = resources.filter(({ type }) => PICTURE_TYPES.includes(type)).sort((a, b) => a.id - b.id);
  const members: Member[] = [];
  for (const { type, id, name, data, offset, compressed } of pictures) {
    if (compressed) {
      log.loss(
        "unsupported",
        offset,
        `resource '${type}' ${id} is compressed; open and save it in ResEdit to expand it`,
      );
    } else if (data.length === 0) {
      log.remark("quirk", offset, `resource '${type}' ${id} is empty`);
    } else {
      members.push({ id: String(id), name, offset, bytes: data, isPict: type === "PICT", isPreview: id === previewId });
    }
  }
  if (hasLoss(diagnostics)) return [...members, ...salvage(fork, resources, job)];
  return members;
}

/** A 'pnot' resource names the preview that Open dialogs show: a date, a version, then its type and id. */
function findPreviewId(resources: readonly Resource[]): number | undefined {
  const note = resources.find(({ type, data }) => type === "pnot" && hasSignature(data, "PICT", 6));
  return note && (be16(note.data, 10) << 16) >> 16;
}

/** The map comes last and is the first thing lost, but the data before it is a chain of lengths that can be followed. */
function salvage(fork: Uint8Array, known: readonly Resource[], { budget }: Job): Member[] {
  const { dataOffset, dataLength } = readForkHeader(fork);
  const listed = new Set(known.map(({ offset }) => offset));
  const end = Math.min(fork.length, dataOffset + dataLength);
  const members: Member[] = [];
  for (let offset = dataOffset + 4; offset < end && members.length <= budget.limits.maxPictures;) {
    const length = be32(fork, offset - 4);
    if (length > 0 && !listed.has(offset) && pictVersionAt(fork, offset)) {
      const bytes = fork.subarray(offset, offset + length);
      members.push({ id: `recovered-${members.length + 1}`, offset, bytes, isPict: true });
    }
    offset += length + 4;
  }
  return members;
}
