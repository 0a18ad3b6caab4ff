import { type Budget, type ByteSource, type DiagnosticLog, type FileFacts, SECTOR_BYTES } from "@paleopix/bytes";

/** Where every Mac volume has its header. */
export const VOLUME_HEADER_AT = 2 * SECTOR_BYTES;
/** No real disk nests its folders deeper. */
export const MAX_FOLDER_DEPTH = 100;
/** The work charged for listing one file, or reading one node or block of a catalog. */
export const ENTRY_WORK = 20;

/** A disk with its image format undone, and what reading it is charged and reported to. */
export interface Disk {
  /** It may be asked for any range, also past its end. */
  readonly source: ByteSource;
  readonly budget: Budget;
  readonly log: DiagnosticLog;
}

/** A run of a disk's bytes. */
export interface Extent {
  readonly start: number;
  readonly length: number;
}

/** A fork is its extents, joined and cut to its length. On a damaged disk they may hold less than that. */
export interface Fork {
  readonly length: number;
  readonly extents: readonly Extent[];
}

export const EMPTY_FORK: Fork = { length: 0, extents: [] };

export interface VolumeFile extends FileFacts {
  readonly path: readonly string[];
  /** Where it, or its record, lies on the disk. */
  readonly offset: number;
  readonly data: Fork;
  readonly resource: Fork;
  /** Why it cannot be read, as the end of a sentence that starts "the file". */
  readonly unsupported?: string;
}

export interface Volume {
  readonly name: string;
  readonly files: readonly VolumeFile[];
  /** False if the catalog is damaged, so that there may be files which it does not list. */
  readonly isComplete: boolean;
}
