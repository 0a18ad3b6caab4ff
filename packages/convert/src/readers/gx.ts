import { Budget, DecodeError, type Diagnostic, DiagnosticLog, type ListedRecord } from "@paleopix/bytes";
import { findResourceForks, readResourceFork, type Resource } from "@paleopix/containers";
import {
  describe,
  detect,
  type GxDocument,
  type GxPageSummary,
  type GxSceneOptions,
  listRecords,
  parse,
  parseJob,
  toScene,
} from "@paleopix/gx-stream";
import type { PlayResult } from "@paleopix/scene";
import type { Details } from "../types.js";
import { pictReader } from "./pict.js";
import type { ReadContext, Reader, Source } from "./reader.js";

const FONT_RESOURCES = ["sfnt", "NFNT", "FONT"];

export const gxReader: Reader = {
  detect,
  read(bytes, context) {
    const document = parse(bytes, { limits: context.budget });
    const { pages } = describe(document);
    const isPrintFile = document.kind === "printFile";
    const format = isPrintFile ? "gx-print-file" : "gx";
    const log = new DiagnosticLog();
    const fork = isPrintFile ? readFork(context, document, log) : {};
    let listing: ListedRecord[] | undefined;
    const sources = pages.map(({ stream, paper, fonts }, page): Source => {
      if (page > 0) context.budget.spendPicture(stream.offset ?? 0);
      return {
        id: isPrintFile ? String(page + 1) : undefined,
        format,
        width: paper?.width,
        height: paper?.height,
        details: { paper: paper?.name, fontsNamed: fonts.join(", ") || undefined },
        bytes,
        diagnostics: stream.diagnostics,
        fonts: fork.fonts,
        records: () => recordsOfPage((listing ??= storedRecords(document, bytes.length)), pages, page),
        play: (options) => playPage(document, { ...options, index: page }, context),
      };
    });
    if (!isPrintFile) return { format, sources };
    // The document repeats the problems of its pages, which are theirs alone.
    const ofPages = new Set(pages.flatMap(({ stream }) => stream.diagnostics.map(kindAndPlace)));
    log.addAll(document.diagnostics.filter((found) => !ofPages.has(kindAndPlace(found))));
    const details = { ...fork.details, paper: pages[0].paper?.name, pages: pages.length };
    return { format, sources, details, diagnostics: log.diagnostics };
  },
};

const kindAndPlace = ({ severity, code, offset }: Diagnostic): string => `${severity} ${code} ${offset}`;

/** What a print file's resource fork adds. The pages can be drawn without it, so damage there is only remarked on. */
function readFork(
  { resourceFork, budget }: ReadContext,
  { blocks, pages }: Extract<GxDocument, { kind: "printFile" }>,
  log: DiagnosticLog,
): { details?: Details; fonts?: Uint8Array[] } {
  const fork = resourceFork && findResourceForks(resourceFork, { limits: budget }).at(0);
  if (!fork) return {};
  const { resources } = readResourceFork(fork);
  const ofType = (type: string): Resource[] => resources.filter((resource) => resource.type === type);
  if (ofType("anot").length > 0) log.loss("unsupported", 0, "the annotations in the resource fork are not drawn");
  if (ofType("frmt").length > blocks.filter(({ kind }) => kind === "format").length) {
    log.loss("unsupported", 0, "the resource fork has further page formats, so some pages may have the wrong paper");
  }
  const jobData = ofType("job ").at(0)?.data;
  const job = jobData && new DiagnosticLog().attempt(() => parseJob(jobData));
  if (jobData && !job) log.remark("malformed", 0, "the print job is damaged, so the document's name is unknown");
  if (job && job.pageCount > pages.length) {
    log.loss("truncated", 0, `the print job has ${job.pageCount} pages, but the file holds ${pages.length}`);
  }
  return {
    details: job && { document: job.document, application: job.application, user: job.user, printer: job.printer },
    fonts: resources.some(({ type }) => FONT_RESOURCES.includes(type)) ? [fork] : undefined,
  };
}

/** The listing is of the file as it would be written, which has a directory even if this one was cut before it. */
function storedRecords(document: GxDocument, size: number): ListedRecord[] {
  return listRecords(document).filter(({ offset }) => offset < size);
}

/** A page's stream with what lies before it in the file. The last page gets the directory too. */
function recordsOfPage(
  listing: readonly ListedRecord[],
  pages: readonly GxPageSummary[],
  page: number,
): ListedRecord[] {
  const lastOffsets = pages.map(({ stream }) => stream.records.at(-1)?.offset ?? stream.offset ?? 0);
  const own = lastOffsets[page];
  const after = lastOffsets.reduce((latest, offset) => (offset < own ? Math.max(latest, offset) : latest), -1);
  const isLast = lastOffsets.every((offset) => offset <= own);
  return listing.filter(({ offset }) => offset > after && (isLast || offset <= own));
}

const NOT_YET_DRAWN: PlayResult = {
  scene: { width: 1, height: 1, resolution: { x: 72, y: 72 }, children: [] },
  diagnostics: [],
};

/** A PICT may have to load decoders, which takes time, so a page that holds some is played again once they are drawn. */
async function playPage(document: GxDocument, options: GxSceneOptions, context: ReadContext): Promise<PlayResult> {
  const wanted: Uint8Array[] = [];
  const note = (data: Uint8Array): PlayResult => {
    wanted.push(data);
    return NOT_YET_DRAWN;
  };
  const first = toScene(document, { ...options, playQuickDraw: note });
  if (wanted.length === 0) return first;
  const budget = Budget.from(options);
  const drawn: PlayResult[] = [];
  for (const data of wanted) {
    try {
      budget.spendPicture(0);
      const [source] = (await pictReader.read(data, { ...context, budget, resourceFork: undefined })).sources;
      const { scene, diagnostics } = await source.play({ look: options.look, fonts: options.fonts, limits: budget });
      drawn.push({ scene, diagnostics: [...source.diagnostics, ...diagnostics] });
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      drawn.push({ ...NOT_YET_DRAWN, diagnostics: [error.diagnostic] });
      if (error.diagnostic.code === "limit-exceeded") break;
    }
  }
  let next = 0;
  return toScene(document, { ...options, playQuickDraw: () => drawn[next++] ?? NOT_YET_DRAWN });
}
