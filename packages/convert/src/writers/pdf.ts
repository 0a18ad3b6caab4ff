import { type PdfPage, renderPdf } from "@paleopix/render-pdf";
import { blendRasteriserFor } from "../patch-rasteriser.js";
import type { Page, WriteContext } from "./writer.js";

export async function* writePdf(pages: readonly Page[], { source, log }: WriteContext): AsyncIterable<Uint8Array> {
  const prepared: PdfPage[] = [];
  for (const page of pages) prepared.push({ ...page, rasteriser: await blendRasteriserFor(page, page.log) });
  const { bytes, diagnostics } = renderPdf(prepared, { source });
  log.addAll(diagnostics);
  yield bytes;
}
