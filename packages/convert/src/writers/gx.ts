import { createPrintFile, fromScene, type GxStream, serialize } from "@paleopix/gx-stream";
import { scaleScene } from "@paleopix/scene";
import { soleImage } from "@paleopix/scene/target";
import { patchRasteriserFor } from "../patch-rasteriser.js";
import type { Page, WriteContext } from "./writer.js";

/** One picture is a flattened shape. Several, or a page of a print file, make a print file. */
export async function* writeGx(pages: readonly Page[], { options }: WriteContext): AsyncIterable<Uint8Array> {
  const streams: GxStream[] = [];
  for (const page of pages) {
    const rasteriser = soleImage(page.scene) ? undefined : await patchRasteriserFor(page, page.log);
    const stream = fromScene(scaleScene(page.scene, page), { ...page, rasteriser });
    page.log.addAll(stream.diagnostics);
    streams.push(stream);
  }
  const isPrintFile = options.printFile || pages.length > 1 || pages[0].picture.format === "gx-print-file";
  yield serialize(isPrintFile ? createPrintFile(streams) : streams[0]);
}
