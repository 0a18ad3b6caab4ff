import { fromScene, serialize } from "@paleopix/os2-metafile";
import { scaleScene } from "@paleopix/scene";
import { soleImage } from "@paleopix/scene/target";
import { patchRasteriserFor } from "../patch-rasteriser.js";
import type { Page, WriteContext } from "./writer.js";

export async function* writeMet([page]: readonly Page[], { log }: WriteContext): AsyncIterable<Uint8Array> {
  const rasteriser = soleImage(page.scene) ? undefined : await patchRasteriserFor(page, log);
  const document = fromScene(scaleScene(page.scene, page), { ...page, rasteriser });
  log.addAll(document.diagnostics);
  yield serialize(document);
}
