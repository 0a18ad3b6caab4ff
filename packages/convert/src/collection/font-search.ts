// Finds the resource forks that hold fonts. It runs only once a picture has text, and never reports a problem.
import {
  Budget,
  type ByteSource,
  DecodeError,
  type Entry,
  fromLatin1,
  type Limits,
  type Listing,
  readAll,
} from "@paleopix/bytes";
import { be16, be32 } from "@paleopix/bytes/numbers";
import { identifySource, list, MAC_WRAPPERS, START_BYTES, unwrapFork } from "./containers.js";
import { listDiskOrArchive } from "./listers.js";
import { MAX_FONT_FILES } from "./nearby-fonts.js";

export const FONT_TYPES = ["FOND", "NFNT", "FONT", "sfnt"];
/** These are quick to unpack. */
const CHEAP_CONTAINERS = ["zip", "tar", "gzip", "appledouble", ...MAC_WRAPPERS];
const MAX_FONT_BYTES = 2 ** 26;
const MAP = { start: 4, typeList: 24, typeBytes: 8 } as const;
const STEPS_PER_ENTRY = 20;

type File = Pick<Entry, "path" | "data" | "resourceFork" | "type">;

/** One input's search. A fork that is met twice is read once, so that the fonts in it are parsed once. */
export class FontSearch {
  readonly #found = new Map<string, Uint8Array>();
  readonly #budget: Budget;
  #bytesLeft = MAX_FONT_BYTES;

  /**
   * `isFontFile` knows a file by its start. With it the search is thorough, as for a disk that was given for its fonts:
   * it takes those files too, and goes into the disks and Mac archives that it meets.
   */
  constructor(
    size: number,
    limits: Partial<Limits> | undefined,
    private readonly isFontFile?: (start: Uint8Array) => boolean,
  ) {
    this.#budget = Budget.forInput(size, limits);
  }

  /** The forks with fonts among `files`, which lie at `path`. */
  async among(files: readonly File[], path: readonly string[] = [], depth = 0): Promise<Uint8Array[]> {
    const forks: Uint8Array[] = [];
    for (const file of files) {
      if (forks.length >= MAX_FONT_FILES) break;
      try {
        this.#budget.check("maxDepth", depth, 0, "the nesting of containers");
        this.#budget.spendWork(STEPS_PER_ENTRY, 0);
        const ownPath = [...path, ...file.path];
        const fork = file.resourceFork?.size ? (await unwrapFork(file.resourceFork, this.#budget)).raw : undefined;
        if (fork) forks.push(...(await this.#inFork(fork, ownPath)));
        forks.push(...(await this.#inData(file, fork, ownPath, depth)));
      } catch (error) {
        if (!(error instanceof DecodeError)) throw error;
      } finally {
        file.data.release?.();
        file.resourceFork?.release?.();
      }
    }
    return forks;
  }

  async #inData(
    file: File,
    resourceFork: ByteSource | undefined,
    path: readonly string[],
    depth: number,
  ): Promise<Uint8Array[]> {
    const { data } = file;
    // A Mac file keeps its fonts in its fork, and even the start of its data may take long to unpack.
    const isPackedMacFile = file.type !== undefined && data.release !== undefined;
    if (data.size === 0 || (isPackedMacFile && !this.isFontFile)) return [];
    if (this.isFontFile?.(await data.read(0, START_BYTES))) return this.#keep(data, path);

    const format = await identifySource(data);
    if (format === "resource-fork") return this.#inFork(data, path);
    const limits = this.#budget;
    let listing: Listing | undefined;
    if (format && CHEAP_CONTAINERS.includes(format)) listing = await list({ data }, format, limits);
    else if (this.isFontFile) listing = await listDiskOrArchive({ data, resourceFork }, { limits });
    return this.among(listing?.entries ?? [], path, depth + 1);
  }

  async #inFork(fork: ByteSource, path: readonly string[]): Promise<Uint8Array[]> {
    return (await listsFonts(fork)) ? this.#keep(fork, path) : [];
  }

  async #keep(file: ByteSource, path: readonly string[]): Promise<Uint8Array[]> {
    const key = [...path, file.size].join("\0");
    if (!this.#found.has(key) && file.size <= this.#bytesLeft) {
      this.#bytesLeft -= file.size;
      // A copy, since a view would keep its whole container in memory.
      this.#found.set(key, new Uint8Array(await readAll(file)));
    }
    const found = this.#found.get(key);
    return found ? [found] : [];
  }
}

/** Reads only the list of types in the fork's map. */
async function listsFonts(fork: ByteSource): Promise<boolean> {
  const map = be32(await fork.read(MAP.start, 4), 0);
  const typeList = map + be16(await fork.read(map + MAP.typeList, 2), 0);
  const count = (be16(await fork.read(typeList, 2), 0) + 1) & 0xffff;
  const types = await fork.read(typeList + 2, count * MAP.typeBytes);
  for (let at = 0; at < types.length; at += MAP.typeBytes) {
    if (FONT_TYPES.includes(fromLatin1(types.subarray(at, at + 4)))) return true;
  }
  return false;
}
