// The one shape of every container: a list of entries, none of which has been read.
import type { Diagnostic } from "./diagnostics.js";
import type { LimitOptions } from "./limits.js";
import type { ByteSource } from "./source.js";

/** A file's contents. Only Mac files have a second fork. */
export interface Forks {
  readonly data: ByteSource;
  readonly resourceFork?: ByteSource;
}

/** What a container records about a file. A time with no zone is taken as UTC, so that no result depends on the machine. */
export interface FileFacts {
  /** The four letters of a Mac file's type, such as "PICT". */
  readonly type?: string;
  /** The four letters of the Mac program that made it. */
  readonly creator?: string;
  readonly created?: Date;
  readonly modified?: Date;
}

/** A file in a container. Folders are not entries. */
export interface Entry extends Forks, FileFacts {
  /**
   * Its folders and then its own name, or a resource's id. Empty for the one file in a wrapper.
   * Untrusted text: a part may be `..`, or hold `/` and control characters.
   */
  readonly path: readonly string[];
  /** A name that is not in its path, such as a resource's. Untrusted text. */
  readonly name?: string;
  /** Where it, or its header, starts in the container. */
  readonly offset: number;
  /**
   * What is known to be wrong with it before it is read. One that cannot be read at all, being encrypted or packed by
   * an unknown method, has empty forks and a loss here. The messages need not name the entry.
   */
  readonly diagnostics?: readonly Diagnostic[];
}

/** What a container holds. */
export interface Listing<Item extends Entry = Entry> {
  /** Such as "zip" or "hfs". */
  readonly format: string;
  readonly entries: readonly Item[];
  /** Problems that belong to no one entry. */
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * Lists one family of containers. It gives `undefined` for any other file, having read little but its start and end.
 * The resource fork is raw. Damage is reported in the listing, beside the entries that can be reached.
 */
export type Lister = (file: Forks, options?: LimitOptions) => Promise<Listing | undefined>;

const SECONDS_FROM_1904_TO_1970 = 2_082_844_800;

/** The date of a classic Mac's count of seconds since 1904, in which zero means none. */
export function macDate(seconds: number): Date | undefined {
  return seconds === 0 ? undefined : new Date((seconds - SECONDS_FROM_1904_TO_1970) * 1000);
}
