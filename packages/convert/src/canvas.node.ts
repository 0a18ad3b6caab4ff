/// <reference types="node" />
import type { RasteriserOptions } from "@paleopix/render-canvas";

/** Skia. Throws if its binary cannot be loaded. */
export async function loadCanvas(): Promise<RasteriserOptions> {
  // Text is drawn from outlines, and listing the system's fonts is most of Skia's start-up.
  process.env.DISABLE_SYSTEM_FONTS_LOAD ??= "1";
  try {
    const { createCanvas, Path2D } = await import("@napi-rs/canvas");
    return { createCanvas, Path2D };
  } catch (cause) {
    throw new Error("the Skia module @napi-rs/canvas could not be loaded; reinstall it, or convert to SVG or PDF", {
      cause,
    });
  }
}
