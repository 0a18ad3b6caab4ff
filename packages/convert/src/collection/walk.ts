// Goes through an input's containers, depth first, and yields each picture that it meets.
import {
  type Budget,
  type ByteSource,
  DecodeError,
  type FileFacts,
  type Forks,
  hasLoss,
  readAll,
  sliceSource,
  sourceOfBytes,
} from "@paleopix/bytes";
import type { ContainerEntry, ContainerListing } from "@paleopix/containers";
import { MODERN_IMAGE_READER, type ReaderEntry } from "../readers/index.js";
import type { Details } from "../types.js";
import type { Choice } from "./choice.js";
import { DISKS_AND_ARCHIVES, joinTwins, list, MAC_WRAPPERS, unwrapFork } from "./containers.js";
import { hidingPreviews, withPlaces } from "./documents.js";
import type { FontSearch } from "./font-search.js";
import { Ledger } from "./ledger.js";
import { listDiskOrArchive } from "./listers.js";
import { endBeforeAnotherPict } from "./pict-files.js";
import { beMemberReader, type Outline, PictureFile, type Surroundings } from "./picture-file.js";
import { idOfPath, joinIds, mergeFacts, Place } from "./place.js";
import { MAX_UNKNOWN_BYTES, recognise } from "./recognise.js";

const MAC_ARCHIVES = ["stuffit", "compact-pro"];
/** These have no place for a resource fork, so it is a file of its own there, as in a folder. */
const TWIN_KEEPERS = ["zip", "tar"];
const STEPS_PER_ENTRY = 40;
const NO_DATA = sourceOfBytes(new Uint8Array(0));

/** A picture as the walk meets it, before it has its final id. */
export interface Sighting extends Outline {
  readonly file: PictureFile;
  /** Among its file's pictures. */
  readonly index: number;
  /** The id of its file, where that has one. */
  readonly fileId: string | undefined;
}

/** What one fork turned out to be. */
export interface Outcome {
  readonly format?: string;
  readonly details?: Details;
  /** How many pictures it gave. */
  readonly count: number;
  /** Whether its format is none of ours, and no search was made of it. */
  readonly isUnsearched?: boolean;
  readonly isForeign?: boolean;
  /** Whether it is a container whose entries have been accounted for one by one. */
  readonly hasEntries?: boolean;
  /** Whether it is itself a picture file, whose pictures report its damage. */
  readonly isPictureFile?: boolean;
}

export interface WalkSettings extends Surroundings {
  /** Pays for listing and unpacking the whole input. */
  readonly budget: Budget;
  /** Pays for working out where documents show their pictures, which must never cost a picture. */
  readonly placesBudget: Budget;
  readonly choice?: Choice;
  /** Is awaited before each entry. */
  readonly pause: () => Promise<void>;
  readonly fontSearch: () => Promise<FontSearch>;
}

type Visit = AsyncGenerator<Sighting, Outcome>;

/** A fork to look into. */
interface Target {
  readonly place: Place;
  /** For a data fork: the raw resource fork that goes with it. */
  readonly resourceFork?: ByteSource;
  /** The id that it needs if it is a picture file, beside those of the resources. */
  readonly idIfPicture?: string;
  readonly isFork?: boolean;
}

/** Thrown through every level once the input has more pictures than it may. */
class TooManyPictures extends Error {
  constructor(readonly refusal: DecodeError) {
    super(refusal.message);
  }
}

export class Walk {
  readonly ledger = new Ledger();
  /** The input's own, as far as they are known. */
  format: string | undefined;
  facts: FileFacts = {};

  constructor(private readonly settings: WalkSettings) {}

  async *input(entry: ContainerEntry): Visit {
    try {
      const outcome = yield* this.#entry(entry);
      this.format = outcome.format;
      return outcome;
    } catch (error) {
      if (!(error instanceof TooManyPictures)) throw error;
      this.ledger.log.add(error.refusal.diagnostic);
      return { format: this.format, count: 0 };
    }
  }

