import type { Budget, Diagnostic, DiagnosticLog, FileFacts, LimitOptions } from "@paleopix/bytes";
import type { Measure } from "@paleopix/documents/find";

/** Formats that this package only recognises. `@paleopix/disk-images` and `@paleopix/mac-archives` list them. */
export type SealedFormat = "stuffit" | "compact-pro" | "disk-image";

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
  | "tar"
  | "rtf"
  | "ole"
  | "word"
  | "excel"
  | "powerpoint"
  | "bmessage"
  | "be-resources"
  | "be-spool"
  | "os2-resources"
  | "os2-help"
  | "os2-attributes"
  | "os2-volume-attributes"
  | SealedFormat;

/** What a container says about the picture in a member. */
export interface MemberFacts {
  /** Whether the container says that this is a PICT. */
  readonly isPict?: boolean;
  /** Whether the container says that this is a picture of another old format. */
  readonly isPicture?: boolean;
  /** Whether it is a TIFF, PNG or JPEG that stands where a PICT would, as in a clipping. */
  readonly isImage?: boolean;
  /** Whether it is only a thumbnail of the document that holds it, or the hidden cache of an object in that. */
  readonly isPreview?: boolean;
  /** Further facts to show, such as the slide that it is on. */
  readonly details?: Readonly<Record<string, string | number | boolean | undefined>>;
}

/** A picture or a file found inside another. It may be a container itself. */
export interface Member extends MemberFacts, FileFacts {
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
  /** Damage to these bytes alone, such as a wrong checksum. The container's diagnostics repeat it. */
  readonly diagnostics?: readonly Diagnostic[];
  /** The same for the resource fork. */
  readonly resourceForkDiagnostics?: readonly Diagnostic[];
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

export type { Measure };

/** The options of `unpack` and `scan`. */
export interface UnpackOptions extends LimitOptions {
  /** `measure` from `@paleopix/pict`. Without it, pictures that a document stores bare cannot be found. */
  readonly measure?: Measure;
  /** `expandResource` from `@paleopix/mac-archives/resources`. Without it, a compressed picture is a loss. */
  readonly expandResource?: (
    data: Uint8Array,
    options: LimitOptions,
  ) => { readonly data: Uint8Array; readonly diagnostics: readonly Diagnostic[] };
}

/** What the readers of one container share. */
export interface Job extends Pick<UnpackOptions, "measure" | "expandResource"> {
  readonly budget: Budget;
  readonly log: DiagnosticLog;
  /** Counts the artwork that is not a picture, by kind. */
  readonly artwork?: Map<string, number>;
}
