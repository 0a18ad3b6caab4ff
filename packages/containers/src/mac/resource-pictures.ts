import { DecodeError, type Diagnostic, hasLoss, hasSignature } from "@paleopix/bytes";
import { be16, be32 } from "@paleopix/bytes/numbers";
import { pictVersionAt } from "@paleopix/documents/find";
import type { Job, Member } from "../types.js";
import { bestImage } from "./clipping.js";
import { LENGTH_BYTES, readResourceFork, type Resource } from "./resource-fork.js";
import { readForkHeader } from "./signatures.js";

/** A PICT, and the QuickDraw GX stream that clippings and Scrapbook pages can hold. */
const PICTURE_TYPES = ["PICT", "qdgx"];

/** What a clipping holds when it has no PICT. */
const IMAGE_TYPES = ["TIFF", "JPEG", "PNGf"];
/** Artwork that is counted, and not drawn. An icon family counts once, by its black and white member. */
const ARTWORK: Readonly<Record<string, readonly string[]>> = {
  icon: ["ICON", "ICN#", "SICN", "cicn", "icns"],
  cursor: ["CURS", "crsr"],
  pattern: ["PAT ", "PAT#", "ppat", "ppt#"],
};

/** The pictures of a raw fork, by id. Scrapbooks, clippings and startup screens are forks like any other. */
export function unpackResourceFork(fork: Uint8Array, job: Job): Member[] {
  const { log, artwork } = job;
  const { resources, diagnostics } = readResourceFork(fork);
  log.addAll(diagnostics);
  const ofTypes = (types: readonly string[]): Resource[] => resources.filter(({ type }) => types.includes(type));
  for (const [kind, types] of Object.entries(ARTWORK)) artwork?.set(kind, ofTypes(types).length);

  const previewId = findPreviewId(resources);
  const starts = new Set(resources.map(({ offset }) => offset));
  const members: Member[] = [];
  for (const resource of ofTypes(PICTURE_TYPES).sort((a, b) => a.id - b.id)) {
    const { type, id, name, data, offset } = resource;
    if (data.length > 0) {
      const contents = expand(resource, job);
      if (contents)
        members.push({
          id: String(id),
          name,
          offset,
          ...contents,
          isPict: type === "PICT",
          isPicture: true,
          isPreview: id === previewId,
        });
    } else if (starts.has(offset + LENGTH_BYTES) || offset >= endOfData(fork)) {
      log.remark("quirk", offset, `resource '${type}' ${id} is empty`);
    } else {
      // A resource that was saved empty has no room after its length.
      log.loss("malformed", offset, `resource '${type}' ${id} has been emptied, probably by a bad disk sector`);
    }
  }
  if (hasLoss(diagnostics)) return [...members, ...salvage(fork, resources, job)];
  if (members.length > 0 || ofTypes(["drag"]).length === 0) return members;
  return bestImage(
    ofTypes(IMAGE_TYPES).map(({ id, name, offset, data }) => ({ id: String(id), name, offset, bytes: data })),
  );
}

/** A resource's own bytes, or as many of them as can be expanded. */
function expand(
  { type, id, data, offset, compressed }: Resource,
  job: Job,
): Pick<Member, "bytes" | "diagnostics"> | undefined {
  if (!compressed) return { bytes: data };
  const restate = (problem: Diagnostic): Diagnostic => ({
    ...problem,
    offset,
    message: `resource '${type}' ${id}: ${problem.message}`,
  });
  try {
    if (!job.expandResource)
      throw new DecodeError("unsupported", 0, "it is compressed; open and save it in ResEdit to expand it");
    const expanded = job.expandResource(data, { limits: job.budget });
    const diagnostics = expanded.diagnostics.map(restate);
    return { bytes: expanded.data, diagnostics };
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    job.log.add(restate(error.diagnostic));
    return undefined;
  }
}

function endOfData(fork: Uint8Array): number {
  const { dataOffset, dataLength } = readForkHeader(fork);
  return Math.min(fork.length, dataOffset + dataLength);
}

/** A 'pnot' resource names the preview that Open dialogs show: a date, a version, then its type and id. */
function findPreviewId(resources: readonly Resource[]): number | undefined {
  const note = resources.find(({ type, data }) => type === "pnot" && hasSignature(data, "PICT", 6));
  return note && (be16(note.data, 10) << 16) >> 16;
}

/** The map comes last and is the first thing lost, but the data before it is a chain of lengths that can be followed. */
function salvage(fork: Uint8Array, known: readonly Resource[], { budget }: Job): Member[] {
  const { dataOffset } = readForkHeader(fork);
  const listed = new Set(known.map(({ offset }) => offset));
  const end = endOfData(fork);
  const members: Member[] = [];
  for (let offset = dataOffset + LENGTH_BYTES; offset < end && members.length <= budget.limits.maxPictures;) {
    const length = be32(fork, offset - LENGTH_BYTES);
    if (length > 0 && !listed.has(offset) && pictVersionAt(fork, offset)) {
      const bytes = fork.subarray(offset, offset + length);
      members.push({ id: `recovered-${members.length + 1}`, offset, bytes, isPict: true });
    }
    offset += length + LENGTH_BYTES;
  }
  return members;
}
