import { Budget, DecodeError, type Diagnostic, DiagnosticLog } from "@paleopix/bytes";
import { OUTPUT_FORMATS } from "./output-formats.js";
import { checkSizeOptions, isNaturalSize, outputSize } from "./size.js";
import type { ExportOptions, Picture } from "./types.js";
import { WRITERS } from "./writers/index.js";
import type { Page } from "./writers/writer.js";

/** One output file, made as its chunks are read, so that a huge picture is never whole in memory. */
export interface Export {
  /** Of the first picture, in pixels. */
  readonly width: number;
  readonly height: number;
  /** Can be read once. May throw `DecodeError`. */
  readonly chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  /** Complete once `chunks` has been read. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Writes one picture, or several for a paged format, as one file. Throws `DecodeError` if none can be drawn. */
export async function exportPictures(pictures: readonly Picture[], options: ExportOptions = {}): Promise<Export> {
  const { to = "png" } = options;
  const loadWriter = WRITERS[to];
  if (!loadWriter) throw new TypeError(`cannot write the format "${to}"`);
  if (pictures.length !== 1 && !(OUTPUT_FORMATS[to].paged && pictures.length > 1)) {
    throw new TypeError(`cannot write ${pictures.length} pictures as one ${to} file`);
  }
  checkSizeOptions(options);

  const log = new DiagnosticLog();
  const pages: Page[] = [];
  let failure: DecodeError | undefined;
  for (const picture of pictures) {
    try {
      pages.push(await drawPage(picture, options, log));
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      log.add((failure = error).diagnostic);
    }
  }
  if (failure && pages.length === 0) throw failure;
  const write = await loadWriter();
  return {
    width: pages[0].width,
    height: pages[0].height,
    chunks: write(pages, { options, log }),
    diagnostics: log.diagnostics,
  };
}

async function drawPage(picture: Picture, options: ExportOptions, log: DiagnosticLog): Promise<Page> {
  const { raster } = OUTPUT_FORMATS[options.to ?? "png"];
  const { background } = options;
  const look = options.look ?? (raster && isNaturalSize(options) ? picture.naturalLook : "smooth");
  const { scene, fonts, diagnostics } = await picture.draw({
    look,
    alpha: background !== undefined && background.a < 255,
  });
  log.addAll(diagnostics);
  // A vector file has a physical size, which no resolution changes; but PICT draws on a grid of whole pixels.
  const size = outputSize(scene, raster || options.to === "pict" ? options : { ...options, dpi: undefined });
  if (raster) Budget.from(options).checkPixels(size.width, size.height, 0);
  return { picture, scene, fonts, background, limits: options.limits, ...size };
}
