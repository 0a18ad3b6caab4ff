import type { DiagnosticLog } from "@paleopix/bytes";
import { fromIcons, fromImage, serialize } from "@paleopix/os2-bitmap";
import { type Color, type Image, TRANSPARENT, WHITE } from "@paleopix/scene";
import { rasterise } from "../rasterise.js";
import { resolutionOf } from "../size.js";
import type { Page, WriteContext } from "./writer.js";

async function pixelsOf(page: Page, background: Color, log: DiagnosticLog): Promise<Image> {
  const { width, height, limits } = page;
  const { image, diagnostics } = await rasterise(page, { width, height, background, limits });
  log.addAll(diagnostics);
  return image;
}

export async function* writeBmp([page]: readonly Page[], { options, log }: WriteContext): AsyncIterable<Uint8Array> {
  const image = await pixelsOf(page, page.background ?? WHITE, log);
  const document = fromImage(image, {
    version: options.os2Version,
    compress: options.compress,
    resolution: resolutionOf(page, options),
  });
  log.addAll(document.diagnostics);
  yield serialize(document);
}

export async function* writeIco(pages: readonly Page[], { options, log }: WriteContext): AsyncIterable<Uint8Array> {
  const images: Image[] = [];
  for (const page of pages)
    images.push(await pixelsOf(page, page.background ?? (page.scene.transparent ? TRANSPARENT : WHITE), page.log));
  const document = fromIcons(images, { version: options.os2Version, hotspot: options.hotspot });
  if (!options.hotspot)
    log.remark("quirk", 0, "this is OS/2's kind of icon, which Windows and web browsers cannot read");
  log.addAll(document.diagnostics);
  yield serialize(document);
}
