import type { Diagnostic, OwnBytes } from "@paleopix/bytes";
import type { DocumentFormat, Place } from "@paleopix/documents";
import type { Status } from "../convert.js";
import { checked, type Given, type Input, sourceOf } from "../options.js";
import type { OpenOptions } from "../types.js";

/** How to repair a document. */
export interface RepairOptions extends Pick<OpenOptions, "fonts" | "script" | "limits" | "signal"> {
  /** Pixels per inch of the size at which each picture is shown. Default: 300. */
  readonly dpi?: number;
}

/** What became of one PICT of a document. */
export interface RepairedPicture extends Place {
  /** The id that `open` gives the same picture. */
  readonly id: string;
  /** `failed`: it is left as it was. `partial`: it is replaced, but something may be missing, such as a glyph. */
  readonly status: Status;
  /** Of the PNG that replaced it, in pixels. */
  readonly width?: number;
  readonly height?: number;
}

/** What became of one document. */
export interface Repair {
  /** Absent if the input could not be opened as a document. */
  readonly format?: DocumentFormat;
  /** `skipped`: there is nothing to repair. `partial`: a PICT is left as it was, or its image may lack something. */
  readonly status: Status | "skipped";
  /** The copy. Absent unless a picture was replaced. */
  readonly bytes?: OwnBytes;
  readonly pictures: readonly RepairedPicture[];
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * Makes a copy of a Word, PowerPoint, Excel, RTF or OpenDocument file in which each PICT is a modern image of the same
 * place, size and crop. Bad input never throws: it gives a status and diagnostics.
 */
export async function repair(input: Input, options: Given<RepairOptions> = {}): Promise<Repair> {
  return (await import("./document.js")).repairDocument(sourceOf(input), checked<RepairOptions>(options));
}
