import { DiagnosticLog } from "@paleopix/bytes";
import { POINTS_PER_INCH, type Rect, rectOfSize } from "@paleopix/scene/geometry";
import { FIXED_LIMIT } from "../constants.js";
import { frameOf } from "../frame-tag.js";
import type { GxPrintFile, GxStream } from "../records.js";
import { createFormat } from "./format.js";

const LETTER = rectOfSize(612, 792);

/** A print file with a page for each stream. One made by `fromScene` gets paper of its own size, any other US Letter. */
export function createPrintFile(streams: readonly GxStream[]): GxPrintFile {
  if (streams.length === 0) throw new RangeError("a print file needs at least one page");
  const log = new DiagnosticLog();
  for (const { diagnostics } of streams) log.addAll(diagnostics);
  const blocks = streams.flatMap((stream) => {
    const paper = paperOf(stream);
    return [createFormat(paper ? "Custom" : "US Letter", paper ?? LETTER), stream];
  });
  const pages = streams.map((_, index) => ({ block: 2 * index + 1 }));
  return { kind: "printFile", blocks, pages, diagnostics: log.diagnostics };
}

function paperOf({ records }: GxStream): Rect | undefined {
  const frame = frameOf(records.filter((record) => record.kind === "tag"));
  const points = (length: number, dpi: number): number => Math.min(FIXED_LIMIT - 1, (length * POINTS_PER_INCH) / dpi);
  return frame && rectOfSize(points(frame.width, frame.resolution.x), points(frame.height, frame.resolution.y));
}
