import { familyOf } from "./font-families.js";
import { depthOf } from "./layout/rows.js";
import { pageOf } from "./page.js";
import { hasPrinterOnlyText } from "./printer-only.js";
import type { PictDocument, PictRecord } from "./records.js";

/** What `describe` tells of a picture. */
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
  /** Set if some turned text was recorded only for printers, so that only the smooth look shows it. */
  readonly hasPrinterOnlyText?: boolean;
}

/** Sums a picture up without decoding any pixels. */
export function describe(document: PictDocument): PictDescription {
  const { records } = document;
  const { width, height, resolution } = pageOf(document);
  const isVersion2 = records.some((record) => record.kind === "version" && record.version === 2);
  const version = records.some(({ kind }) => kind === "extendedHeader") ? "extended 2" : isVersion2 ? "2" : "1";
  const depth = records.reduce((most, record) => Math.max(most, depthIn(record)), 0);
  return {
    version,
    width,
    height,
    resolution,
    depth: depth || undefined,
    fonts: fontsIn(records),
    ...(hasPrinterOnlyText(records) && { hasPrinterOnlyText: true }),
  };
}

const DESCRIPTION_DEPTH_OFFSET = 83;
/** An image description adds this to the depth of a grey image. */
const GRAY_DEPTHS = 32;

function depthIn(record: PictRecord): number {
  if (record.kind !== "compressedQuickTime") return "dstRect" in record ? depthOf(record) : 0;
  const depth = record.image.at(DESCRIPTION_DEPTH_OFFSET) ?? 0;
  return depth > GRAY_DEPTHS ? depth - GRAY_DEPTHS : depth;
}

function fontsIn(records: readonly PictRecord[]): string[] {
  const names = new Map<number, Uint8Array>();
  const families = new Set<string>();
  let font = 0;
  for (const record of records) {
    if (record.kind === "fontName") names.set(record.font, record.name);
    else if (record.kind === "txFont") font = record.font;
    else if ("text" in record) families.add(familyOf(font, names.get(font)) ?? `font ${font}`);
  }
  return [...families];
}
