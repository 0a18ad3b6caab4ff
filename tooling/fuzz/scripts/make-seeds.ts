// Writes seeds/: tiny files that reach what the examples do not. Needs FFmpeg and ImageMagick.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { be16, be32, type BytePart, bytes, zeros } from "@paleopix/testing";
import { resourceFork } from "../../../packages/containers/test/builders.js";
import { writeTrueType } from "../../../packages/fonts/scripts/truetype.js";
import { described } from "../../../packages/quicktime-image/test/support.js";
import { quickTimePict, version2Pict } from "../test/files/pict.js";
import { drawingSeeds } from "./drawing-seeds.js";

const width = 16;
const height = 8;
mkdirSync("seeds", { recursive: true });
const save = (name: string, ...parts: BytePart[]): void => writeFileSync(`seeds/${name}`, bytes(parts));
const saveCodec = (name: string, image: Uint8Array): void => save(`${name}.pict`, quickTimePict(image, width, height));

for (const [name, file] of drawingSeeds()) save(name, file);

for (const [codec, pixels] of [
  ["rawvideo", "rgb555be"],
  ["qtrle", "rgb24"],
  ["qtrle", "gray"],
  ["rpza", "rgb555le"],
  ["smc", "pal8"],
  ["cinepak", "rgb24"],
  ["targa", "bgr24"],
]) {
  const source = ["-f", "lavfi", "-i", `testsrc2=size=${width}x${height}`, "-frames:v", "1"];
  execFileSync("ffmpeg", ["-v", "error", "-y", ...source, "-c:v", codec, "-pix_fmt", pixels, "seeds/frame.mov"]);
  const movie = readFileSync("seeds/frame.mov");
  const atom = (start: number): Uint8Array => movie.subarray(start, start + movie.readUInt32BE(start));
  saveCodec(`${codec}-${pixels}`, bytes(atom(movie.indexOf("stsd") + 12), atom(movie.indexOf("mdat") - 4).subarray(8)));
}
rmSync("seeds/frame.mov");

// FFmpeg writes none of these, so they get runs of noise to start from.
const runs = bytes(Array.from({ length: 48 }, (_, index) => [index % 3 ? 0xf1 : 0x01, index * 37, 2]));
for (const [codec, depth] of [
  ["8BPS", 24],
  ["yuv2", 24],
  ["YVU9", 24],
  ["PNTG", 1],
  ["WRLE", 8],
  ["rle ", 1],
] as const) {
  saveCodec(`${codec.trim().toLowerCase()}-noise`, described(codec, { width, height, depth }, bytes(runs, runs)));
}

for (const [name, options] of Object.entries({
  "plain.jpeg": "",
  "progressive.jpeg": "-interlace Plane -sampling-factor 2x2",
  "gray.jpeg": "-colorspace Gray",
  "cmyk.jpeg": "-colorspace CMYK",
  "deep.png": "-depth 16",
  "palette.png": "-colors 4 -transparent red -interlace PNG",
  "plain.gif": "-colors 8",
  "lzw.tiff": "-compress LZW -define tiff:rows-per-strip=4",
  "packed.tiff": "-colors 4 -depth 2 -compress RLE",
  "zip.tiff": "-compress Zip -define tiff:tile-geometry=16x16",
  "fax.tiff": "-monochrome -compress Group4",
  "planes.tiff": "-colorspace CMYK -interlace Plane -compress LZW",
  "jpeg.tiff": "-compress JPEG",
})) {
  const [stem, type] = name.split(".");
  const source = ["-size", `${width}x${height}`, "gradient:red-blue", "-depth", "8", "-strip"];
  const file = execFileSync("convert", [...source, ...options.split(" ").filter(Boolean), `${type}:-`]);
  saveCodec(`${type}-${stem}`, described(type.padEnd(4), { width, height, depth: 24 }, file));
  save(name, file);
}

// Images of several sectors for the damage mode, and codings that ImageMagick does not write.
const swirl = (size: string, options: string): Uint8Array =>
  execFileSync("convert", `-size ${size} gradient:red-blue -swirl 400 -depth 8 -strip ${options}`.split(" "));
save("swirl.jpeg", swirl("256x192", "-quality 90 jpeg:-"));
save("swirl.png", swirl("64x48", "png24:-"));
save("swirl.gif", swirl("64x48", "-colors 32 gif:-"));
save("swirl.tiff", swirl("64x48", "-compress LZW -define tiff:rows-per-strip=4 tiff:-"));
save("swirl.ppm", swirl("6x4", "ppm:-"));
save("text.ppm", swirl("6x4", "-compress None ppm:-"));
save("arithmetic.jpeg", execFileSync("cjpeg", ["-arithmetic", "-progressive"], { input: swirl("24x16", "ppm:-") }));
save("restarts.jpeg", execFileSync("cjpeg", ["-restart", "1B", "-optimize"], { input: swirl("40x24", "ppm:-") }));

// A resource fork whose picture uses the fonts beside it.
const A = 0x41;
const strike = bytes(
  be16(0x9000, /* first, last */ A, A + 1, /* widest */ 4, /* kernMax */ -1, -1, /* rectangle */ 3, 3),
  be16(/* to the widths */ 12, /* ascent, descent, leading */ 2, 1, 0, /* row words */ 1),
  be16(/* rows */ 0xa000, 0xe000, 0x2000, /* columns */ 0, 2, 2, 3, /* widths */ 0x0204, 0xffff, 0x0102, 0xffff),
);
const contours = [[0, 1, 2].map((corner) => ({ x: (corner >> 1) * 500, y: (corner & 1) * 500, onCurve: true }))];
const outlines = writeTrueType(
  { unitsPerEm: 1000, ascent: 800, descent: -200, glyphs: [{ codePoint: A, advance: 600, contours }] },
  { family: "Geneva", postScript: "Seed", copyright: "", license: "", bold: false, italic: false },
);
const lettered = version2Pict(32, 16, be16(0x03, 3, 0x0d, 9, 0x28, 12, 2), "\x03ABA");
for (const [type, size, data] of [
  ["NFNT", 9, strike],
  ["sfnt", 0, outlines],
] as const) {
  const family = bytes(be16(0, 3, A, A + 1), zeros(8), be32(0), zeros(32), be16(0, size, 0, 500));
  const resources = [
    { id: 128, data: lettered },
    { type: "FOND", id: 3, name: "Geneva", data: family },
    { type, id: 500, data },
  ];
  save(`${type.toLowerCase()}.rsrc`, resourceFork(...resources));
}
