import { OUTPUT_FORMATS, type OutputFormat } from "@paleopix/convert";
import type { Look } from "@paleopix/scene";

/** What inputs are counted by. `image` is PNG, JPEG, GIF, TIFF and PPM, which are read to be written in a legacy format. */
export const FORMATS = [
  "pict",
  "gx",
  "bpicture",
  "os2-metafile",
  "os2-bitmap",
  "os2-font",
  "containers",
  "documents",
  "image",
] as const;
export type Format = (typeof FORMATS)[number];

/** `inspect` is what `info`, `dump` and `extract` do. `repair` is for `documents`. */
export type Target = OutputFormat | "inspect" | "repair";
export const TARGETS = [...Object.keys(OUTPUT_FORMATS), "inspect", "repair"] as readonly Target[];

/** One input, and all that decides what is done with it. */
export interface Trial {
  readonly format: Format;
  readonly bytes: Uint8Array;
  readonly target: Target;
  /** Stop once the picture has been played and its scene checked. */
  readonly playOnly?: boolean;
  readonly look: Look;
  /** The output's longer side is at most this many pixels. */
  readonly side: number;
  /** Otherwise they are lowered, so that a greedy input ends sooner. */
  readonly defaultLimits: boolean;
  readonly transparent?: boolean;
  readonly scan?: boolean;
  /** Chooses among the pictures of a file, and among the options of a writer. */
  readonly variant: number;
}

export interface Finding {
  readonly kind: "exception" | "hang" | "memory" | "crash" | "output" | "scene" | "diagnostic";
  /** Equal for findings that probably have one cause. */
  readonly signature: string;
  readonly detail: string;
}

/** Thrown by a check. */
export class Flaw extends Error {
  constructor(
    readonly kind: Finding["kind"],
    message: string,
    readonly evidence = "",
  ) {
    super(message);
  }
}
