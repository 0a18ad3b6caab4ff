/** The part of a face from one code point to another: a TrueType file, in base 64, in a module of its own. */
export interface SliceEntry {
  readonly family: string;
  readonly first: number;
  readonly last: number;
  readonly load: () => Promise<{ default: string }>;
}

/** One style of a bundled family, as `scripts/generate.ts` lists it. Measures are in ems. */
export interface FaceEntry {
  readonly family: string;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly ascent: number;
  readonly descent: number;
  readonly slices: readonly SliceEntry[];
}
