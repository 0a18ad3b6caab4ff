import { streamPng } from "@paleopix/png";
import { renderBands } from "@paleopix/render-pixels";
import { paintersFor } from "../rasteriser.js";
import { resolutionOf } from "../size.js";
import type { Page, WriteContext } from "./writer.js";

export async function* writePng(
  [page]: readonly Page[],
  { options, source, log }: WriteContext,
): AsyncIterable<Uint8Array> {
  const { scene, fonts, width, height, background, limits } = page;
  const painters = await paintersFor(page, log);
  const rendering = renderBands(scene, { fonts, width, height, background, limits, ...painters });
  yield* streamPng(rendering, { resolution: resolutionOf(page, options), iccProfile: scene.iccProfile, source });
  log.addAll(rendering.diagnostics);
}
