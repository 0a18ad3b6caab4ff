import type { Diagnostic } from "@paleopix/bytes";

/** Bitmap, icon, pointer, colour icon, colour pointer. */
export type BitmapType = "BM" | "IC" | "PT" | "CI" | "CP";

/** BITMAPINFOHEADER or BITMAPINFOHEADER2. A header may stop after any field; those that it lacks count as 0. */
export interface InfoHeader {
  /** 12 for OS/2 1.x, or 8 for its earliest icons; 16 to 64 for 2.x; 40 or more for Windows. */
  readonly length: number;
  readonly width: number;
  /** Twice the picture's height for a mask. Negative in Windows files whose rows run from the top. */
  readonly height: number;
  readonly planes: number;
  readonly depth: number;
  /** 0 none, 1 RLE8, 2 RLE4, 3 Huffman 1D (or Windows bit fields), 4 RLE24. */
  readonly compression?: number;
  /** Only where it is not the length of the pixel data. */
  readonly imageSize?: number;
  readonly xPixelsPerMetre?: number;
  readonly yPixelsPerMetre?: number;
  readonly colorsUsed?: number;
  readonly colorsImportant?: number;
  /** The rest: halftoning notes in OS/2, colour masks in Windows. */
  readonly tail?: Uint8Array;
}

/** A BITMAPFILEHEADER with its colour table and pixel data. Positions are absent from one that was not read from a file. */
export interface Bitmap {
  readonly offset?: number;
  readonly type: BitmapType;
  /** Writers disagree on what this counts, and readers ignore it. Default: the two headers' length. */
  readonly size?: number;
  /** From the bottom left. */
  readonly hotspotX: number;
  readonly hotspotY: number;
  readonly info: InfoHeader;
  /** Blue, green, red, and after a 2.x header a spare byte. */
  readonly colorTable: Uint8Array;
  /** Where `data` was. `serialize` moves it if the parts of the file no longer fit together. */
  readonly dataOffset?: number;
  /** Still packed, from the bottom row up. */
  readonly data: Uint8Array;
}

/** BITMAPARRAYFILEHEADER. A display of 0 x 0 means any. */
export interface ArrayHeader {
  readonly offset?: number;
  readonly size?: number;
  readonly displayWidth: number;
  readonly displayHeight: number;
}

/** One version of the picture. */
export interface BitmapEntry {
  /** Present in every entry of an array. */
  readonly array?: ArrayHeader;
  /** The picture of a BM; the XOR and AND masks of an IC or PT; the masks and then the colours of a CI or CP. */
  readonly bitmaps: readonly Bitmap[];
  /** Set where zeros that end the file have wiped some of its pixels. `toScene` reports it. */
  readonly damage?: Diagnostic;
}

/** A file: one entry, or an array of them. */
export interface BitmapDocument {
  readonly entries: readonly BitmapEntry[];
  /** Bytes that belong to no header and no pixel data. */
  readonly padding?: readonly { readonly offset: number; readonly data: Uint8Array }[];
  readonly diagnostics: readonly Diagnostic[];
}
