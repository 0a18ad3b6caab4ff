// JPEG and WebP, which Canvas encodes.
import { encodeWithCanvas } from "#canvas";
import { DecodeError } from "@paleopix/bytes";
import { type Color, WHITE } from "@paleopix/scene";
import { flattenColor } from "@paleopix/scene/image";
import { rasterise } from "../rasterise.js";
import { resolutionOf } from "../size.js";
import { withJpegFacts } from "./jpeg-facts.js";
import type { Page, WriteContext } from "./writer.js";

const DEFAULT_QUALITY = 90;
const MAX_SIDE = { jpeg: 65_500, webp: 16_383 };

export async function* writeJpeg([page]: readonly Page[], context: WriteContext): AsyncIterable<Uint8Array> {
  // JPEG has no alpha, so anything see-through lies on white.
  const jpeg = await encode(page, "jpeg", flattenColor(page.background ?? WHITE), context);
  yield withJpegFacts(jpeg, resolutionOf(page, context.options), page.scene.iccProfile);
}

export async function* writeWebp([page]: readonly Page[], context: WriteContext): AsyncIterable<Uint8Array> {
  if (page.scene.iccProfile) context.log.remark("approximated", 0, "the colour profile is left out of a WebP file");
  yield await encode(page, "webp", page.background, context);
}

async function encode(
  page: Page,
  format: "jpeg" | "webp",
  background: Color | undefined,
  { options, log }: WriteContext,
): Promise<Uint8Array> {
  const { width, height, limits } = page;
  if (Math.max(width, height) > MAX_SIDE[format]) {
    const problem = `a ${format} file has at most ${MAX_SIDE[format]} pixels on a side, not ${width} x ${height}`;
    throw new DecodeError("unsupported", 0, problem);
  }
  const { image, diagnostics } = await rasterise(page, { width, height, background, limits });
  log.addAll(diagnostics);
  try {
    return await encodeWithCanvas(image, format, options.quality ?? DEFAULT_QUALITY);
  } catch (error) {
    throw new DecodeError("unsupported", 0, `${format} cannot be written: ${(error as Error).message}`);
  }
}