  /** Both forks of a file: the data first. */
  async *#entry(entry: ContainerEntry, parent?: Place, listing?: ContainerListing): Visit {
    const { data, resourceFork, diagnostics, ...description } = entry;
    const stored = resourceFork?.size ? resourceFork : undefined;
    const twin = stored && (await unwrapFork(stored, this.settings.budget).catch(unlessBadInput));
    const facts = mergeFacts(twin?.type ? twin : entry, twin?.type ? entry : twin);
    const isPict = entry.isPict || facts.type === "PICT";
    const place = new Place(data, { ...description, ...facts, isPict, diagnostics }, parent, listing?.hasParts);
    if (place.path.length === 0 && (parent === undefined || facts.type)) this.facts = mergeFacts(this.facts, facts);
    if (!stored) return yield* this.#fork({ place, idIfPicture: this.#idInWrapper(place, listing) });

    const forkEntry = { ...facts, path: entry.path, offset: entry.offset };
    const forkPlace = new Place(stored, forkEntry, parent);
    const findFonts = this.#fontFinder([{ ...forkEntry, data: NO_DATA, resourceFork: stored }], parent);
    place.fontFinders.push(findFonts);
    forkPlace.fontFinders.push(findFonts);
    // A late reading of the data may unpack the fork again.
    place.onRelease(() => void (forkPlace.isActive || forkPlace.release()));

