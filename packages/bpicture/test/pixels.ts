import { createCanvas, Path2D } from "@napi-rs/canvas";
import { FontLibrary } from "@paleopix/fonts";
import { createRasteriser } from "@paleopix/render-canvas";
import { renderPixels } from "@paleopix/render-pixels";
import type { Scene } from "@paleopix/scene";
import { expect } from "vitest";
import { parse, toScene } from "../src/index.js";

export const fonts = new FontLibrary();
export const rasteriser = createRasteriser({ createCanvas, Path2D, fonts });

/** Plays a picture again until its fonts are loaded. */
export async function sceneOf(file: Uint8Array): Promise<Scene> {
  const { scene } = toScene(parse(file), { fonts });
  return (await fonts.load(scene)) ? sceneOf(file) : scene;
}

export type Rgb = readonly [number, number, number];

export const [WHITE, BLACK, RED, GREEN, BLUE, YELLOW]: Rgb[] = [
  [255, 255, 255],
  [0, 0, 0],
  [255, 0, 0],
  [0, 160, 0],
  [0, 0, 255],
  [255, 255, 0],
];

/** A drawn picture, to make statements about. Rectangles include their edges, as Be's do. */
export class Pixels {
  constructor(
    readonly width: number,
    readonly height: number,
    readonly data: Uint8Array,
  ) {}

  static async of(source: Uint8Array | Scene): Promise<Pixels> {
    const scene = source instanceof Uint8Array ? await sceneOf(source) : source;
    await fonts.load(scene);
    const { image, diagnostics } = renderPixels(scene, { fonts, rasteriser });
    expect(diagnostics).toEqual([]);
    return new Pixels(image.width, image.height, image.data);
  }

  /** White beyond the edges. */
  at(x: number, y: number): Rgb {
    const start = (y * this.width + x) * 4;
    if (x < 0 || y < 0 || x >= this.width || y >= this.height) return WHITE;
    return [this.data[start], this.data[start + 1], this.data[start + 2]];
  }

  has(color: Rgb, x: number, y: number, tolerance = 0): boolean {
    return this.at(x, y).every((value, channel) => Math.abs(value - color[channel]) <= tolerance);
  }

  /** `places` are x and y by turns. */
  expect(color: Rgb, places: number[], tolerance = 0): void {
    for (let at = 0; at < places.length; at += 2) {
      const x = places[at];
      const y = places[at + 1];
      expect(this.has(color, x, y, tolerance), `(${x}, ${y}) is ${this.at(x, y)}, not ${color}`).toBe(true);
    }
  }

  /** The edges of all within `area` that is near a colour. */
  boundsOf(color: Rgb, [left, top, right, bottom]: number[], tolerance = 0): number[] {
    const [xs, ys]: number[][] = [[], []];
    for (let y = top; y <= bottom; y++) {
      for (let x = left; x <= right; x++) if (this.has(color, x, y, tolerance)) ys[xs.push(x) - 1] = y;
    }
    return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  }

  /** The colour fills exactly this rectangle, and no pixel next to it. */
  expectBlock(color: Rgb, left: number, top: number, right: number, bottom: number): void {
    expect(this.boundsOf(color, [left - 1, top - 1, right + 1, bottom + 1])).toEqual([left, top, right, bottom]);
    this.expect(color, [left, top, right, top, left, bottom, right, bottom]);
  }

  /** A row of characters for each row of pixels: `#` is black, `.` is white and `?` is anything else. */
  get art(): string[] {
    const symbol = (x: number, y: number): string => (this.has(BLACK, x, y) ? "#" : this.has(WHITE, x, y) ? "." : "?");
    return Array.from({ length: this.height }, (_, y) =>
      Array.from({ length: this.width }, (_, x) => symbol(x, y)).join(""),
    );
  }
}
