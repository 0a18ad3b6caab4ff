/** A file, and the file beside it that holds its resource fork. */
export interface Twins {
  readonly path: string;
  readonly resourceFork?: string;
}

/** Each turns the path of a resource fork into the path of its data fork. */
const TWIN_RULES: readonly (readonly [pattern: RegExp, replacement: string])[] = [
  [/(^|\/)\._([^/]+)$/, "$1$2"],
  [/(^|\/)__MACOSX\/((?:[^/]*\/)*)\._([^/]+)$/, "$1$2$3"],
  [/(^|\/)(?:\.AppleDouble|\.rsrc|resource\.frk|RESOURCE\.FRK)\/([^/]+)$/, "$1$2"],
  [/(^|\/)%([^/]+)$/, "$1$2"],
  [/([^/])\.rsrc$/, "$1"],
];

/**
 * Pairs each path with its `._name`, `__MACOSX/._name`, `.AppleDouble/name`, `%name` or `name.rsrc` twin, in the order
 * given. Folders are separated by `/`. A twin whose data fork is not listed stays a file of its own.
 * `canBeFork` can rule a path out as a twin, by its content.
 */
export function pairTwins(paths: readonly string[], canBeFork: (path: string) => boolean = () => true): Twins[] {
  // Copying between systems often changes how accents are composed.
  const listed = new Map(paths.map((path) => [path.normalize(), path]));
  const forkOf = new Map<string, string>();
  const forks = new Set<string>();
  for (const [pattern, replacement] of TWIN_RULES) {
    for (const path of paths) {
      if (forks.has(path) || forkOf.has(path) || !pattern.test(path)) continue;
      const data = listed.get(path.replace(pattern, replacement).normalize());
      if (data === undefined || forkOf.has(data) || forks.has(data) || !canBeFork(path)) continue;
      forkOf.set(data, path);
      forks.add(path);
    }
  }
  return paths
    .filter((path) => !forks.has(path))
    .map((path) => (forkOf.has(path) ? { path, resourceFork: forkOf.get(path) } : { path }));
}
