/** The name of a format that can be written. */
export type OutputFormat =
  "png" | "svg" | "pdf" | "jpeg" | "webp" | "tiff" | "ppm" | "pict" | "bmp" | "ico" | "met" | "gx" | "bpicture" | "bdf";

/** What a program needs to know to offer an output format. */
export interface OutputFormatInfo {
  /** File extensions without the dot, the usual one first. */
  readonly extensions: readonly string[];
  readonly mediaType: string;
  /** Whether it holds only pixels. */
  readonly raster: boolean;
  /** Whether one file can hold several pictures. */
  readonly paged: boolean;
  /** Whether it is one of the old formats, for which PNG and JPEG are inputs. */
  readonly legacy: boolean;
}

const BINARY = "application/octet-stream";

/** Everything that can be written. */
export const OUTPUT_FORMATS: Readonly<Record<OutputFormat, OutputFormatInfo>> = {
  png: { extensions: ["png"], mediaType: "image/png", raster: true, paged: false, legacy: false },
  svg: { extensions: ["svg"], mediaType: "image/svg+xml", raster: false, paged: false, legacy: false },
  pdf: { extensions: ["pdf"], mediaType: "application/pdf", raster: false, paged: true, legacy: false },
  jpeg: { extensions: ["jpg", "jpeg"], mediaType: "image/jpeg", raster: true, paged: false, legacy: false },
  webp: { extensions: ["webp"], mediaType: "image/webp", raster: true, paged: false, legacy: false },
  tiff: { extensions: ["tif", "tiff"], mediaType: "image/tiff", raster: true, paged: false, legacy: false },
  ppm: { extensions: ["ppm"], mediaType: "image/x-portable-pixmap", raster: true, paged: false, legacy: false },
  pict: { extensions: ["pict", "pct", "pic"], mediaType: "image/x-pict", raster: false, paged: false, legacy: true },
  bmp: { extensions: ["bmp"], mediaType: "image/bmp", raster: true, paged: false, legacy: true },
  ico: { extensions: ["ico", "ptr"], mediaType: BINARY, raster: true, paged: true, legacy: true },
  met: { extensions: ["met"], mediaType: "image/x-met", raster: false, paged: false, legacy: true },
  gx: { extensions: ["gx", "pdd"], mediaType: BINARY, raster: false, paged: true, legacy: true },
  bpicture: {
    extensions: ["bpicture", "bpic"],
    mediaType: "image/vnd.haiku.picture",
    raster: false,
    paged: false,
    legacy: true,
  },
  bdf: { extensions: ["bdf"], mediaType: "application/x-font-bdf", raster: false, paged: false, legacy: false },
};
