// The lazy face of every container: entries whose forks are sources.
import {
  Budget,
  type ByteSource,
  DecodeError,
  type Diagnostic,
  DiagnosticLog,
  type Entry,
  type Listing,
  readAll,
} from "@paleopix/bytes";
import { READERS, type Unpacker } from "./formats.js";
import { collectMembers } from "./members.js";
import { type FileLister, readFromSource, sourceOfFork, type StoredFile } from "./stored.js";
import type { ContainerFormat, Job, Member, MemberFacts, UnpackOptions } from "./types.js";
import { search } from "./unpack.js";

/** An entry, with what its container says about the picture in it. */
export interface ContainerEntry extends Entry, MemberFacts {
  /** Present if it is a Be archive or a printed page, which are more than their bytes. */
  readonly readMember?: () => Promise<Member>;
}

/** What `listContainer` found. */
export interface ContainerListing extends Listing<ContainerEntry> {
  /** Whether the entries are parts of one file, such as its resources, and not files in their own right. */
  readonly hasParts?: boolean;
  /** How many pieces of artwork that are not pictures it holds, by kind. */
  readonly artwork?: ReadonlyMap<string, number>;
  /** Lets go of what had to be read to list it. The entries can still be read, at the cost of reading that again. */
  readonly release?: () => void;
}

/**
 * Lists one level of a container, of the `format` that `identify` named. A zip, tar, MacBinary or AppleSingle file is
 * read only where it describes its members; the other formats are read whole. The format "scan" searches any bytes.
 */
export function listContainer(
  source: ByteSource,
  format: ContainerFormat | "scan",
  options: UnpackOptions = {},
): Promise<ContainerListing> {
  const reader = format === "scan" ? { unpack: search } : READERS[format];
  return "list" in reader
    ? listInPlace(source, format, reader.list, options)
    : listByUnpacking(source, format, reader.unpack, options);
}

async function listInPlace(
  source: ByteSource,
  format: string,
  list: FileLister,
  options: UnpackOptions,
): Promise<ContainerListing> {
  const budget = Budget.from(options);
  const log = new DiagnosticLog();
  const files: StoredFile[] = [];
  try {
    await readFromSource(source, list(source.size, { budget, log }, files));
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    log.add(error.diagnostic);
  }
  const entries = files.map((file) => ({
    ...file,
    data: sourceOfFork(source, file.data, budget),
    resourceFork: file.resourceFork && sourceOfFork(source, file.resourceFork, budget),
  }));
  return { format, entries, diagnostics: log.diagnostics };
}

/** These give whole files. What the other unpackers give are parts of the one file. */
const WRAPPERS = ["gzip", "binhex"];

async function listByUnpacking(
  source: ByteSource,
  format: string,
  unpacker: Unpacker,
  options: UnpackOptions,
): Promise<ContainerListing> {
  const budget = Budget.from(options);
  budget.check("maxInputBytes", source.size, 0, `a file of ${source.size} bytes`);
  const unpack = (bytes: Uint8Array, job: Job): Member[] => collectMembers(bytes, job, () => unpacker(bytes, job));

  const log = new DiagnosticLog();
  const artwork = new Map<string, number>();
  const store = new MemberStore(source, (bytes) =>
    // It has been paid for.
    unpack(bytes, { ...options, budget: new Budget(budget.limits), log: new DiagnosticLog() }),
  );
  const bytes = await readAll(source);
  const members = unpack(bytes, { ...options, budget: budget.forPart(), log, artwork });
  const entries = store.adopt(members, bytes);
  return {
    format,
    entries,
    diagnostics: log.diagnostics,
    hasParts: !WRAPPERS.includes(format),
    artwork,
    release: store.release,
  };
}

/** Holds a container's members until it is released, and unpacks them again if they are wanted after that. */
class MemberStore {
  #members: Promise<readonly Member[]> | undefined;

  constructor(
    private readonly container: ByteSource,
    private readonly unpackAgain: (bytes: Uint8Array) => Member[],
  ) {}

  readonly release = (): void => {
    this.#members = undefined;
  };

  /** Entries for the members, which refer to none of their bytes. */
  adopt(members: readonly Member[], whole: Uint8Array): ContainerEntry[] {
    this.#members = Promise.resolve(members);
    return members.map((member, index) => {
      const { id, bytes, resourceFork, diagnostics, resourceForkDiagnostics, archive, page, ...facts } = member;
      return {
        ...facts,
        // Only a Be message's ids are paths; a file's name may hold a slash of its own.
        path: id === undefined ? [] : id === facts.name ? [id] : id.split("/"),
        data: this.#sourceOf(index, "bytes", this.#placeOf(bytes, whole), diagnostics),
        resourceFork:
          resourceFork &&
          this.#sourceOf(index, "resourceFork", this.#placeOf(resourceFork, whole), resourceForkDiagnostics),
        readMember: archive || page ? this.#readerOf(index) : undefined,
      };
    });
  }

  #placeOf(part: Uint8Array, whole: Uint8Array): Pick<ByteSource, "size" | "origin"> {
    const { origin } = this.container;
    const isInPlace = origin !== undefined && part.buffer === whole.buffer;
    return { size: part.length, origin: isInPlace ? origin + part.byteOffset - whole.byteOffset : undefined };
  }

  #readerOf(index: number): () => Promise<Member> {
    return async () => {
      this.#members ??= readAll(this.container).then(this.unpackAgain);
      const member = (await this.#members).at(index);
      if (!member) throw new DecodeError("io", 0, "the file has changed since it was listed");
      return member;
    };
  }

  #sourceOf(
    index: number,
    fork: "bytes" | "resourceFork",
    place: Pick<ByteSource, "size" | "origin">,
    diagnostics?: readonly Diagnostic[],
  ): ByteSource {
    const readMember = this.#readerOf(index);
    return {
      ...place,
      diagnostics,
      read: async (offset, length) => (await readMember())[fork]!.subarray(offset, offset + length),
    };
  }
}
