// An entry point of its own, so that a program can pair files on disk without loading any reader.

/** A file, and the file beside it that holds its resource fork. */
export interface Twins {
  readonly path: string;
  readonly resourceFork?: string;
}

const FORK_FOLDERS = String.raw`\.AppleDouble|\.rsrc|resource\.frk`;

/** Each turns the path of a resource fork into the path of its data fork. */
const TWIN_RULES: readonly (readonly [pattern: RegExp, replacement: string])[] = [
  [/(^|\/)\._([^/]+)$/, "$1$2"],
  [/(^|\/)__MACOSX\/((?:[^/]*\/)*)\._([^/]+)$/i, "$1$2$3"],
  [new RegExp(`(^|/)(?:${FORK_FOLDERS})/([^/]+)$`, "i"), "$1$2"],
  [/(^|\/)%([^/]+)$/, "$1$2"],
  [/([^/])\.rsrc$/i, "$1"],
];

/** Whether a folder of this name holds the resource forks of the files beside it. */
export function isForkFolder(name: string): boolean {
  return new RegExp(`^(?:${FORK_FOLDERS})$`, "i").test(name);
}

/**
 * Pairs each path with its twin, in the order given: `._name`, `__MACOSX/._name`, `.AppleDouble/name`, `.rsrc/name`,
 * `resource.frk/name`, `%name` or `name.rsrc`, in any letter case. Folders are separated by `/`. A twin whose data
 * fork is not listed stays a file of its own. `canBeFork` can rule a path out as a twin, by its content.
 */
export function pairTwins(paths: readonly string[], canBeFork: (path: string) => boolean = () => true): Twins[] {
  const forkOf = new Map<string, string>();
  const forks = new Set<string>();
  // Copying between systems often changes how accents are composed, and sometimes the case. An exact match comes first.
  for (const spell of [(path: string) => path.normalize(), (path: string) => path.normalize().toLowerCase()]) {
    const listed = new Map(paths.map((path) => [spell(path), path]));
    for (const [pattern, replacement] of TWIN_RULES) {
      for (const path of paths) {
        if (forks.has(path) || forkOf.has(path) || !pattern.test(path)) continue;
        const data = listed.get(spell(path.replace(pattern, replacement)));
        if (data === undefined || forkOf.has(data) || forks.has(data) || !canBeFork(path)) continue;
        forkOf.set(data, path);
        forks.add(path);
      }
    }
  }
  return paths
    .filter((path) => !forks.has(path))
    .map((path) => (forkOf.has(path) ? { path, resourceFork: forkOf.get(path) } : { path }));
}
