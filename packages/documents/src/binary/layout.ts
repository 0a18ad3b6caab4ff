import type { Diagnostic } from "@paleopix/bytes";
import type { Use } from "../uses.js";
import type { Stream } from "./compound-file.js";

/** A PICT blip that a document's structure leads to. */
export interface Slot {
  readonly stream: Stream;
  /** Of the blip in its stream; in a workbook, in its drawing group. */
  readonly position: number;
  /** What replacing it would lose. */
  warning?: Diagnostic;
}

/** How one program arranges its pictures in the streams of a compound file. */
export interface Layout {
  readonly format: "doc" | "ppt" | "xls";
  readonly slots: readonly Slot[];
  /** In reading order. */
  readonly uses: readonly Use<Slot>[];
  /** The streams in which a PICT that has no slot may be shown all the same. */
  readonly suspects: readonly (Stream | undefined)[];
  readonly pngs: readonly Uint8Array[];
  /** The new contents of the streams that change, given a PNG blip for some slots. */
  rewrite(blips: ReadonlyMap<Slot, Uint8Array>): Map<Stream, Uint8Array>;
}

/** The streams at the top of a compound file, by their names in lower case. Embedded objects reuse the names. */
export type TopStreams = ReadonlyMap<string, Stream>;
