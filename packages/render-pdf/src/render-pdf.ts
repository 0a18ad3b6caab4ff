import { concatBytes, type Diagnostic, DiagnosticLog, type OwnBytes, toLatin1 } from "@paleopix/bytes";
import { type RenderOptions, type Scene, type SceneNode, solid } from "@paleopix/scene";
import { insetRect, POINTS_PER_INCH, rectOfSize, rectRegion, scaling } from "@paleopix/scene/geometry";
import { lowerToSeparableBlends, viewportOf } from "@paleopix/scene/target";
import { Content } from "./content.js";
import type { Shared } from "./context.js";
import { EmbeddedFonts } from "./fonts.js";
import { HiddenFonts } from "./hidden-fonts.js";
import { Images } from "./images.js";
import { drawNodes } from "./nodes.js";
import { declareArchival, nameSource, nameTitle } from "./metadata.js";
import { Objects } from "./objects.js";
import { createDocument } from "./pdfkit.js";

/** A scene with options of its own, which outrank those of the file. */
export interface PdfPage extends RenderOptions {
  readonly scene: Scene;
}

/** The options of `renderPdf`. */
export interface PdfOptions extends RenderOptions {
  /** What the pictures were made from. It becomes the file's subject. */
  readonly source?: string;
  readonly title?: string;
  /** Write PDF/A-2b. It may not rely on the viewer's fonts, so text needs `fonts`. */
  readonly pdfa?: boolean;
}

/** A PDF file, and what had to be approximated in it. */
export interface PdfResult {
  readonly bytes: OwnBytes;
  readonly diagnostics: readonly Diagnostic[];
  /** The same, for each page by itself. */
  readonly pageDiagnostics?: readonly (readonly Diagnostic[])[];
}

// Viewers refuse a longer side, so a larger page is measured in units of several points.
const MAX_PAGE_SIDE = 14_400;
// PDF/A forbids a shorter side, so a smaller picture gets a margin.
const MIN_ARCHIVAL_PAGE_SIDE = 3;

/** Draws each scene on a page of its physical size, scaled by any `width` or `height`. Equal input gives equal bytes. */
export function renderPdf(pages: readonly (Scene | PdfPage)[], options: PdfOptions = {}): PdfResult {
  if (pages.length === 0) throw new RangeError("a PDF file needs at least one page");
  const chunks: Uint8Array[] = [];
  const document = createDocument((chunk) => chunks.push(chunk));
  if (options.source !== undefined) nameSource(document, options.source);
  const { pdfa: isArchival = false, title = isArchival ? (options.source ?? "Picture") : undefined } = options;
  if (title !== undefined) nameTitle(document, title);
  const objects = new Objects(document);
  const shared: Omit<Shared, "log"> = {
    objects,
    images: new Images(objects, isArchival),
    isArchival,
    embeddedFonts: new EmbeddedFonts(document),
    hiddenFonts: new HiddenFonts(objects),
  };
  const pageDiagnostics = pages.map((page) => {
    const log = new DiagnosticLog();
    addPage({ ...options, ...("scene" in page ? page : { scene: page }) }, { ...shared, log });
    return log.diagnostics;
  });
  shared.hiddenFonts.finish();
  if (isArchival) declareArchival(objects);
  document.end();
  const log = new DiagnosticLog();
  log.addAll(pageDiagnostics.flat());
  return { bytes: concatBytes(chunks), diagnostics: log.diagnostics, pageDiagnostics };
}

function addPage(page: PdfPage, shared: Shared): void {
  const { scene, diagnostics } = lowerToSeparableBlends(page.scene, page);
  shared.log.addAll(diagnostics);
  const viewport = viewportOf(scene, page);
  const pointsWide = (viewport.width * POINTS_PER_INCH) / scene.resolution.x;
  const pointsHigh = (viewport.height * POINTS_PER_INCH) / scene.resolution.y;
  const userUnit = Math.ceil(Math.max(pointsWide, pointsHigh) / MAX_PAGE_SIDE);
  const width = pointsWide / userUnit;
  const height = pointsHigh / userUnit;
  const { document } = shared.objects;
  const leastSide = shared.isArchival ? MIN_ARCHIVAL_PAGE_SIDE : 0;
  const size = [Math.max(leastSide, width), Math.max(leastSide, height)] as const;
  document.addPage({ size, userUnit, margin: 0 });

  // pdfkit has begun the page by turning y downwards.
  const content = new Content([1, 0, 0, -1, 0, size[1]]);
  content.transform(scaling(width / scene.width, height / scene.height));
  const area = insetRect(rectOfSize(scene.width, scene.height), -1);
  const paper: SceneNode = { kind: "shape", geometry: rectRegion(area), paint: solid(viewport.background) };
  const context = { ...shared, content, area, fonts: page.fonts, iccProfile: scene.iccProfile };
  drawNodes([...(viewport.background.a > 0 ? [paper] : []), ...scene.children], {
    ...context,
    toPixels: viewport.transform,
  });
  document.addContent(toLatin1(`${content.toString()}\n`));
  Object.assign(document.page.resources.data, content.resources);
  // Without this a viewer may blend in CMYK.
  document.page.dictionary.data.Group = { S: "Transparency", CS: "DeviceRGB" };
}
