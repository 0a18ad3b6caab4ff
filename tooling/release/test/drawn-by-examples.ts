// What the manual's examples must draw. Each value is read off the example's code, or off examples/src/pictures.
import { readFileSync } from "node:fs";
import { extname } from "node:path";
import { createCanvas, loadImage } from "@napi-rs/canvas";
import { open, rasterise } from "@paleopix/convert";
import { lacksProgram, runProgram } from "@paleopix/testing";
import { expect } from "vitest";

/** A colour, at a point given as shares of the width and height. */
type Probe = readonly [x: number, y: number, color: string];

const FIGURE: Probe[] = [
  [0.01, 0.01, "fffaf0"],
  [30 / 480, 52 / 300, "b4532a"],
];
const HELLO: Probe[] = [
  [0.02, 0.04, "fde9c8"],
  [0.25, 0.5, "e4572e"],
];

/** By page and file. A file that is not listed must still show something. */
const PROBES: Record<string, Probe[]> = {
  "README.md sample.png": FIGURE,
  "docs/library.md sample.png": [[0.005, 0.005, "16263f"]],
  "docs/library.md large.png": [[0.02, 0.02, "f2f6f4"]],
  "docs/library.md no-labels.pict": FIGURE,
  "docs/library.md hello.pict": HELLO,
  "docs/library.md hello.gx": HELLO,
  "docs/library.md hello.bpicture": HELLO,
  "docs/library.md hello.met": HELLO,
  "docs/library.md hello.pdf": HELLO,
  "packages/bpicture/README.md hello.bpicture": [[0.05, 0.1, "336698"]],
  "packages/convert/README.md sample.svg": [FIGURE[0]],
  "packages/gx-stream/README.md pages.pdd": [[0.5, 0.47, "cc3333"]],
  "packages/os2-metafile/README.md warp.met": [[0.25, 0.5, "ffcc33"]],
  "packages/png/README.md checkers.png": [
    [0, 0, "000000"],
    [0, 0.5, "ffffff"],
  ],
  "packages/render-canvas/README.md sample.png": FIGURE,
  "packages/render-svg/README.md hello.svg": [[0.25, 0.5, "ffcc33"]],
};

/** Files that are no pictures. The tests of their own packages look inside such files. */
const UNDRAWN = [".bdf", ".rtf", ".html", ".csv"];

/** Modern formats are drawn by other programs; the old ones must open whole. */
async function pixelsOf(path: string) {
  const isPdf = extname(path) === ".pdf";
  if (isPdf || [".png", ".svg"].includes(extname(path))) {
    const file = isPdf ? runProgram("pdftoppm", ["-png", "-singlefile", path]) : readFileSync(path);
    const image = await loadImage(Buffer.from(file));
    const context = createCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    return context.getImageData(0, 0, image.width, image.height);
  }
  const drawing = await (await open(readFileSync(path))).pictures[0].draw();
  expect(drawing.diagnostics.filter(({ severity }) => severity === "loss")).toEqual([]);
  return (await rasterise(drawing)).image;
}

/** Checks a file that an example on `page` wrote. */
export async function expectDrawing(page: string, folder: string, name: string): Promise<void> {
  if (UNDRAWN.includes(extname(name)) || (extname(name) === ".pdf" && lacksProgram("pdftoppm"))) return;
  const { width, height, data } = await pixelsOf(`${folder}/${name}`);
  const isFlat = data.every((value, index) => value === data[index % 4]);
  expect(isFlat, `${name} is all one colour`).toBe(false);
  for (const [x, y, color] of PROBES[`${page} ${name}`] ?? []) {
    const start = 4 * (Math.floor(y * height) * width + Math.floor(x * width));
    expect(Buffer.from(data.slice(start, start + 3)).toString("hex"), `${name} at ${x}, ${y}`).toBe(color);
  }
}
