import { Comment } from "./comments.js";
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
  const { version, depth, fonts, hasTextComments } = survey(records);
  return {
    version,
    width,
    height,
    resolution,
    depth: depth || undefined,
    fonts,
    ...(hasTextComments && fonts.length > 0 && hasPrinterOnlyText(records) && { hasPrinterOnlyText: true }),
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

interface Survey extends Pick<PictDescription, "version" | "fonts"> {
  readonly depth: number;
  readonly hasTextComments: boolean;
}

/** One pass, since a map has a million records. */
function survey(records: readonly PictRecord[]): Survey {
  const names = new Map<number, Uint8Array>();
  const families = new Set<string>();
  let version: Survey["version"] = "1";
  let depth = 0;
  let hasTextComments = false;
  let font = 0;
  /** The last font that text was set in, unless it has been renamed since. */
  let listedFont: number | undefined;
  for (let at = 0; at < records.length; at++) {
    const record = records[at];
    switch (record.kind) {
      case "shortLineFrom":
      case "shortComment":
        break;
      case "longComment":
        hasTextComments ||= record.comment === Comment.textBegin;
        break;
      case "version":
        if (record.version === 2 && version === "1") version = "2";
        break;
      case "extendedHeader":
        version = "extended 2";
        break;
      case "fontName":
        names.set(record.font, record.name);
        listedFont = undefined;
        break;
      case "txFont":
        font = record.font;
        break;
      default:
        if (!("text" in record)) depth = Math.max(depth, depthIn(record));
        else if (font !== listedFont) {
          families.add(familyOf(font, names.get(font)) ?? `font ${font}`);
          listedFont = font;
        }
    }
  }
  return { version, depth, fonts: [...families], hasTextComments };
}
