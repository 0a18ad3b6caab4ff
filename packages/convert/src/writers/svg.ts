import { renderSvg } from "@paleopix/render-svg";
import { blendRasteriserFor } from "../patch-rasteriser.js";
import type { Page, WriteContext } from "./writer.js";

export async function* writeSvg([page]: readonly Page[], { source, log }: WriteContext): AsyncIterable<Uint8Array> {
  const { bytes, diagnostics } = renderSvg(page.scene, {
    ...page,
    source,
    rasteriser: await blendRasteriserFor(page, log),
  });
  log.addAll(diagnostics);
  yield bytes;
}
