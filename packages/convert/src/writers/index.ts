import type { OutputFormat } from "../output-formats.js";
import { writePng } from "./png.js";
import type { Writer } from "./writer.js";

/** Each loads only when it is asked for. */
export const WRITERS: Readonly<Record<OutputFormat, () => Writer | Promise<Writer>>> = {
  png: () => writePng,
  jpeg: async () => (await import("./lossy.js")).writeJpeg,
  webp: async () => (await import("./lossy.js")).writeWebp,
  tiff: async () => (await import("./tiff.js")).writeTiff,
  ppm: async () => (await import("./ppm.js")).writePpm,
  svg: async () => (await import("./svg.js")).writeSvg,
  pdf: async () => (await import("./pdf.js")).writePdf,
  bpicture: async () => (await import("./bpicture.js")).writeBPicture,
  pict: async () => (await import("./pict.js")).writePict,
  gx: async () => (await import("./gx.js")).writeGx,
  bmp: async () => (await import("./os2-bitmap.js")).writeBmp,
  ico: async () => (await import("./os2-bitmap.js")).writeIco,
  met: async () => (await import("./os2-metafile.js")).writeMet,
  bdf: async () => (await import("./bdf.js")).writeBdf,
};
