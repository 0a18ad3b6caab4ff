import { fromScene, serialize } from "@paleopix/bpicture";
import { scaleScene } from "@paleopix/scene";
import { soleImage } from "@paleopix/scene/target";
import { patchRasteriserFor } from "../patch-rasteriser.js";
import type { Page, WriteContext } from "./writer.js";

export async function* writeBPicture([page]: readonly Page[], context: WriteContext): AsyncIterable<Uint8Array> {
  const { fonts, background } = page;
  const scene = scaleScene(page.scene, page);
  const rasteriser = soleImage(scene) ? undefined : await patchRasteriserFor(page, context.log);
  const document = fromScene(scene, { fonts, background, rasteriser, limits: page.limits });
  context.log.addAll(document.diagnostics);
  yield serialize(document);
}
