/// <reference types="node" />
import type * as Skia from "@napi-rs/canvas";
import type { RasteriserOptions } from "@paleopix/render-canvas";
import type { RgbaImage } from "@paleopix/scene/image";

/** Skia. Throws if its binary cannot be loaded. */
export async function loadCanvas(): Promise<RasteriserOptions> {
  const { createCanvas, Path2D } = await loadSkia();
  return { createCanvas, Path2D };
}

/** `quality` runs from 1 to 100. Throws if Skia cannot be loaded. */
export async function encodeWithCanvas(
  image: RgbaImage,
  format: "jpeg" | "webp",
  quality: number,
): Promise<Uint8Array> {
  const { createCanvas, ImageData } = await loadSkia();
  const { data, width, height } = image;
  const canvas = createCanvas(width, height);
  const pixels = new Uint8ClampedArray(data.buffer, data.byteOffset, data.length);
  canvas.getContext("2d").putImageData(new ImageData(pixels, width, height), 0, 0);
  return new Uint8Array(await canvas.encode(format, quality));
}

async function loadSkia(): Promise<typeof Skia> {
  // Text is drawn from outlines, and listing the system's fonts is most of Skia's start-up.
  process.env.DISABLE_SYSTEM_FONTS_LOAD ??= "1";
  try {
    return await import("@napi-rs/canvas");
  } catch (cause) {
    throw new Error("the Skia module @napi-rs/canvas could not be loaded; reinstall it, or convert to SVG or PDF", {
      cause,
    });
  }
}
