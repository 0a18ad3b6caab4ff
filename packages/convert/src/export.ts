import { Budget, DecodeError, type Diagnostic, DiagnosticLog, type OwnBytes } from "@paleopix/bytes";
import { checked, type Given } from "./options.js";
import { originText } from "./origin.js";
import { OUTPUT_FORMATS } from "./output-formats.js";
import { pauseFor } from "./pause.js";
import { limitsForPicture } from "./picture-limits.js";
import { isNaturalSize, outputSize } from "./size.js";
import type { ExportOptions, Picture } from "./types.js";
import { WRITERS } from "./writers/index.js";
import type { Page } from "./writers/writer.js";

/** One output file, made as its chunks are read, so that a huge picture is never whole in memory. */
export interface Export {
  /** Of the first picture, in pixels. */
  readonly width: number;
  readonly height: number;
  /** Can be read once. May throw `DecodeError`. */
  readonly chunks: AsyncIterable<OwnBytes> | Iterable<OwnBytes>;
  /** Complete once `chunks` has been read. */
  readonly diagnostics: readonly Diagnostic[];
  /** For each picture that was given, in the same order. Complete once `chunks` has been read. */
  readonly accounts: readonly PictureAccount[];
}

/** What became of one picture of an output file. */
export interface PictureAccount {
  /** False if it could not be drawn, and the file lacks it. */
  readonly included: boolean;
  /** Its own problems, and those of the output file as a whole. Never another picture's. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Writes one picture, or several for a paged format, as one file. Throws `DecodeError` if none can be drawn. */
export async function exportPictures(pictures: readonly Picture[], given: Given<ExportOptions> = {}): Promise<Export> {
  const options = checked<ExportOptions>(given);
  const pause = pauseFor(options.signal);
  const { to = "png" } = options;
  const loadWriter = WRITERS[to];
  if (pictures.length !== 1 && !(OUTPUT_FORMATS[to].paged && pictures.length > 1)) {
    throw new TypeError(`cannot write ${pictures.length} pictures as one ${to} file`);
  }

  const log = new DiagnosticLog();
  const logs = pictures.map(() => new DiagnosticLog());
  const pages: Page[] = [];
  let failure: DecodeError | undefined;
  for (const [index, picture] of pictures.entries()) {
    await pause();
    try {
      pages.push(await drawPage(picture, options, logs[index]));
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      failure = DecodeError.from({ ...error.diagnostic, picture: picture.id });
      logs[index].add(failure.diagnostic);
    }
  }
  if (failure && pages.length === 0) throw failure;
  const source = originText(options.sourceName, pictures.length === 1 ? pictures[0].id : undefined);
  const write = await loadWriter();
  const diagnostics = logs.flatMap((own) => own.diagnostics);
  const included = new Set(pages.map((page) => page.log));
  const accounts = logs.map((own) => ({ included: included.has(own), diagnostics: own.diagnostics }));

  async function* chunks(): AsyncIterable<OwnBytes> {
    await pause();
    // With one page, whatever the writer reports is that page's.
    const written = write(pages, { options, source, log: pages.length === 1 ? pages[0].log : log });
    for await (const chunk of written) {
      // No writer uses shared memory.
      yield chunk as OwnBytes;
      await pause();
    }
    diagnostics.length = 0;
    for (const [index, account] of accounts.entries()) {
      const own = account.diagnostics.map((found) => ({ ...found, picture: pictures[index].id }));
      diagnostics.push(...own);
      account.diagnostics = account.included ? [...own, ...log.diagnostics] : own;
    }
    diagnostics.push(...log.diagnostics);
  }
  return { width: pages[0].width, height: pages[0].height, chunks: chunks(), diagnostics, accounts };
}

export async function drawPage(picture: Picture, options: ExportOptions, log: DiagnosticLog): Promise<Page> {
  const { raster } = OUTPUT_FORMATS[options.to ?? "png"];
  const { background } = options;
  const flat = raster && isNaturalSize(options);
  const look = options.look ?? (flat ? picture.naturalLook : "smooth");
  const { diagnostics, ...drawing } = await picture.draw({
    look,
    flat,
    alpha: background !== undefined && background.a < 255,
  });
  log.addAll(diagnostics);
  const page = { background, limits: limitsForPicture(options.limits, drawing.storedSize), log, ...drawing };
  const scene = options.trim ? await (await import("./trim.js")).trimmed(page) : page.scene;
  // A vector file has a physical size, which no resolution changes; but PICT draws on a grid of whole pixels.
  const size = outputSize(scene, raster || options.to === "pict" ? options : { ...options, dpi: undefined });
  if (raster) Budget.from(options).checkPixels(size.width, size.height, 0);
  return Object.assign(page, { picture, scene }, size);
}
