import { type ByteSource, type Diagnostic, type FileFacts, printable, sliceSource } from "@paleopix/bytes";
import type { ContainerEntry } from "@paleopix/containers";

/** What an entry says about one of its forks. */
export type Description = Omit<ContainerEntry, "data" | "resourceFork">;

export const joinIds = (outer?: string, inner?: string): string | undefined =>
  outer === undefined || inner === undefined ? (outer ?? inner) : `${outer}/${inner}`;

/** A Mac name may hold a slash but never a colon, so one stands for the other, as in Mac OS X. */
export const idOfPath = (path: readonly string[]): string | undefined =>
  path.length === 0 ? undefined : path.map((part) => part.replaceAll("/", ":")).join("/");

/** One fork of one file, at any depth of an input. It holds bytes only between a reading and its release. */
export class Place {
  readonly id: string | undefined;
  readonly path: readonly string[];
  readonly name: string | undefined;
  readonly facts: FileFacts;
  /** This place and those around it, from the inside out. */
  readonly chain: readonly Place[];
  /** Where it, or what it was unpacked from, starts in the input. */
  readonly offset: number;
  /** Its bytes, which are kept once they have been read whole. */
  readonly source: ByteSource;
  /** Whether the search for pictures is still inside it. */
  isActive = true;
  /** Each finds the font files that are kept here. */
  readonly fontFinders: (() => Promise<readonly Uint8Array[]>)[] = [];
  readonly #stored: ByteSource;
  readonly #releases: (() => void)[] = [];
  #whole: Uint8Array | undefined;

  /** `isPart` says that it is no file of its own, but such as a resource, and so has its file's type. */
  constructor(
    stored: ByteSource,
    readonly entry: Description,
    readonly parent?: Place,
    isPart = false,
  ) {
    const isSameFile = isPart || entry.path.length === 0;
    this.id = joinIds(parent?.id, idOfPath(entry.path));
    this.path = [...(parent?.path ?? []), ...entry.path];
    this.name = entry.name ?? (entry.path.length === 0 ? parent?.name : undefined);
    this.facts = mergeFacts(entry, isSameFile ? parent?.facts : { modified: parent?.facts.modified });
    this.chain = [this, ...(parent?.chain ?? [])];
    this.offset = stored.origin ?? parent?.locate(entry.offset) ?? 0;
    this.#stored = stored;
    this.source = { size: stored.size, origin: stored.origin, read: (offset, length) => this.#read(offset, length) };
  }

  async #read(offset: number, length: number): Promise<Uint8Array> {
    if (this.#whole) return this.#whole.subarray(offset, offset + length);
    const bytes = await sliceSource(this.#stored, 0).read(offset, length);
    if (offset === 0 && length >= this.#stored.size) this.#whole = bytes;
    return bytes;
  }

  get isPacked(): boolean {
    return this.#stored.release !== undefined;
  }

  /** The bytes of this place and those around it that are in memory only because they were unpacked. */
  get unpackedBytes(): number {
    return this.chain.reduce((sum, place) => sum + (place.isPacked ? place.source.size : 0), 0);
  }

  /** Where an offset of its own is in the input. Unpacked bytes have no such place, so their start stands in. */
  locate(offset: number): number {
    return this.source.origin === undefined ? this.offset : this.source.origin + offset;
  }

  /** Restates a problem found inside it as the input's. */
  restate(problem: Diagnostic): Diagnostic {
    return this.#naming({ ...problem, offset: this.locate(problem.offset) });
  }

  #naming(problem: Diagnostic): Diagnostic {
    const { id } = this;
    return id === undefined ? problem : { ...problem, entry: id, message: `${printable(id)}: ${problem.message}` };
  }

  /** What its container has found wrong with its bytes so far. */
  get damage(): Diagnostic[] {
    const found = [...(this.entry.diagnostics ?? []), ...(this.#stored.diagnostics ?? [])];
    return found.map((problem) => this.#naming({ ...problem, offset: this.parent?.locate(problem.offset) ?? 0 }));
  }

  /** The damage that may have changed a picture here. A container that is merely cut short has changed no byte. */
  get suspicions(): Diagnostic[] {
    const around = this.chain.slice(1).flatMap(({ damage }) => damage);
    return [...around.filter(({ code }) => code === "malformed"), ...this.damage];
  }

  /** Has `release` called whenever the place is released. */
  onRelease(release: (() => void) | undefined): void {
    if (release) this.#releases.push(release);
  }

  release(): void {
    this.#whole = undefined;
    this.#stored.release?.();
    for (const release of this.#releases) release();
  }
}

export function mergeFacts(own: FileFacts, fallback: FileFacts = {}): FileFacts {
  return {
    type: own.type ?? fallback.type,
    creator: own.creator ?? fallback.creator,
    created: own.created ?? fallback.created,
    modified: own.modified ?? fallback.modified,
  };
}

/** Keeps in memory, of the places that the search has left, only the latest to be read again and those around it. */
export class Revisits {
  #latest: readonly Place[] = [];

  note(place: Place): void {
    for (const earlier of this.#latest) if (!earlier.isActive && !place.chain.includes(earlier)) earlier.release();
    this.#latest = place.chain;
  }
}
