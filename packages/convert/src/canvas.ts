import type { RasteriserOptions } from "@paleopix/render-canvas";
import type { RgbaImage } from "@paleopix/scene/image";

/** The platform's way of making a canvas. Throws if it has none. */
export function loadCanvas(): Promise<RasteriserOptions> {
  if (typeof OffscreenCanvas === "undefined") throw new Error("this platform has no OffscreenCanvas");
  return Promise.resolve({ Path2D });
}

/** `quality` runs from 1 to 100. Throws if the platform lacks the format. */
export async function encodeWithCanvas(
  image: RgbaImage,
  format: "jpeg" | "webp",
  quality: number,
): Promise<Uint8Array> {
  await loadCanvas();
  const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
  if (!context) throw new Error("the picture is too large for this browser's canvas");
  const pixels = context.createImageData(image.width, image.height);
  pixels.data.set(image.data);
  context.putImageData(pixels, 0, 0);
  const blob = await context.canvas.convertToBlob({ type: `image/${format}`, quality: quality / 100 });
  // A browser that lacks the format gives a PNG instead.
  if (blob.type !== `image/${format}`) throw new Error("this browser has no encoder for it");
  return new Uint8Array(await blob.arrayBuffer());
}
