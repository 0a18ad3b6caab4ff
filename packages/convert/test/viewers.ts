// Other programs' renderings of our files, and how far one rendering is from another.
import { corpusManifest, readCorpus, runProgram } from "@paleopix/testing";
import type { Scene } from "@paleopix/scene";
import type { RgbaImage } from "@paleopix/scene/image";
import { playWithFonts } from "../src/fonts.js";
import { exportPictures, type ExportOptions, open, type Picture, planOutputs, rasterise } from "../src/index.js";

interface Size {
  readonly width: number;
  readonly height: number;
}

/** The first picture of a file, which may be a PNG. */
export async function pictureOf(file: Uint8Array): Promise<Picture> {
  return (await open(file, { modernImages: true })).pictures[0];
}

/** A scene as if it had been read from a file. */
export function pictureOfScene(scene: Scene): Picture {
  return {
    id: "1",
    format: "scene",
    alternative: false,
    details: {},
    naturalLook: "smooth",
    bytes: new Uint8Array(0),
    diagnostics: [],
    records: () => [],
    draw: () => playWithFonts(() => ({ scene, diagnostics: [] }), []),
  };
}

export async function pixelsOf(file: Uint8Array, size?: Size): Promise<RgbaImage> {
  return (await rasterise(await (await pictureOf(file)).draw(), size)).image;
}

export async function exported(picture: Picture, options: ExportOptions): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  for await (const chunk of (await exportPictures([picture], options)).chunks) parts.push(chunk);
  return new Uint8Array(Buffer.concat(parts));
}

export function viewSvg(svg: Uint8Array, { width, height }: Size): Promise<RgbaImage> {
  return pixelsOf(runProgram("rsvg-convert", ["-w", `${width}`, "-h", `${height}`, "-b", "white"], svg));
}

export function viewPdf(pdf: Uint8Array, { width, height }: Size): Promise<RgbaImage> {
  const size = ["-scale-to-x", `${width}`, "-scale-to-y", `${height}`];
  return pixelsOf(runProgram("pdftoppm", ["-png", "-singlefile", ...size, "-"], pdf));
}

/**
 * Compares the mean colours of square blocks, which forgives anti-aliasing but not a misplaced or miscoloured object.
 * `worst` is the largest difference in a channel, from 0 to 255. `share` is all the difference over all the ink,
 * and `lost` is the share of the ink that is missing, which is 1 for a blank page.
 */
export function distance(
  expected: RgbaImage,
  actual: RgbaImage,
  block = 32,
): Record<"worst" | "share" | "lost", number> {
  const [wanted, found] = [expected, actual].map((image) => inkOfBlocks(image, expected, block));
  const differences = wanted.map((ink, index) => Math.abs(ink - found[index]));
  const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 0);
  const missing = wanted.map((ink, index) => Math.max(0, ink - found[index]));
  return {
    worst: differences.reduce((a, b) => Math.max(a, b)),
    share: sum(differences) / Math.max(1, sum(wanted)),
    lost: sum(missing) / sum(wanted) || 0,
  };
}

function inkOfBlocks({ data, stride }: RgbaImage, { width, height }: Size, block: number): Float64Array {
  const across = Math.ceil(width / block);
  const ink = new Float64Array(3 * across * Math.ceil(height / block));
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const at = 3 * (Math.floor(y / block) * across + Math.floor(x / block));
      for (let n = 0; n < 3; n++) ink[at + n] += (255 - data[y * stride + 4 * x + n]) / block ** 2;
    }
  }
  return ink;
}

const MAX_ORDINARY_PIXELS = 2e6;

const isOrdinaryDrawing = ({ kind, width, height }: Record<string, string>): boolean =>
  (kind === "vector" || kind === "mixed") && Number(width) * Number(height) <= MAX_ORDINARY_PIXELS;

/** The corpus files that hold drawings of ordinary size, as [folder, file]. */
export const DRAWING_FILES: readonly (readonly [string, string])[] = ["pict", "gx", "bpicture", "os2-metafile"].flatMap(
  (folder) =>
    corpusManifest(folder)
      .filter((row) => (folder === "pict" ? isOrdinaryDrawing(row) : row.pictures !== "0"))
      .map(({ file }) => [folder, file] as const),
);

export async function drawingsOf(folder: string, file: string): Promise<Picture[]> {
  return planOutputs(await open(readCorpus(folder, file))).flatMap(({ pictures }) => pictures);
}

const MAX_VIEWED_SIDE = 1600;

/** Twice the natural size, so that thin lines have some width in every viewer; less for a large picture. */
export function viewingSize({ width, height }: Size): Size {
  const side = Math.max(width, height);
  const scale = 2 * side <= MAX_VIEWED_SIDE ? 2 : Math.min(1, MAX_VIEWED_SIDE / side);
  return { width: Math.round(width * scale), height: Math.round(height * scale) };
}
