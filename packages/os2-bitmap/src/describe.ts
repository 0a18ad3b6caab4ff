import {
  COMPRESSION_AT_DEPTH,
  HEADER_BYTES,
  INFO_1_BYTES,
  INFO_2_BYTES,
  isCompressed,
  isCut,
  WINDOWS_INFO_BYTES,
} from "./layout.js";
import type { Bitmap, BitmapDocument, BitmapEntry, BitmapType } from "./records.js";

/** What the headers of one entry say. */
export interface EntryDescription {
  readonly type: BitmapType;
  /** A 40-byte header can be OS/2's or Windows', and the rest of the file does not always tell which. */
  readonly header: "OS/2 1.x" | "OS/2 2.x" | "OS/2 2.x or Windows" | "Windows";
  readonly width: number;
  readonly height: number;
  readonly depth: number;
  readonly compressed: boolean;
  /** Of an icon or pointer, in pixels from the top left. */
  readonly hotspot?: { readonly x: number; readonly y: number };
  /** The screen that an array's entry is meant for; 0 x 0 if it suits any. */
  readonly display?: { readonly width: number; readonly height: number };
  /** Set for the entry that is drawn by default: of those that are whole, the largest, then the deepest, then the first. */
  readonly best: boolean;
}

/** What each entry is, without decoding any pixels. */
export function describe({ entries }: Pick<BitmapDocument, "entries">): EntryDescription[] {
  const described = entries.map(describeEntry);
  const whole = described.filter((_, index) => !entries[index].damage && !entries[index].bitmaps.some(isCut));
  const best = bestOf(whole.length > 0 ? whole : described);
  return described.map((entry) => ({ ...entry, best: entry === best }));
}

/** The largest, then the deepest, then the first. */
export function bestOf<Entry extends Omit<EntryDescription, "best">>(entries: readonly Entry[]): Entry {
  return entries.reduce((leader, entry) => {
    const lead = leader.width * leader.height - entry.width * entry.height || leader.depth - entry.depth;
    return lead < 0 ? entry : leader;
  });
}

function headerOf({ type, size, info }: Bitmap, isInArray: boolean): EntryDescription["header"] {
  if (info.length <= INFO_1_BYTES) return "OS/2 1.x";
  if (info.length > INFO_2_BYTES || info.height < 0 || [2, 16, 32].includes(info.depth)) return "Windows";
  const hasOwnCompression =
    (info.depth === 1 || info.depth === 24) && info.compression === COMPRESSION_AT_DEPTH[info.depth];
  if (info.length !== WINDOWS_INFO_BYTES || type !== "BM" || isInArray || hasOwnCompression) return "OS/2 2.x";
  // Windows puts the file's size here, and OS/2 usually that of the headers.
  return size === undefined || size <= HEADER_BYTES + WINDOWS_INFO_BYTES ? "OS/2 2.x or Windows" : "Windows";
}

function describeEntry({ array, bitmaps }: BitmapEntry): Omit<EntryDescription, "best"> {
  const [{ type, hotspotX, hotspotY, info: first }] = bitmaps;
  const { info } = bitmaps[bitmaps.length - 1];
  const height = type === "BM" ? Math.abs(first.height) : first.height >> 1;
  return {
    type,
    header: headerOf(bitmaps[bitmaps.length - 1], array !== undefined),
    width: first.width,
    height,
    depth: info.depth,
    compressed: isCompressed(info),
    hotspot: type === "BM" ? undefined : { x: hotspotX, y: height - 1 - hotspotY },
    display: array && { width: array.displayWidth, height: array.displayHeight },
  };
}
