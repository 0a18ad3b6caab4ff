import { type PdfPage, renderPdf } from "@paleopix/render-pdf";
import { blendRasteriserFor } from "../patch-rasteriser.js";
import type { Page, WriteContext } from "./writer.js";

export async function* writePdf(pages: readonly Page[], { options, source }: WriteContext): AsyncIterable<Uint8Array> {
  const prepared: PdfPage[] = [];
  for (const page of pages) prepared.push({ ...page, rasteriser: await blendRasteriserFor(page, page.log) });
  const { pdfa } = options;
  const ownName = pages.length === 1 ? pages[0].picture.name : undefined;
  const title = options.title ?? (pdfa ? ownName || options.sourceName || "Picture" : undefined);
  const { bytes, pageDiagnostics = [] } = renderPdf(prepared, { source, title, pdfa });
  for (const [index, diagnostics] of pageDiagnostics.entries()) pages[index].log.addAll(diagnostics);
  yield bytes;
}
