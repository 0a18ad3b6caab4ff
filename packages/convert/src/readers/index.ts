import { containerReader } from "./container.js";
import { pictReader } from "./pict.js";
import type { Reader } from "./reader.js";

/** In the order they are tried, strong signatures first. Each loads only when the ones before it have declined. */
export const READERS: readonly (() => Reader | Promise<Reader>)[] = [
  // Containers
  () => containerReader,

  // Formats
  async () => (await import("./bpicture.js")).bpictureReader,
  async () => (await import("./os2-metafile.js")).os2MetafileReader,
  () => pictReader,
  async () => (await import("./gx.js")).gxReader,
  async () => (await import("./os2-bitmap.js")).os2BitmapReader,
  async () => (await import("./os2-font.js")).os2FontReader,
];