    // Whether the data needs an id of its own can depend on the fork, which is then gone through first.
    const isWrapped = MAC_WRAPPERS.includes(listing?.format ?? "");
    let visit = this.#fork({ place: forkPlace, isFork: true });
    let idIfPicture = this.#idInWrapper(place, listing);
    if (place.id === undefined && !isWrapped && data.size > 0) {
      const ahead = await runAhead(visit);
      visit = ahead.visit;
      if (ahead.count > 0) idIfPicture = "datafork";
    }
    const ofData = yield* this.#fork({ place, resourceFork: twin?.raw, idIfPicture });
    const isExtractor = facts.type === "APPL" && MAC_ARCHIVES.includes(ofData.format ?? "");
    if (isExtractor && !this.settings.options.scan) {
      // The pictures of a self-extracting archive's program are its maker's, and often packed in a way of their own.
      this.ledger.passOver(forkPlace, "other-format", "self-extractor");
      forkPlace.isActive = false;
      forkPlace.release();
      return ofData;
    }
    // A twin's thumbnail would only stand beside the picture it shows, in a file that the user never sees.
    const isTwin = !isWrapped && (!listing || TWIN_KEEPERS.includes(listing.format));
    const hidesPreview = isTwin && ofData.count > 0 && ofData.format !== "scan";
    const ofFork = yield* hidesPreview ? withPreviewsAsAlternatives(visit) : visit;
    const main = ofData.count > 0 || (ofFork.count === 0 && data.size > 0) ? ofData : ofFork;
    return { ...main, details: ofData.details, count: ofData.count + ofFork.count };
  }

  #idInWrapper({ entry }: Place, listing: ContainerListing | undefined): string | undefined {
    return entry.path.length === 0 && MAC_WRAPPERS.includes(listing?.format ?? "") ? "datafork" : undefined;
  }

  /** One fork. Whatever goes wrong in it is reported, and costs no other. */
  async *#fork(target: Target): Visit {
    const { place } = target;
    const { budget } = this.settings;
    let outcome: Outcome = { count: 0 };
    try {
      if (place.source.size > 0 || place.entry.readMember) {
        budget.check("maxDepth", place.chain.length - 1, 0, "the nesting of containers");
        outcome = yield* this.#contents(target);
        if (outcome.count === 0) await this.#accountForNothing(target, outcome);
      }
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      this.ledger.report(place, [error.diagnostic]);
    } finally {
      if (!outcome.isPictureFile || outcome.count === 0) this.ledger.log.addAll(place.damage);
      place.isActive = false;
      place.release();
    }
    return outcome;
  }

  async *#contents(target: Target): Visit {
    const { place, resourceFork } = target;
    const { budget, options } = this.settings;
    const { entry, source } = place;
    if (entry.readMember) return yield* this.#pictureFile(target, beMemberReader(entry.readMember));
    if (entry.isImage) return yield* this.#pictureFile(target, MODERN_IMAGE_READER);

    const file: Forks = { data: source, resourceFork };
    // A document's PNGs and JPEGs are never what was asked for.
    const modernImages = options.modernImages && place.parent === undefined;
    const { container, reader, foreign } = await recognise(file, { modernImages }, budget);
    if (reader && !container) return yield* this.#pictureFile(target, reader);
    if (foreign && !options.scan) return { format: foreign, count: 0, isForeign: true };

    // Finding the end of a packed file means unpacking it all.
    const isTooLarge = source.size > MAX_UNKNOWN_BYTES && !options.scan;
    const mayBeDisk = !container && !foreign && !target.isFork && !(isTooLarge && place.isPacked);
    if (container || mayBeDisk) budget.check("maxUnpackedBytes", place.unpackedBytes, 0, "the unpacked data");
    const listing: ContainerListing | undefined = container
      ? await list(file, container, budget)
      : mayBeDisk
        ? await listDiskOrArchive(file, { limits: budget })
        : undefined;

    if (listing) {
      if (reader && listing.entries.length === 0) return yield* this.#pictureFile(target, reader);
      const outcome = yield* this.#listing(place, await withPlaces(listing, source, this.settings.placesBudget));
      if (outcome.count > 0) return outcome;
      if (reader && !this.settings.choice) return yield* this.#pictureFile(target, reader);
      // A disk whose catalog is gone still holds its files.
      const isDisk = !container || DISKS_AND_ARCHIVES.includes(container);
      const isLost = isDisk && listing.entries.length === 0 && hasLoss(listing.diagnostics);
      const isPruned = this.settings.choice && listing.entries.length > 0 && !listing.hasParts;
      if (!(isLost || (options.scan && !isPruned))) return outcome;
    }
    const known = {
      format: listing?.format ?? foreign,
      isForeign: foreign !== undefined,
      hasEntries: !!listing?.entries.length,
    };
    if (options.scan === false || isTooLarge) return { ...known, count: 0, isUnsearched: true };
    const found = await list(file, "scan", budget);
    if (found.entries.length === 0 && found.diagnostics.length === 0) return { ...known, count: 0 };
    if (entry.isPict && !options.scan) this.ledger.report(place, [notAPicture(place).diagnostic]);
    return yield* this.#listing(place, { ...found, format: known.format ?? found.format });
  }

  /** A fork that gave no picture is either at fault, or counted. */
  async #accountForNothing({ place, isFork }: Target, { format, hasEntries, isUnsearched }: Outcome): Promise<void> {
    const { entry, parent, source } = place;
    if (format === undefined && isFork) {
      if (source.size <= MAX_UNKNOWN_BYTES && (await readAll(source)).every((byte) => byte === 0)) return;
      const message = "the resource fork is damaged or is not one, so any pictures in it are missing";
      throw new DecodeError("malformed", 0, message);
    }
    if (format === undefined && parent && (entry.isPict || entry.isPicture)) throw notAPicture(place);
    if (!parent || isFork) return;
    if (format === undefined) this.ledger.passOver(place, isUnsearched ? "unsearched" : "unknown");
    else if (!hasEntries) this.ledger.passOver(place, "other-format", format);
  }

  async *#listing(place: Place, listing: ContainerListing): Visit {
    const { budget, choice, pause } = this.settings;
    const { format } = listing;
    if (!place.parent) this.format ??= format;
    place.onRelease(listing.release);
    this.ledger.report(place, listing.diagnostics);
    for (const [kind, count] of listing.artwork ?? []) this.ledger.passOver(place, "artwork", kind, count);
    const files = format === "resource-fork" ? [{ path: [], data: place.source }] : listing.entries;
    if (format === "resource-fork" || !listing.hasParts) place.fontFinders.push(this.#fontFinder(files, place));

    const isChosen = ({ path }: ContainerEntry): boolean =>
      path.length === 0 || !choice || choice.reaches(joinIds(place.id, idOfPath(path)));
    const hidesPreviews = hidingPreviews(listing);
    let count = 0;
    try {
      for (const entry of (await joinTwins(listing, isChosen)).filter(isChosen)) {
        await pause();
        budget.spendWork(STEPS_PER_ENTRY, entry.offset);
        const visit = this.#entry(entry, place, listing);
        count += (yield* hidesPreviews(entry) ? withPreviewsAsAlternatives(visit) : visit).count;
      }
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      this.ledger.report(place, [error.diagnostic]);
    }
    return { format, count, hasEntries: listing.entries.length > 0 };
  }

  async *#pictureFile(target: Target, reader: ReaderEntry): Visit {
    const { place, resourceFork, idIfPicture } = target;
    const file = new PictureFile(place, reader, this.settings, resourceFork);
    const { format, details, diagnostics, pictures } = await file.outline();
    if (!place.parent) this.format = format;
    this.ledger.report(place, diagnostics);
    const followers = format === "pict" ? await this.#findFollowers(file, idIfPicture) : undefined;
    const fileId = joinIds(place.id, idIfPicture);
    for (const [index, picture] of pictures.entries()) {
      this.#countPicture(place);
      const name = picture.name ?? (picture.id === undefined ? place.name : undefined);
      yield { ...picture, id: joinIds(fileId, picture.id), name, file, index, fileId };
    }
    const more = followers ? (yield* this.#listing(place, followers)).count : 0;
    return { format, details, count: pictures.length + more, isPictureFile: true };
  }

  /** Further PICTs after the end of the first, which are numbered from 2. */
  async #findFollowers(file: PictureFile, idOfFirst: string | undefined): Promise<ContainerListing | undefined> {
    const { source } = file.place;
    const end = endBeforeAnotherPict(await readAll(source));
    if (end === undefined) return undefined;
    const found = await list({ data: sliceSource(source, end) }, "scan", this.settings.budget);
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

  #countPicture(place: Place): void {
    try {
      // The input's own pictures are counted by their format's reader.
      if (place.parent) this.settings.budget.spendPicture(place.offset);
    } catch (error) {
      throw error instanceof DecodeError ? new TooManyPictures(error) : error;
    }
  }

  #fontFinder(files: Parameters<FontSearch["among"]>[0], within?: Place): () => Promise<readonly Uint8Array[]> {
    let found: Promise<readonly Uint8Array[]> | undefined;
    return () => {
      found ??= this.settings.fontSearch().then((search) => search.among(files, within?.path));
      return found;
    };
  }
}

