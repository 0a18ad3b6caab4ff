import { streamPng } from "@paleopix/png";
import { renderBands } from "@paleopix/render-pixels";
import { paintersFor } from "../rasteriser.js";
import { resolutionOf } from "../size.js";
import type { Page, WriteContext } from "./writer.js";

export async function* writePng(
  [page]: readonly Page[],
  { options, source, log }: WriteContext,
): AsyncIterable<Uint8Array> {
  const rendering = renderBands(page.scene, {
    ...page,
    ...(await paintersFor(page, log)),
  });
  yield* streamPng(rendering, { resolution: resolutionOf(page, options), iccProfile: page.scene.iccProfile, source });
  log.addAll(rendering.diagnostics);
}
