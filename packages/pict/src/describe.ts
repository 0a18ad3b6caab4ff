import { fromLatin1 } from "@paleopix/bytes";
import { depthOf } from "./layout/rows.js";
import { pageOf } from "./page.js";
import type { PictDocument } from "./records.js";

export interface PictDescription {
  readonly version: "1" | "2" | "extended 2";
  /** The natural size, in pixels. */
  readonly width: number;
  readonly height: number;
  /** Pixels per inch. */
  readonly resolution: { readonly x: number; readonly y: number };
  /** Bits per pixel of the deepest bitmap, if there is one. */
  readonly depth?: number;
  /** The families that its text is set in. */
  readonly fonts: string[];
}

/** Sums a picture up without decoding any pixels. */
export function describe(document: PictDocument): PictDescription {
  const { records } = document;
  const { width, height, resolution } = pageOf(document);
  const isVersion2 = records.some((record) => record.kind === "version" && record.version === 2);
  const version = records.some(({ kind }) => kind === "extendedHeader") ? "extended 2" : isVersion2 ? "2" : "1";
  const depth = records.reduce((most, record) => Math.max(most, "dstRect" in record ? depthOf(record) : 0), 0);
  const fonts = records.flatMap((record) => (record.kind === "fontName" ? [fromLatin1(record.name)] : []));
  return { version, width, height, resolution, depth: depth || undefined, fonts };
}
