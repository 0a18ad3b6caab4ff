import { type ByteSource, DiagnosticLog, type Entry, sourceOfBytes } from "@paleopix/bytes";
import { forkSource, gapsBetween, reachableExtents } from "./volumes/extents.js";
import type { FoundVolume } from "./volumes/find.js";
import { type Disk, type Fork, VOLUME_HEADER_AT } from "./volumes/volume.js";

/** The name of the entry that holds whatever a damaged catalog does not account for. */
const UNLISTED = "(unlisted)";
/** That entry starts after the volume's signature, so that it is not taken for the same disk again. */
const LEFT_OUT_BYTES = VOLUME_HEADER_AT + 2;

export function entriesOf(disk: Disk, volumes: readonly FoundVolume[]): Entry[] {
  let unclaimed = disk.source.size;
  const open = (fork: Fork, name: string, offset: number, log: DiagnosticLog): ByteSource => {
    const source = forkSource(disk.source, fork);
    if (source.size < fork.length) {
      const isCut = fork.extents.some(({ start, length }) => start + length > disk.source.size);
      const message = `only ${source.size} of the ${name}'s ${fork.length} bytes ${isCut ? "are in the image" : "can be found"}`;
      log.loss(isCut ? "truncated" : "malformed", offset, message);
    }
    unclaimed -= source.size;
    return watched(source, disk, offset, unclaimed < 0);
  };
  return volumes.flatMap(({ files, folder }) =>
    files.map(({ data, resource, unsupported, ...facts }): Entry => {
      const log = new DiagnosticLog();
      const offset = Math.min(facts.offset, disk.source.size);
      const entry = {
        ...facts,
        offset,
        path: folder === undefined ? facts.path : [folder, ...facts.path],
        diagnostics: log.diagnostics,
      };
      if (unsupported !== undefined) {
        log.loss("unsupported", offset, `the file ${unsupported}, which is not supported`);
        return { ...entry, data: sourceOfBytes(new Uint8Array()) };
      }
      const resourceFork = resource.length > 0 ? open(resource, "resource fork", offset, log) : undefined;
      return { ...entry, data: open(data, "data fork", offset, log), resourceFork };
    }),
  );
}

/** All of the disk that no listed file has, so that it can be searched. */
export function unlistedEntry(disk: Disk, volumes: readonly FoundVolume[]): Entry {
  const { size } = disk.source;
  const forks = volumes.flatMap(({ files }) => files.flatMap(({ data, resource }) => [data, resource]));
  const claimed = forks.flatMap((fork) => reachableExtents(fork, size));
  const gaps = gapsBetween([...claimed, { start: 0, length: LEFT_OUT_BYTES }], size);
  return { path: [UNLISTED], offset: 0, data: watched(forkSource(disk.source, gaps), disk, 0, false) };
}

/**
 * Reports a read that comes out short, as at a damaged chunk. Where files overlap so much that together they are
 * larger than their disk, reading them is charged as unpacking is.
 */
function watched(source: ByteSource, { budget }: Disk, offset: number, isCharged: boolean): ByteSource {
  const log = new DiagnosticLog();
  return {
    size: source.size,
    origin: source.origin,
    diagnostics: log.diagnostics,
    async read(from, length) {
      const wanted = Math.max(0, Math.min(length, source.size - from));
      if (isCharged) budget.spendBytes(wanted, offset);
      const bytes = await source.read(from, wanted);
      if (bytes.length < wanted)
        log.loss("malformed", offset, "the file lies in a part of the image that cannot be read");
      return bytes;
    },
  };
}
