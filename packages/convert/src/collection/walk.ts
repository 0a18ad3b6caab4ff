// Goes through an input's containers, depth first, and yields each picture that it meets.
import { type Budget, type ByteSource, DecodeError, type FileFacts, hasLoss, sourceOfBytes } from "@paleopix/bytes";
import type { ContainerEntry, ContainerFormat, ContainerListing } from "@paleopix/containers";
import { MODERN_IMAGE_READER, type ReaderEntry } from "../readers/index.js";
import type { Choice } from "./choice.js";
import { DISKS_AND_ARCHIVES, joinTwins, list, MAC_WRAPPERS, unwrapFork } from "./containers.js";
import { hidingPreviews, withPlaces } from "./documents.js";
import type { FontSearch } from "./font-search.js";
import { listFollowers } from "./followers.js";
import { Ledger } from "./ledger.js";
import { listDiskOrArchive } from "./listers.js";
import { beMemberReader, PictureFile, type Surroundings } from "./picture-file.js";
import { idOfPath, joinIds, mergeFacts, Place } from "./place.js";
import { MAX_UNKNOWN_BYTES, recognise } from "./recognise.js";
import { type Outcome, runAhead, type Visit, withPreviewsAsAlternatives } from "./visit.js";

const MAC_ARCHIVES = ["stuffit", "compact-pro"];
/** These have no place for a resource fork, so it is a file of its own there, as in a folder. */
const TWIN_KEEPERS = ["zip", "tar"];
const STEPS_PER_ENTRY = 40;
const NO_DATA = sourceOfBytes(new Uint8Array(0));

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
    // A twin that knows the file's type has its Mac dates too, which are older than those of any copy.
    const facts = twin?.type ? mergeFacts(twin, entry) : mergeFacts(entry, twin);
    const isPict = entry.isPict || facts.type === "PICT";
    const place = new Place(
      data,
      Object.assign(description, facts, { isPict, diagnostics }),
      parent,
      listing?.hasParts,
    );
    if (place.path.length === 0 && (parent === undefined || facts.type)) this.facts = mergeFacts(facts, this.facts);
    const isWrapped = MAC_WRAPPERS.includes(listing?.format ?? "");
    let idIfPicture = isWrapped && entry.path.length === 0 ? "datafork" : undefined;
    if (!stored) return yield* this.#fork({ place, idIfPicture });

    const forkEntry = { ...facts, path: entry.path, offset: entry.offset };
    const forkPlace = new Place(stored, forkEntry, parent);
    const findFonts = this.#fontFinder([{ ...forkEntry, data: NO_DATA, resourceFork: stored }], parent);
    place.fontFinders.push(findFonts);
    forkPlace.fontFinders.push(findFonts);
    // A late reading of the data may unpack the fork again.
    place.onRelease(() => {
      if (!forkPlace.isActive) forkPlace.release();
    });

    // Whether the data needs an id of its own can depend on the fork, which is then gone through first.
    let visit = this.#fork({ place: forkPlace, isFork: true });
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

  /** One fork. Whatever goes wrong in it is reported, and costs no other. */
  async *#fork(target: Target): Visit {
    const { place } = target;
    const { budget } = this.settings;
    let outcome: Outcome = { count: 0 };
    try {
      if (place.source.size > 0 || place.entry.readMember) {
        budget.check("maxDepth", place.chain.length - 1, 0, "the nesting of containers");
        outcome = yield* this.#contents(target);
        if (outcome.count === 0) await this.ledger.accountForNothing(place, outcome, target.isFork);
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
    const { place } = target;
    const { budget, options } = this.settings;
    const { entry, source } = place;
    if (entry.readMember) return yield* this.#pictureFile(target, beMemberReader(entry.readMember));
    if (entry.isImage) return yield* this.#pictureFile(target, MODERN_IMAGE_READER);

    // A document's PNGs and JPEGs are never what was asked for.
    const modernImages = options.modernImages && place.parent === undefined;
    const { container, reader, foreign } = await recognise(source, { modernImages, type: entry.type }, budget);
    if (reader && !container) return yield* this.#pictureFile(target, reader);
    if (foreign && !options.scan) return { format: foreign, count: 0, isForeign: true };

    const listing = foreign && !container ? undefined : await this.#list(target, container);
    if (!listing) return yield* this.#search(place, { format: foreign, count: 0, isForeign: foreign !== undefined });

    const isEmpty = listing.entries.length === 0;
    if (reader && isEmpty) return yield* this.#pictureFile(target, reader);
    const outcome = yield* this.#listing(place, await withPlaces(listing, source, this.settings.placesBudget));
    if (outcome.count > 0) return outcome;
    if (reader && !this.settings.choice) return yield* this.#pictureFile(target, reader);
    // A disk whose catalog is gone still holds its files.
    const isLost = isEmpty && hasLoss(listing.diagnostics) && (!container || DISKS_AND_ARCHIVES.includes(container));
    return isLost || options.scan ? yield* this.#search(place, outcome) : outcome;
  }

  /** A file that shows no container at its start may still be a disk or an archive. */
  async #list(
    { place, resourceFork, isFork }: Target,
    container?: ContainerFormat,
  ): Promise<ContainerListing | undefined> {
    // Looking at the end of a packed file means unpacking it all.
    if (!container && (isFork || (place.isPacked && this.#isTooLargeToSearch(place)))) return undefined;
    const { budget } = this.settings;
    budget.check("maxUnpackedBytes", place.unpackedBytes, 0, "the unpacked data");
    const file = { data: place.source, resourceFork };
    return container ? list(file, container, budget) : listDiskOrArchive(file, { limits: budget });
  }

  #isTooLargeToSearch({ source }: Place): boolean {
    return source.size > MAX_UNKNOWN_BYTES && !this.settings.options.scan;
  }

  /** Searches the bytes of a fork that has given no picture, but for which `known` is the outcome so far. */
  async *#search(place: Place, known: Outcome): Visit {
    const { budget, options } = this.settings;
    if (options.scan === false || this.#isTooLargeToSearch(place)) return { ...known, isUnsearched: true };
    const found = await list({ data: place.source }, "scan", budget);
    if (found.entries.length === 0 && found.diagnostics.length === 0) return known;
    // What is found in a damaged picture may be only its preview.
    if (place.entry.isPict && !options.scan) this.ledger.reportNoPicture(place);
    return yield* this.#listing(place, { ...found, format: known.format ?? found.format });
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
    return { format, count, isAccountedFor: listing.entries.length > 0 || hasLoss(listing.diagnostics) };
  }

  async *#pictureFile(target: Target, reader: ReaderEntry): Visit {
    const { place, resourceFork, idIfPicture } = target;
    const file = new PictureFile(place, reader, this.settings, resourceFork);
    const { format, details, diagnostics, pictures } = await file.outline();
    if (!place.parent) this.format = format;
    this.ledger.report(place, diagnostics);
    const followers = format === "pict" ? await listFollowers(file, idIfPicture, this.settings.budget) : undefined;
    const fileId = joinIds(place.id, idIfPicture);
    for (const [index, picture] of pictures.entries()) {
      this.#countPicture(place);
      const { id, format, alternative } = picture;
      const name = picture.name ?? (id === undefined ? place.name : undefined);
      yield { id: joinIds(fileId, id), name, format, alternative, file, index, fileId };
    }
    const more = followers ? (yield* this.#listing(place, followers)).count : 0;
    return { format, details, count: pictures.length + more, isPictureFile: true };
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

/** The fault is met again, and reported, when the fork is read for its own sake. */
function unlessBadInput(error: unknown): undefined {
  if (error instanceof DecodeError) return undefined;
  throw error;
}
