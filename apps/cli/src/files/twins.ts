// Where other systems put a Mac file's resource fork.
import { basename, dirname, join, relative, resolve } from "node:path";
import { namesIn, statOf } from "./paths.js";

const FORK_FOLDERS = [".AppleDouble", ".rsrc", "resource.frk"];
const ZIP_FORK_FOLDER = "__MACOSX";
/** What a twin's name has more than that of its file. */
const TWIN_NAME = /^(\._|%)(?=.)|(?<=.)\.rsrc$/is;

/** Copying between systems changes the case of names and how their accents are composed. */
const fold = (name: string): string => name.normalize().toLowerCase();

/** Pairs data forks with resource forks. It lists each folder once, so it must not outlive the listing of inputs. */
export class TwinFinder {
  readonly #folders = new Map<string, Map<string, string[]>>();
  readonly #forkedFolders = new Map<string, boolean>();
  readonly #zipRoots = new Map<string, string[]>();

  /** The file that holds the resource fork of `path`. */
  forkOf(path: string): string | undefined {
    const folder = dirname(path);
    if (!this.#mayHaveForks(folder)) return undefined;
    const name = basename(path);
    // Where `a` and `A` are both there, a twin belongs only to the one that it spells exactly.
    const exactly = this.#namesLike(folder, name).length > 1;
    const find = (place: string | undefined, twin: string): string | undefined =>
      place === undefined ? undefined : this.#find(place, twin, exactly);
    const [appleDouble, ...otherFolders] = FORK_FOLDERS.map((forks) => find(this.#find(folder, forks), name));
    const candidates = [
      process.platform === "darwin" ? join(path, "..namedfork", "rsrc") : undefined,
      find(folder, `._${name}`),
      find(folder, `${name}.rsrc`),
      appleDouble,
      find(folder, `%${name}`),
      ...otherFolders,
      ...this.#zipRootsOver(resolve(folder)).map((root) =>
        find(join(root, ZIP_FORK_FOLDER, relative(root, folder)), `._${name}`),
      ),
    ];
    return candidates.find((candidate) => {
      const stats = candidate === undefined ? undefined : statOf(candidate);
      return stats?.isFile() && stats.size > 0;
    });
  }

  /** The data fork whose resource fork `path` is. */
  dataOf(path: string): string | undefined {
    const folder = dirname(path);
    const name = basename(path);
    const inForkFolder = FORK_FOLDERS.some((forks) => fold(forks) === fold(basename(folder)));
    const dataFolder = inForkFolder ? dirname(folder) : folder.replace(/(^|[\\/])__MACOSX([\\/]|$)/, "$1") || ".";
    const dataName = inForkFolder ? name : name.replace(TWIN_NAME, "");
    if (!inForkFolder && dataName === name) return undefined;
    const data = this.#find(dataFolder, dataName);
    if (data === undefined || !statOf(data)?.isFile()) return undefined;
    const fork = this.forkOf(data);
    return fork !== undefined && resolve(fork) === resolve(path) ? data : undefined;
  }

  /** Most folders have none, and then their files need not be looked up one by one. */
  #mayHaveForks(folder: string): boolean {
    let answer = this.#forkedFolders.get(folder);
    if (answer === undefined) {
      const names = [...this.#listingOf(folder).keys()];
      const hasTwins = names.some((name) => TWIN_NAME.test(name) || FORK_FOLDERS.some((forks) => fold(forks) === name));
      answer = process.platform === "darwin" || hasTwins || this.#zipRootsOver(resolve(folder)).length > 0;
      this.#forkedFolders.set(folder, answer);
    }
    return answer;
  }

  #find(folder: string, name: string, exactly = false): string | undefined {
    const names = this.#namesLike(folder, name);
    if (names.includes(name)) return join(folder, name);
    return exactly || names.length === 0 ? undefined : join(folder, names[0]);
  }

  #namesLike(folder: string, name: string): string[] {
    return this.#listingOf(folder).get(fold(name)) ?? [];
  }

  /** The names in a folder, by their folded form. */
  #listingOf(folder: string): Map<string, string[]> {
    let listing = this.#folders.get(folder);
    if (!listing) {
      listing = new Map();
      for (const entry of namesIn(folder)) listing.set(fold(entry), [...(listing.get(fold(entry)) ?? []), entry]);
      this.#folders.set(folder, listing);
    }
    return listing;
  }

  /** An unpacked zip mirrors its whole tree under __MACOSX, at whichever level was the archive's root. */
  #zipRootsOver(folder: string): string[] {
    let roots = this.#zipRoots.get(folder);
    if (!roots) {
      const above = dirname(folder) === folder ? [] : this.#zipRootsOver(dirname(folder));
      roots = statOf(join(folder, ZIP_FORK_FOLDER)) ? [folder, ...above] : above;
      this.#zipRoots.set(folder, roots);
    }
    return roots;
  }
}
