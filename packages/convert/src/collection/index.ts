import {
  Budget,
  type ByteSource,
  DecodeError,
  type Diagnostic,
  type FileFacts,
  printable,
  sliceSource,
} from "@paleopix/bytes";
import { UniqueNames } from "../names.js";
import { checked, type Given, type Input, sourceOf } from "../options.js";
import { pauseFor } from "../pause.js";
import type { Details } from "../types.js";
import { Choice } from "./choice.js";
import { placeOf } from "./documents.js";
import type { FontSearch } from "./font-search.js";
import { mergeFacts, type Place, Revisits } from "./place.js";
import { MAX_UNKNOWN_BYTES } from "./recognise.js";
import type { Collection, CollectionOptions, FoundPicture, PassedOver } from "./types.js";
import type { Outcome, Sighting } from "./visit.js";
import { Walk } from "./walk.js";

const IDS_LISTED = 12;

/**
 * Finds the pictures in an input of any size, going by its content alone. It reads only what it needs, parses a picture
 * only when that is opened, and keeps nothing of an entry once the loop has left it.
 */
export function readCollection(input: Input, options: Given<CollectionOptions> = {}): Collection {
  return new LazyCollection(sourceOf(input), checked<CollectionOptions>(options));
}

/** A source that knows where it starts, and asks its reader for nothing beyond its end. */
function asInput(input: ByteSource | Uint8Array, origin?: number): ByteSource {
  return { ...sliceSource(sourceOf(input), 0), origin };
}

export class LazyCollection implements Collection {
  readonly #walk: Walk;
  #outcome: Outcome | undefined;
  #latestPlace: Place | undefined;
  #knownIds: Promise<string[]> | undefined;
  #hasStarted = false;

  /** With a `sharedBudget`, it pays for everything: the listing, and the parsing of every picture. */
  constructor(
    private readonly input: ByteSource | Uint8Array,
    private readonly options: CollectionOptions,
    sharedBudget?: Budget,
  ) {
    const { resourceFork, pick, signal, ...reading } = options;
    const size = asInput(input).size + (resourceFork ? asInput(resourceFork).size : 0);
    let fontSearch: Promise<FontSearch> | undefined;
    this.#walk = new Walk({
      options: reading,
      inputSize: size,
      budget: sharedBudget ?? Budget.forInput(size, options.limits),
      sharedBudget,
      placesBudget: Budget.forInput(size, options.limits),
      revisits: new Revisits(),
      choice: pick === undefined ? undefined : new Choice(pick),
      pause: pauseFor(signal),
      fontSearch() {
        fontSearch ??= import("./font-search.js").then(({ FontSearch }) => new FontSearch(size, options.limits));
        return fontSearch;
      },
    });
  }

  get format(): string | undefined {
    return this.#walk.format;
  }

  get details(): Details {
    return this.#outcome?.details ?? {};
  }

  get facts(): FileFacts {
    return this.#walk.facts;
  }

  get diagnostics(): readonly Diagnostic[] {
    return this.#walk.ledger.log.diagnostics;
  }

  get passedOver(): readonly PassedOver[] {
    return this.#walk.ledger.passedOver;
  }

  /** What is wrong with the stored bytes of the picture that the loop is at. */
  get currentDamage(): readonly Diagnostic[] {
    return this.#latestPlace?.damage ?? [];
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<FoundPicture> {
    if (this.#hasStarted) throw new TypeError("a collection can be looped over only once");
    this.#hasStarted = true;
    const { pick, signal } = this.options;
    signal?.throwIfAborted();
    const missing = new Set([pick ?? []].flat());
    const ids = new UniqueNames();
    let index = 0;
    let latest: Sighting | undefined;
    for await (const sighting of this.#sightings()) {
      const id = ids.claim(sighting.id ?? "1");
      if (pick !== undefined && !missing.has(id)) continue;
      missing.delete(id);
      this.#latestPlace = sighting.file.place;
      yield foundPicture(sighting, id, index, sighting.file !== latest?.file);
      signal?.throwIfAborted();
      latest = sighting;
      index++;
    }
    if (index === 0 && pick === undefined) throw this.#explainNothing();
    for (const id of missing) {
      const error = await this.#explainMissing(id);
      if (index === 0) throw error;
      this.#walk.ledger.log.add(error.diagnostic);
    }
  }

  async *#sightings(): AsyncGenerator<Sighting> {
    const { resourceFork } = this.options;
    const data = asInput(this.input, 0);
    const entry = {
      path: [],
      offset: 0,
      data,
      resourceFork: resourceFork && asInput(resourceFork),
      ...mergeFacts(this.options),
    };
    this.#outcome = yield* this.#walk.input(entry);
  }

  #explainNothing(): DecodeError {
    const { format } = this;
    const cause = this.diagnostics.find(({ severity }) => severity === "loss");
    const isUnsearched = this.#outcome?.isUnsearched || this.passedOver.some(({ kind }) => kind === "unsearched");
    const remedy = isUnsearched ? "scan" : undefined;
    if (cause) return DecodeError.from({ remedy, ...cause, format });
    return new DecodeError("unrecognised", 0, this.#describeNothing(), { format, remedy });
  }

  #describeNothing(): string {
    const { format, isForeign, isUnsearched } = this.#outcome ?? {};
    const { size } = asInput(this.input);
    if (isForeign) return `this is a ${format} file, not a legacy picture; open it with an ordinary viewer`;
    if (format) return `this ${format} file holds no picture in a format that paleopix reads`;
    if (size === 0) return "the file is empty";
    const unknown = "the file is in no format that paleopix knows";
    if (!isUnsearched) return `${unknown}, and searching it found no whole picture`;
    return size > MAX_UNKNOWN_BYTES ? `${unknown}, and being so large it was not searched for pictures` : unknown;
  }

  /** Goes through the input again, for the first few ids that it does have. Throws if it has none. */
  async #explainMissing(id: string): Promise<DecodeError> {
    this.#knownIds ??= firstIds(new LazyCollection(this.input, { ...this.options, pick: undefined }));
    const cause = this.diagnostics.find(
      ({ severity, entry }) => severity === "loss" && `${id}/`.startsWith(`${entry}/`),
    );
    return cause ? DecodeError.from({ ...cause, format: this.format }) : noSuchPicture(id, await this.#knownIds);
  }
}

async function firstIds(collection: Collection): Promise<string[]> {
  const ids: string[] = [];
  for await (const { id } of collection) {
    ids.push(id);
    if (ids.length > IDS_LISTED) break;
  }
  return ids;
}

export function noSuchPicture(id: string | undefined, ids: readonly string[]): DecodeError {
  const listed = ids.length > IDS_LISTED ? [...ids.slice(0, IDS_LISTED), "..."] : ids;
  return new DecodeError(
    "unrecognised",
    0,
    printable(`no picture has the id "${id}"; the ids are ${listed.join(", ")}`),
  );
}

function foundPicture(sighting: Sighting, id: string, index: number, isFirstOfFile: boolean): FoundPicture {
  const { file, fileId, name, format, alternative = false } = sighting;
  const { path, facts, id: placeId } = file.place;
  const inside = sighting.id?.slice(placeId === undefined ? 0 : placeId.length + 1);
  return {
    id,
    index,
    path: inside ? [...path, ...inside.split("/")] : path,
    name,
    format,
    place: placeOf(file.place.entry),
    alternative,
    open: () => file.open(sighting.index, { id, name, alternative }),
    originals: () => (isFirstOfFile ? file.originals(fileId) : Promise.resolve({ files: [], diagnostics: [] })),
    ...facts,
  };
}
