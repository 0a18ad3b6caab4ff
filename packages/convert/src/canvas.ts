import type { RasteriserOptions } from "@paleopix/render-canvas";

/** The platform's way of making a canvas. Throws if it has none. */
export function loadCanvas(): Promise<RasteriserOptions> {
  if (typeof OffscreenCanvas === "undefined") throw new Error("this platform has no OffscreenCanvas");
  return Promise.resolve({ Path2D });
}
