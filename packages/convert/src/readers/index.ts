import { detect as isBPicture } from "@paleopix/bpicture";
import { detect as isMetafile } from "@paleopix/os2-metafile";
import { modernFormatOf } from "./modern-format.js";
import { pictReader } from "./pict.js";
import type { Reader } from "./reader.js";

/** A picture format's line in the table. */
export interface ReaderEntry {
  /** Spares loading the reader for another format's file. */
  readonly detect?: Reader["detect"];
  readonly load: () => Reader | Promise<Reader>;
  /** The format's name, if a file of it is always one picture. Such a file is listed without being parsed. */
  readonly sole?: string;
}

export const PICT_READER: ReaderEntry = { load: () => pictReader, sole: "pict" };
export const MACPAINT_READER: ReaderEntry = {
  load: async () => (await import("./macpaint.js")).macPaintReader,
  sole: "macpaint",
};

/**
 * In the order they are tried. A PICT's header can hold anything, so only signatures that it is unlikely to hold come
 * before it. The readers after it are not loaded until it has declined.
 */
const READERS: readonly ReaderEntry[] = [
  { detect: isBPicture, load: async () => (await import("./bpicture.js")).bpictureReader, sole: "bpicture" },
  { detect: isMetafile, load: async () => (await import("./os2-metafile.js")).os2MetafileReader },
  PICT_READER,
  { load: async () => (await import("./gx.js")).gxReader },
  { load: async () => (await import("./os2-bitmap.js")).os2BitmapReader },
  { load: async () => (await import("./os2-font.js")).os2FontReader },
  { load: async () => (await import("./qtif.js")).quickTimeImageReader, sole: "qtif" },
  MACPAINT_READER,
];

export async function findReader(bytes: Uint8Array): Promise<ReaderEntry | undefined> {
  for (const entry of READERS) {
    const detect = entry.detect ?? (await entry.load()).detect;
    if (detect(bytes)) return entry;
  }
  return undefined;
}

/** For an image of today's formats, where one is known to be wanted. */
export const MODERN_IMAGE_READER: ReaderEntry = {
  async load() {
    const { readModernImage } = await import("./modern-image.js");
    return {
      detect: () => true,
      read: (bytes, context) => readModernImage(bytes, modernFormatOf(bytes)!, context),
    };
  },
};
