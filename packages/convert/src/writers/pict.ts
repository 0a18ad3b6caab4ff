import { fromScene, serialize } from "@paleopix/pict";
import { scaleScene, soleImage } from "@paleopix/scene";
import { patchRasteriserFor } from "../patch-rasteriser.js";
import type { Page, WriteContext } from "./writer.js";

export async function* writePict([page]: readonly Page[], { options, log }: WriteContext): AsyncIterable<Uint8Array> {
  const { fonts, background } = page;
  const scene = scaleScene(page.scene, page);
  const rasteriser = soleImage(scene) ? undefined : await patchRasteriserFor(page, log);
  const document = fromScene(scene, { fonts, background, rasteriser, version: options.pictVersion, limits: options.limits });
  log.addAll(document.diagnostics);
  yield serialize(document);
}
