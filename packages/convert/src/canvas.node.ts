/// <reference types="node" />
import type { CanvasFactory } from "@paleopix/render-canvas";

/** Skia. Throws if its binary cannot be loaded. */
export async function loadCanvas(): Promise<CanvasFactory> {
  // Text is drawn from outlines, and listing the system's fonts is most of Skia's start-up.
  process.env.DISABLE_SYSTEM_FONTS_LOAD ??= "1";
  try {
    return (await import("@napi-rs/canvas")).createCanvas;
  } catch (cause) {
    throw new Error("the Skia module @napi-rs/canvas could not be loaded; reinstall it, or convert to SVG or PDF", {
      cause,
    });
  }
}
