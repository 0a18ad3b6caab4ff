// What the page and its workers say to each other. Each request names its file, so a worker can be ended at any
// moment and a new one carries on.
import type { Details, Diagnostic, OutputFormat, PictureDescription } from "@paleopix/convert";
import type { Look, Rect } from "@paleopix/scene";

export interface Input {
  /** Differs between any two inputs. */
  readonly key: number;
  /** Folders are separated by `/`. */
  readonly path: string;
  /** Absent if the browser refused to hand it over. */
  readonly data?: Blob;
  readonly resourceFork?: Blob;
  /** Search the file for pictures if its format is unknown. */
  readonly scan?: boolean;
}

export type PictureSummary = Pick<
  PictureDescription,
  "id" | "name" | "format" | "alternative" | "width" | "height" | "depth"
>;

export interface Listing {
  readonly format: string;
  readonly details: Details;
  readonly diagnostics: readonly Diagnostic[];
  readonly pictures: readonly PictureSummary[];
}

export interface PictureRequest {
  readonly input: Input;
  /** Its place in the listing. */
  readonly index: number;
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
  /** A sentence for each thing that is or may be missing from it. */
  readonly losses: readonly string[];
}

export interface ZipRequest {
  readonly inputs: readonly Input[];
  readonly to: OutputFormat;
  readonly transparent?: boolean;
}

export interface Methods {
  list(request: { input: Input }): Listing;
  describe(request: PictureRequest): Described;
  thumbnail(request: PictureRequest): Pick<Described, "width" | "height" | "diagnostics"> & { image: Blob };
  frame(request: FrameRequest): { bitmap: ImageBitmap; diagnostics: readonly Diagnostic[] };
  records(request: PictureRequest): RecordTable;
  record(request: PictureRequest & { record: number; mostBytes: number }): RecordContents;
  save(request: PictureRequest & { to: OutputFormat; allPages: boolean }): Download;
  zip(request: ZipRequest): Download;
}

export type Method = keyof Methods;
export type RequestOf<Name extends Method> = Parameters<Methods[Name]>[0];
export type ResultOf<Name extends Method> = ReturnType<Methods[Name]>;

/** A worker answers requests in the order they came. `progress` counts the inputs done, and is not yet the answer. */
export type Reply = { readonly result: unknown } | { readonly problem: Diagnostic } | { readonly progress: number };
