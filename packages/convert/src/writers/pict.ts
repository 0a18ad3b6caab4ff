import { fromImage, fromScene, type PictDocument, serialize } from "@paleopix/pict";
import { scaleScene } from "@paleopix/scene";
import { soleImage } from "@paleopix/scene/target";
import { patchRasteriserFor } from "../patch-rasteriser.js";
import { rasterise } from "../rasterise.js";
import { resolutionOf } from "../size.js";
import type { Page, WriteContext } from "./writer.js";

export async function* writePict([page]: readonly Page[], context: WriteContext): AsyncIterable<Uint8Array> {
  const document = await documentOf(page, context);
  context.log.addAll(document.diagnostics);
  yield serialize(document);
}

async function documentOf(page: Page, { options, log }: WriteContext): Promise<PictDocument> {
  const { scene, fonts, background, width, height, limits } = page;
  const { pictVersion: version } = options;
  const isBitmap = soleImage(scene) !== undefined;
  if (isBitmap && (width !== scene.width || height !== scene.height)) {
    // Scaling the scene would only stretch the image, and leave its pixels as they were.
    const { image, diagnostics } = await rasterise(page, { width, height, background, limits });
    log.addAll(diagnostics);
    const resolution = resolutionOf(page, options);
    return fromImage(image, { resolution, version, background, limits, iccProfile: scene.iccProfile });
  }
  const rasteriser = isBitmap ? undefined : await patchRasteriserFor(page, log);
  return fromScene(scaleScene(scene, page), {
    fonts,
    background,
    rasteriser,
    version,
    limits,
  });
}
