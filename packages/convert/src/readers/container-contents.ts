import { DecodeError, type Diagnostic, hasLoss, identifyForeign } from "@paleopix/bytes";
import {
  type Container,
  findResourceForks,
  identify,
  type Member,
  readResourceFork,
  scan,
  unpack,
} from "@paleopix/containers";
import { measure } from "@paleopix/pict";
import { type Found, Gathering, type Place } from "./container-gathering.js";
import { pictReader } from "./pict.js";
import type { Contents, ReadContext, Source } from "./reader.js";

const FONT_TYPES = ["FOND", "NFNT", "FONT", "sfnt"];
const MAC_WRAPPERS = ["macbinary", "applesingle", "binhex"];
/** These are not unpacked, but they store their files plainly, so a search answers the advice to unpack them. */
const SEARCHABLE = ["disk-image", "tar"];
const STEPS_PER_MEMBER = 40;

export async function readContainer(bytes: Uint8Array, context: ReadContext): Promise<Contents> {
  const format = identify(bytes) ?? "container";
  const gathering = await gather(bytes, unpack(bytes, { limits: context.budget, measure }), format, context);
  const hasFonts =
    format === "resource-fork" && readResourceFork(bytes).resources.some(({ type }) => FONT_TYPES.includes(type));
  const found = gathering.finish(format, hasFonts ? [bytes] : []);
  // The signature may be only junk in the header of a PICT that is cut off or has more junk after it.
  if (found.sources.length === 0 && format !== "tar" && pictReader.detect(bytes))
    return pictReader.read(bytes, context);
  const isIllustrated = format === "ole" && found.sources.some(({ details }) => !details?.preview);
  return isIllustrated ? { ...found, sources: found.sources.map(asAlternativeIfPreview) } : found;
}

/** Searches bytes that gave no picture. `known` is what their own reader, if they have one, made of them. */
export async function readByScanning(
  bytes: Uint8Array,
  known: Contents | undefined,
  context: ReadContext,
): Promise<Contents | undefined> {
  const { members, diagnostics } = scan(bytes, { limits: context.budget, measure });
  if (members.length === 0 && !hasLoss(diagnostics)) return known;
  const format = known?.format ?? "scan";
  const earlier = SEARCHABLE.includes(format) ? [] : (known?.diagnostics ?? []);
  return (await gather(bytes, { members, diagnostics: [...earlier, ...diagnostics] }, format, context)).finish(format);
}

/** Reads a data fork together with the resource fork that was stored apart from it. */
export async function readTwins(
  bytes: Uint8Array,
  resourceFork: Uint8Array,
  context: ReadContext,
): Promise<Contents | undefined> {
  const gathering = new Gathering(bytes);
  const { data, fork } = await addFile(gathering, { offset: 0, bytes, resourceFork }, context);
  if (!fork?.sources.length && !data)
    return hasLoss(gathering.log.diagnostics) ? gathering.finish("resource-fork") : undefined;
  const found = gathering.finish((data?.sources.length ? data : (fork ?? data))?.format ?? "resource-fork");
  // On its own, the data fork is the file itself and not something inside it.
  return {
    ...found,
    details: data?.details,
    ...(!fork?.sources.length && { embedded: async () => (await data?.embedded?.()) ?? [] }),
  };
}

async function gather(
  bytes: Uint8Array,
  container: Container,
  format: string,
  context: ReadContext,
): Promise<Gathering> {
  const gathering = new Gathering(bytes);
  gathering.log.addAll(container.diagnostics);
  try {
    for (const member of container.members) {
      context.budget.spendWork(STEPS_PER_MEMBER, member.offset);
      await addFile(gathering, member, context, MAC_WRAPPERS.includes(format));
    }
  } catch (error) {
    gathering.log.add(diagnosticOf(error));
  }
  return gathering;
}

/** Adds both forks of a file. It throws only when the input has too many pictures. */
async function addFile(
  gathering: Gathering,
  member: Member,
  context: ReadContext,
  isWrapped = false,
): Promise<{ data?: Found; fork?: Found }> {
  const attempt = (place: Place, reading: Promise<Found | undefined>): Promise<Found | undefined> =>
    reading.catch((error) => void gathering.report(place, diagnosticOf(error)));
  const forkPlace = { id: member.id, offset: member.offset, bytes: member.resourceFork ?? new Uint8Array(0) };
  const data = await attempt(member, readData(member, context));
  let fork = await attempt(forkPlace, readFork(forkPlace.bytes, context));

  if (data) {
    if (!data.fonts) context.budget.spendPicture(member.offset);
    const needsId = !data.fonts && (isWrapped || Boolean(fork?.sources.length));
    const sources = member.isPreview ? data.sources.map(markPreview) : data.sources;
    gathering.add({ ...member, id: member.id ?? (needsId ? "datafork" : undefined) }, { ...data, sources });
  }
  if (fork) {
    // A twin's thumbnail would only stand beside the picture it shows, in a file that the user never sees.
    if (!isWrapped && data?.sources.length) fork = { ...fork, sources: fork.sources.map(asAlternativeIfPreview) };
    gathering.add(forkPlace, fork);
  }
  return { data, fork };
}

async function readData(member: Member, context: ReadContext): Promise<Found | undefined> {
  const { bytes, resourceFork, isPict, archive, page } = member;
  if (archive) return (await import("./be-members.js")).readArchive(member, archive, context.budget);
  if (page) return (await import("./be-members.js")).readSpoolPage(member, page, context.budget);
  if (bytes.length === 0) return undefined;
  const [rawFork] = resourceFork ? findResourceForks(resourceFork, { limits: context.budget }) : [];
  const found = await context.open(bytes, rawFork);
  if (found || !isPict || identifyForeign(bytes)) return found;
  throw new DecodeError(
    "malformed",
    0,
    "this should be a PICT, but does not start like one; it is damaged or encrypted",
  );
}

async function readFork(bytes: Uint8Array, context: ReadContext): Promise<Found | undefined> {
  if (bytes.every((byte) => byte === 0)) return undefined;
  const found = await context.open(bytes);
  if (found) return found;
  throw new DecodeError(
    "malformed",
    0,
    "the resource fork is damaged or is not one, so any pictures in it are missing",
  );
}

const markPreview = (source: Source): Source => ({ ...source, details: { ...source.details, preview: true } });

const asAlternativeIfPreview = (source: Source): Source =>
  source.details?.preview ? { ...source, alternative: true } : source;

function diagnosticOf(error: unknown): Diagnostic {
  if (error instanceof DecodeError) return error.diagnostic;
  throw error;
}
