import type { Diagnostic, LimitOptions } from "@paleopix/bytes";
import type { Job, Measure } from "./find/types.js";

/** The formats whose pictures can be replaced. Each includes its templates, shows and the like. */
export type DocumentFormat = "doc" | "ppt" | "xls" | "rtf" | "docx" | "pptx" | "xlsx" | "odf";

/** How to recognise a PICT: the functions of these names in `@paleopix/pict`. */
export interface DocumentOptions extends LimitOptions {
  readonly detect: (bytes: Uint8Array) => boolean;
  readonly measure: Measure;
}

/** Where a document first shows a picture. Empty for one that it stores but does not show. */
export interface Place {
  /** Among the document's PICTs, in reading order, from 1. */
  readonly order?: number;
  /** From 1. */
  readonly slide?: number;
  /** The sheet's name. Untrusted text. */
  readonly sheet?: string;
}

/** In points. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

/** How large a picture's whole frame is on the page, with whatever is cropped away. */
export interface ShownSize extends Size {
  /** Set if the size is only that of what is left after so much was cropped from the picture at its natural size. */
  readonly cropped?: Size;
}

/** A PICT that can be replaced. */
export interface DocumentPicture {
  /** A number counted from 1, or the path of a part. Untrusted text. */
  readonly id: string;
  /** Where it, or the stream or part that holds it, starts in the document. */
  readonly offset: number;
  readonly bytes: Uint8Array;
  readonly place: Place;
  /** The largest, if it is shown more than once. Absent where the document does not say. */
  readonly shown?: ShownSize;
  /** Whether the document can hold an SVG of it beside the PNG. */
  readonly takesSvg: boolean;
  /** Damage to the way that it is stored, and what replacing it would lose. */
  readonly diagnostics: readonly Diagnostic[];
}

/** What to put in a picture's place. */
export interface Replacement {
  /** Of the PICT's whole frame. Its resolution should give it the PICT's physical size. */
  readonly png: Uint8Array;
  readonly svg?: Uint8Array;
}

/** A document whose structure was understood. */
export interface OpenedDocument {
  readonly format: DocumentFormat;
  readonly pictures: readonly DocumentPicture[];
  /** A loss here names a PICT that may be shown, but is stored in a way that cannot be rewritten. */
  readonly diagnostics: readonly Diagnostic[];
  /** Whether it has a digital signature, which any change would break. */
  readonly isSigned: boolean;
  /** Writes a copy with these of its pictures replaced, and reads it back. Throws `DecodeError` if that fails. */
  rewrite(replacements: Replacements): Uint8Array;
}

export type Replacements = ReadonlyMap<DocumentPicture, Replacement>;

export interface DocumentJob extends Job {
  readonly detect: DocumentOptions["detect"];
}

/** What the reader of each family of formats gives. */
export interface Structure extends Omit<OpenedDocument, "diagnostics"> {
  /** The PNGs that its structure leads to, for checking a copy. */
  pngs(): Uint8Array[];
}
