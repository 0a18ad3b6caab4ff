// What the packages for disks and Mac archives add. Each is loaded only for a file that nothing else has claimed.
import type { Forks, LimitOptions, Lister, Listing } from "@paleopix/bytes";
import type { UnpackOptions } from "@paleopix/containers";

/** Archives come first, since one that stores a disk image may end as that does. */
const LISTERS: readonly (() => Promise<Lister>)[] = [
  async () => (await import("@paleopix/mac-archives")).listArchive,
  async () => (await import("@paleopix/disk-images")).listDisk,
];

export async function listDiskOrArchive(file: Forks, options: LimitOptions): Promise<Listing | undefined> {
  for (const load of LISTERS) {
    const listing = await (await load())(file, options);
    if (listing) return listing;
  }
  return undefined;
}

/** The decompressor of System 7's resources. */
export async function loadResourceExpander(): Promise<UnpackOptions["expandResource"]> {
  return (await import("@paleopix/mac-archives/resources")).expandResource;
}
