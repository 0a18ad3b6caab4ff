import { detect as isBPicture } from "@paleopix/bpicture";
import { detect as isMetafile } from "@paleopix/os2-metafile";
import { containerReader } from "./container.js";
import { pictReader } from "./pict.js";
import type { Reader } from "./reader.js";

/** A reader that is loaded only for a file of its own. */
function whenDetected(detect: Reader["detect"], load: () => Promise<Reader>): () => Reader {
  return () => ({ detect, read: async (bytes, context) => (await load()).read(bytes, context) });
}

/**
 * In the order they are tried. A PICT's header can hold anything, so only signatures that it is unlikely to hold come
 * before it. The readers after it are not loaded until it has declined.
 */
export const READERS: readonly (() => Reader | Promise<Reader>)[] = [
  () => containerReader,
  whenDetected(isBPicture, async () => (await import("./bpicture.js")).bpictureReader),
  whenDetected(isMetafile, async () => (await import("./os2-metafile.js")).os2MetafileReader),
  () => pictReader,
  async () => (await import("./gx.js")).gxReader,
  async () => (await import("./os2-bitmap.js")).os2BitmapReader,
  async () => (await import("./os2-font.js")).os2FontReader,
];
