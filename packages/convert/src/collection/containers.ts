// Opens one level of any container. Only the test for containers is loaded with every file; their readers wait.
import { type Budget, type ByteSource, DecodeError, type FileFacts, type Forks } from "@paleopix/bytes";
import type { ContainerEntry, ContainerFormat, ContainerListing } from "@paleopix/containers";
import { identifyStart } from "@paleopix/containers/identify";
import { pairTwins } from "@paleopix/containers/twins";
import { measure } from "@paleopix/pict";
import { listDiskOrArchive, loadResourceExpander } from "./listers.js";
import { idOfPath, mergeFacts } from "./place.js";

/** Most files show what they are in this much of their start. */
export const START_BYTES = 4096;
/** A lister of another package knows these better. */
export const DISKS_AND_ARCHIVES: readonly string[] = ["disk-image", "stuffit", "compact-pro"];
export const MAC_WRAPPERS: readonly string[] = ["macbinary", "applesingle", "binhex"];
const FORK_WRAPPERS: readonly string[] = ["appledouble", ...MAC_WRAPPERS];
/** As many as there are ways to name a twin. */
const MAX_PAIRING_ROUNDS = 8;

export async function identifySource(source: ByteSource): Promise<ContainerFormat | undefined> {
  return identifyStart(await source.read(0, START_BYTES), source.size);
}

export async function list(file: Forks, format: ContainerFormat | "scan", limits: Budget): Promise<ContainerListing> {
  const listing = DISKS_AND_ARCHIVES.includes(format) && (await listDiskOrArchive(file, { limits }));
  if (listing) return listing;
  const { listContainer } = await import("@paleopix/containers");
  const expandResource = format === "resource-fork" ? await loadResourceExpander() : undefined;
  return listContainer(file.data, format, { limits, measure, expandResource });
}

/** A resource fork without the wrapper of a twin, and what that wrapper says about the file. */
export async function unwrapFork(fork: ByteSource, limits: Budget): Promise<FileFacts & { raw?: ByteSource }> {
  const format = await identifySource(fork);
  if (!format || !FORK_WRAPPERS.includes(format)) return { raw: fork };
  const entry = (await list({ data: fork }, format, limits)).entries.at(0);
  return { ...mergeFacts(entry ?? {}), raw: entry?.resourceFork };
}

/** Makes each `._name` and the like the resource fork of its twin. It reads the start of those that `matters` passes. */
export async function joinTwins(
  { entries, hasParts }: ContainerListing,
  matters: (entry: ContainerEntry) => boolean,
): Promise<readonly ContainerEntry[]> {
  if (hasParts || entries.length < 2) return entries;
  const single = entries.filter(({ resourceFork }) => !resourceFork?.size);
  const byPath = new Map(single.map((entry) => [idOfPath(entry.path) ?? "", entry]));
  const entryAt = (path: string): ContainerEntry => byPath.get(path)!;
  const refused = new Set<string>();
  const pair = (): [ContainerEntry, ContainerEntry][] =>
    pairTwins([...byPath.keys()], (path) => !refused.has(path)).flatMap(({ path, resourceFork }) =>
      resourceFork === undefined ? [] : [[entryAt(path), entryAt(resourceFork)]],
    );

  // A file whose twin is refused may have another, so they are paired again.
  const checked = new Set<ContainerEntry>();
  let pairs = pair();
  for (let round = 0; round < MAX_PAIRING_ROUNDS; round++) {
    const refusedBefore = refused.size;
    for (const [file, twin] of pairs) {
      if (checked.has(twin) || !(matters(file) || matters(twin))) continue;
      checked.add(twin);
      if (!(await isFork(twin.data))) refused.add(idOfPath(twin.path)!);
    }
    if (refused.size === refusedBefore) break;
    pairs = pair();
  }
  const forkOf = new Map(pairs);
  const twins = new Set(forkOf.values());
  return entries
    .filter((entry) => !twins.has(entry))
    .map((entry) => (forkOf.has(entry) ? { ...entry, resourceFork: forkOf.get(entry)!.data } : entry));
}

async function isFork(source: ByteSource): Promise<boolean> {
  try {
    const format = await identifySource(source);
    return format === "appledouble" || format === "resource-fork";
  } catch (error) {
    // As a file of its own, it is reported.
    if (error instanceof DecodeError) return false;
    throw error;
  } finally {
    source.release?.();
  }
}
