import { INFO_1_BYTES, INFO_2_BYTES, isCompressed } from "./layout.js";
import type { BitmapDocument, BitmapEntry, BitmapType } from "./records.js";

/** What the headers of one entry say. */
export interface EntryDescription {
  readonly type: BitmapType;
  /** A 40-byte header is both OS/2's and Windows'. */
  readonly header: "OS/2 1.x" | "OS/2 2.x" | "OS/2 2.x or Windows" | "Windows";
  readonly width: number;
  readonly height: number;
  readonly depth: number;
  readonly compressed: boolean;
  /** Of an icon or pointer, in pixels from the top left. */
  readonly hotspot?: { readonly x: number; readonly y: number };
  /** The screen that an array's entry is meant for; 0 x 0 if it suits any. */
  readonly display?: { readonly width: number; readonly height: number };
  /** Set for the entry that is drawn by default: the largest, then the deepest, then the first. */
  readonly best: boolean;
}

/** What each entry is, without decoding any pixels. */
export function describe({ entries }: Pick<BitmapDocument, "entries">): EntryDescription[] {
  const described = entries.map(describeEntry);
  const best = described.reduce((leader, entry) => {
    const lead = leader.width * leader.height - entry.width * entry.height || leader.depth - entry.depth;
    return lead < 0 ? entry : leader;
  });
  return described.map((entry) => ({ ...entry, best: entry === best }));
}

function describeEntry({ array, bitmaps }: BitmapEntry): Omit<EntryDescription, "best"> {
  const [{ type, hotspotX, hotspotY, info: first }] = bitmaps;
  const { info } = bitmaps[bitmaps.length - 1];
  const height = type === "BM" ? Math.abs(first.height) : first.height >> 1;
  const isWindows = info.length > INFO_2_BYTES || info.height < 0 || [2, 16, 32].includes(info.depth);
  const os2Header = info.length === INFO_1_BYTES ? "OS/2 1.x" : info.length === 40 ? "OS/2 2.x or Windows" : "OS/2 2.x";
  return {
    type,
    header: isWindows ? "Windows" : os2Header,
    width: first.width,
    height,
    depth: info.depth,
    compressed: isCompressed(info),
    hotspot: type === "BM" ? undefined : { x: hotspotX, y: height - 1 - hotspotY },
    display: array && { width: array.displayWidth, height: array.displayHeight },
  };
}