function notAPicture({ entry }: Place): DecodeError {
  const what = entry.isPict ? "a PICT" : "a picture";
  return new DecodeError(
    "malformed",
    0,
    `this should be ${what}, but does not start like one; it is damaged or encrypted`,
  );
}

/** The fault is met again, and reported, when the fork is read for its own sake. */
function unlessBadInput(error: unknown): undefined {
  if (error instanceof DecodeError) return undefined;
  throw error;
}

/** Runs a visit to its end, and gives one that repeats it. */
async function runAhead(visit: Visit): Promise<{ count: number; visit: Visit }> {
  const sightings: Sighting[] = [];
  let step = await visit.next();
  while (!step.done) {
    sightings.push(step.value);
    step = await visit.next();
  }
  const outcome = step.value;
  async function* repeat(): Visit {
    yield* sightings;
    return await Promise.resolve(outcome);
  }
  return { count: outcome.count, visit: repeat() };
}

async function* withPreviewsAsAlternatives(visit: Visit): Visit {
  try {
    for (let step = await visit.next(); ; step = await visit.next()) {
      if (step.done) return step.value;
      yield step.value.file.place.entry.isPreview ? { ...step.value, alternative: true } : step.value;
    }
  } finally {
    await visit.return({ count: 0 });
  }
}
