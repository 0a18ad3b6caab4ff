import type { Budget, Diagnostic, ListedRecord } from "@paleopix/bytes";
import type { Look, PlayOptions, PlayResult } from "@paleopix/scene";
import type { Details, DrawOptions, EmbeddedFile, OpenOptions } from "../types.js";

/** Adapts one picture format to `open` and `readCollection`. */
export interface Reader {
  readonly detect: (bytes: Uint8Array) => boolean;
  /** Throws `DecodeError` if the bytes yield nothing. */
  read(bytes: Uint8Array, context: ReadContext): Contents | Promise<Contents>;
}

export interface ReadContext {
  /** For parsing this file. */
  readonly budget: Budget;
  readonly options: OpenOptions;
  /** The resource fork that belongs to the bytes being read. */
  readonly resourceFork?: Uint8Array;
  /** Reads a picture file found inside this one; `undefined` if its format is unknown. May throw `DecodeError`. */
  open(bytes: Uint8Array, resourceFork?: Uint8Array): Promise<Contents | undefined>;
}

/** What a reader found. */
export interface Contents {
  readonly format: string;
  readonly sources: readonly Source[];
  readonly details?: Details;
  /** Problems that belong to no one picture. */
  readonly diagnostics?: readonly Diagnostic[];
  embedded?(): EmbeddedFile[] | Promise<EmbeddedFile[]>;
}

/** One picture, parsed and ready to play. The fields that it shares with `Picture` are described there. */
export interface Source {
  /** Absent for a format that holds one picture. */
  readonly id?: string;
  readonly name?: string;
  readonly format: string;
  readonly alternative?: boolean;
  readonly width?: number;
  readonly height?: number;
  readonly depth?: number;
  readonly details?: Details;
  /** Default: smooth. */
  readonly naturalLook?: Look;
  /** Best a view into the input, so that offsets in diagnostics can be given as the input's. */
  readonly bytes: Uint8Array;
  /** Of parsing, with offsets in `bytes`. */
  readonly diagnostics: readonly Diagnostic[];
  /** Font files that came with the picture. */
  readonly fonts?: readonly Uint8Array[];
  records(): readonly ListedRecord[];
  /** May be called again once more fonts are loaded. */
  play(options: PlayOptions & Pick<DrawOptions, "alpha" | "flat">): PlayResult | Promise<PlayResult>;
}
