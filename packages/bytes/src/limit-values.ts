/** How much one input may ask for. */
export interface Limits {
  /** Size of an input file, in bytes. */
  readonly maxInputBytes: number;
  /** Pixels in one output, or in one image inside a file. */
  readonly maxPixels: number;
  /** Total bytes produced by decompression. */
  readonly maxUnpackedBytes: number;
  /** Nesting of containers, sub-pictures and calls. */
  readonly maxDepth: number;
  /** Pictures in one container. */
  readonly maxPictures: number;
  /** Total drawing work, in steps. A step is about one path segment or one row of a region. */
  readonly maxWork: number;
}

/** The limits that apply wherever the caller gives none. */
export const DEFAULT_LIMITS: Limits = Object.freeze({
  maxInputBytes: 2 ** 30,
  maxPixels: 2 ** 28,
  maxUnpackedBytes: 2 ** 29,
  maxDepth: 64,
  maxPictures: 10_000,
  maxWork: 4_000_000,
});
