// What the page and its workers say to each other. Each request names its file, so a worker can be ended at any
// moment and a new one carries on.
import type {
  Details,
  Diagnostic,
  ExportOptions,
  FoundPicture,
  OutputFormat,
  PictureDescription,
  Script,
} from "@paleopix/convert";
import type { PassedOver } from "@paleopix/report";
import type { Look } from "@paleopix/scene";
import type { Rect } from "@paleopix/scene/geometry";

export interface Input {
  /** Differs between any two inputs. */
  readonly key: number;
  /** Folders are separated by `/`. */
  readonly path: string;
  /** Absent if the browser refused to hand it over. */
  readonly data?: Blob;
  readonly resourceFork?: Blob;
  /** Search the whole file for pictures, whatever its size or format. */
  readonly scan?: boolean;
  readonly script?: Script;
  /** The fonts that came in the user's other files. */
  readonly fonts?: readonly FontFile[];
}

export interface FontFile {
  /** Differs between any two font files. */
  readonly key: string;
  readonly data: Blob;
  readonly families: readonly string[];
  readonly isDamaged: boolean;
}

export interface PictureSummary extends Pick<
  FoundPicture,
  "id" | "path" | "name" | "format" | "alternative" | "place"
> {
  readonly width?: number;
  readonly height?: number;
  readonly depth?: number;
  /** The size of a bitmap font. */
  readonly points?: number;
  /** The resolution of the screen that a bitmap font was made for. */
  readonly deviceDpi?: number;
}

/** What is known of a file once all its pictures have been found. */
export interface Listing {
  readonly format?: string;
  readonly details: Details;
  /** Those of the file itself, and of no one picture. */
  readonly diagnostics: readonly Diagnostic[];
  readonly passedOver: readonly PassedOver[];
  /** Why it gave no picture. */
  readonly problem?: Diagnostic;
  /** It gave no picture, and nothing says that it should have. */
  readonly isPassedOver: boolean;
}

export interface PictureRequest {
  readonly input: Input;
  /** How many pictures of the file come before it. */
  readonly index: number;
  /** With this, a picture deep in a large file is reached without finding those before it. */
  readonly id?: string;
  /** Default: the picture's natural look. */
  readonly look?: Look;
  /** Default: only for icons and the like. */
  readonly transparent?: boolean;
}

export interface Described extends PictureDescription {
  readonly width: number;
  readonly height: number;
  readonly look: Look;
  readonly transparent: boolean;
  readonly hasText: boolean;
}

export interface FrameRequest extends PictureRequest {
  /** The size to which the whole picture is stretched. */
  readonly width: number;
  readonly height: number;
  /** The part of that to draw. */
  readonly area: Rect;
  /** Replay no further than this record. */
  readonly lastRecord?: number;
}

/** In columns, which cross between threads far faster than an object for each record. */
export interface RecordTable {
  readonly names: readonly string[];
  readonly offsets: Uint32Array;
  readonly depths: Uint8Array;
}

export interface RecordContents {
  readonly name: string;
  readonly offset: number;
  readonly length: number;
  readonly fields: readonly (readonly [name: string, value: string])[];
  /** No more than were asked for. */
  readonly bytes: Uint8Array;
}

export interface Download {
  readonly name: string;
  readonly data: Blob;
  /** What it holds, where the name does not say. */
  readonly contents?: string;
  /** A sentence for each thing that is or may be missing from it. */
  readonly losses: readonly string[];
}

export interface OutputOptions extends Pick<
  ExportOptions,
  "scale" | "width" | "height" | "dpi" | "fit" | "trim" | "quality" | "pdfa"
> {
  readonly to: OutputFormat;
  readonly transparent?: boolean;
}

export interface ZipPart {
  readonly input: Input;
  /** The pictures to take, in rising order. Absent for a file that is still being opened. */
  readonly indexes?: readonly number[];
  readonly listing?: Listing;
  /** It has no picture, and that is no fault. */
  readonly isSkipped: boolean;
}

export interface ZipRequest {
  readonly parts: readonly ZipPart[];
  readonly options: OutputOptions;
  /** For the parts with no `indexes`. */
  readonly alternatives: boolean;
}

export interface Methods {
  /** The picture at `index`, or the listing if there is no such picture. */
  next(request: PictureRequest): { picture: PictureSummary } | { listing: Listing };
  fonts(request: { input: Input }): readonly FontFile[];
  describe(request: PictureRequest): Described;
  thumbnail(request: PictureRequest): Pick<Described, "width" | "height" | "diagnostics" | "hasText"> & { image: Blob };
  frame(request: FrameRequest): { bitmap: ImageBitmap; diagnostics: readonly Diagnostic[] };
  records(request: PictureRequest): RecordTable;
  record(request: PictureRequest & { record: number; mostBytes: number }): RecordContents;
  /** `label` tells the picture from the others in its file. */
  save(request: PictureRequest & OutputOptions & { allPages?: boolean; label?: string }): Download;
  originals(request: PictureRequest): Download;
  repair(request: { input: Input }): Download;
  zip(request: ZipRequest): Download;
}

export type Method = keyof Methods;
export type RequestOf<Name extends Method> = Parameters<Methods[Name]>[0];
export type ResultOf<Name extends Method> = ReturnType<Methods[Name]>;

/** A worker answers requests in the order they came. `progress` counts the pictures done, and is not yet the answer. */
export type Reply = { readonly result: unknown } | { readonly problem: Diagnostic } | { readonly progress: number };
