import type { DiagnosticLog } from "@paleopix/bytes";
import type { Color } from "@paleopix/scene";
import type { Drawing, ExportOptions, Picture } from "../types.js";

/** A drawn picture with the size and background it is wanted at. It serves as a renderer's options. */
export interface Page extends Omit<Drawing, "diagnostics"> {
  readonly picture: Picture;
  readonly width: number;
  readonly height: number;
  readonly background?: Color;
  readonly limits?: ExportOptions["limits"];
  /** For the problems of this picture alone. */
  readonly log: DiagnosticLog;
}

export interface WriteContext {
  readonly options: ExportOptions;
  /** For the file's metadata. */
  readonly source: string;
  /** For the problems of the whole file. */
  readonly log: DiagnosticLog;
}

/** Adapts one output format to `exportPictures`. There is more than one page only for a paged format. */
export type Writer = (
  pages: readonly Page[],
  context: WriteContext,
) => AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
