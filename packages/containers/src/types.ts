import type { Budget, Diagnostic, DiagnosticLog, LimitOptions } from "@paleopix/bytes";

/** Formats that are recognised but must be unpacked with another program. */
export type SealedFormat = "stuffit" | "compact-pro" | "disk-image" | "tar";

/** What `identify` can tell apart. */
export type ContainerFormat =
  | "resource-fork"
  | "macbinary"
  | "applesingle"
  | "appledouble"
  | "binhex"
  | "clipping"
  | "gzip"
  | "zip"
  | "rtf"
  | "ole"
  | "word"
  | "excel"
  | "powerpoint"
  | "bmessage"
  | "be-resources"
  | "be-spool"
  | SealedFormat;

/** A picture or a file found inside another. It may be a container itself. */
export interface Member {
  /** A resource id, a path or a number counted from 1. Absent for the one file in a wrapper. Untrusted text. */
  readonly id?: string;
  /** Untrusted text. */
  readonly name?: string;
  /** Where it, or what it was unpacked from, starts in the container. */
  readonly offset: number;
  /** A view into the container, unless it had to be unpacked. For a Mac file, the data fork. */
  readonly bytes: Uint8Array;
  /** Raw or as AppleDouble; `unpack` reads both. */
  readonly resourceFork?: Uint8Array;
  /** Whether the container says that this is a PICT. */
  readonly isPict?: boolean;
  /** Whether it is only a thumbnail of the document that holds it. */
  readonly isPreview?: boolean;
  /** Set when `bytes` is a BMessage that archives a BPicture. */
  readonly archive?: ArchivedPicture;
  /** Set when `bytes` is a page of a Be print job. */
  readonly page?: SpoolPage;
}

/** The fields of an archived BPicture, as `parseArchive` in `@paleopix/bpicture` takes them. */
export interface ArchivedPicture {
  readonly version: number;
  readonly bigEndian: boolean;
  readonly data: Uint8Array;
  /** Where `data` starts in the container. */
  readonly offset: number;
  readonly subpictures: readonly ArchivedPicture[];
}

/** In points. */
export type PageRect = Readonly<Record<"left" | "top" | "right" | "bottom", number>>;

/** A page of a Be print job, with the job's settings. */
export interface SpoolPage {
  readonly paper?: PageRect;
  readonly printable?: PageRect;
  /** Per cent. */
  readonly scale?: number;
  /** Flattened BPictures, each drawn at `where` from the corner of the printable area. */
  readonly pictures: readonly {
    readonly where: { readonly x: number; readonly y: number };
    readonly offset: number;
    readonly bytes: Uint8Array;
  }[];
}

/** What `unpack` found. */
export interface Container {
  readonly members: readonly Member[];
  readonly diagnostics: readonly Diagnostic[];
}

/** The length of the PICT whose size word is at `start`, if its opcodes lead to the end opcode. */
export type Measure = (bytes: Uint8Array, start: number) => number | undefined;

/** The options of `unpack` and `scan`. */
export interface UnpackOptions extends LimitOptions {
  /** `measure` from `@paleopix/pict`. Without it, pictures that a document stores bare cannot be found. */
  readonly measure?: Measure;
}

/** What the readers of one container share. */
export interface Job {
  readonly budget: Budget;
  readonly log: DiagnosticLog;
  readonly measure?: Measure;
}
