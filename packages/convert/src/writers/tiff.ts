import { renderBands } from "@paleopix/render-pixels";
import { paintersFor } from "../rasteriser.js";
import { resolutionOf } from "../size.js";
import { tiffHeader } from "./tiff-directory.js";
import { packStrips } from "./tiff-strips.js";
import type { Page, WriteContext } from "./writer.js";

export async function* writeTiff([page]: readonly Page[], context: WriteContext): AsyncIterable<Uint8Array> {
  const { options, source, log } = context;
  const rendering = renderBands(page.scene, { ...page, ...(await paintersFor(page, log)) });
  const pixels = await packStrips(rendering);
  log.addAll(rendering.diagnostics);
  const resolution = resolutionOf(page, options);
  yield tiffHeader(pixels, { resolution, iccProfile: page.scene.iccProfile, source });
  yield* pixels.strips;
}
