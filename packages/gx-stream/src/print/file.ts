// The data fork of a print file: a header, formats and streams, then the page directory.
import { type Budget, ByteReader, ByteWriter, DecodeError, DiagnosticLog, type OwnBytes } from "@paleopix/bytes";
import { walkRecords } from "../layout/frame.js";
import type { GxPrintFile, GxStream, PageFormat, PrintBlock } from "../records.js";
import { readStream, writeStream } from "../stream.js";
import { VERSION_1 } from "./collection.js";
import { ENTRY_BYTES, FILE_HEADER_BYTES, LOCATION_BYTES, readDirectory, searchForPages } from "./directory.js";
import { hasFormatAt, pageFormat } from "./format.js";
import { reportStrayData } from "./stray-data.js";

export function readPrintFile(bytes: Uint8Array, budget: Budget): GxPrintFile {
  const log = new DiagnosticLog();
  const stated = readDirectory(bytes);
  const directory = stated ?? searchForPages(bytes, budget);
  if (directory.pages.length === 0) throw new DecodeError("truncated", bytes.length, "the print file holds no page");
  budget.check("maxPictures", directory.pages.length, directory.offset, "the number of pages");
  const blocks: PrintBlock[] = [];
  const blockAt = new Map<number, number>();
  let position = FILE_HEADER_BYTES;
  const inOrder = [...new Map(directory.pages.map((page) => [page.start, page])).values()].sort(
    (one, other) => one.start - other.start,
  );
  for (const [index, { start, end: statedEnd }] of inOrder.entries()) {
    const walk = walkRecords(bytes.subarray(0, inOrder.at(index + 1)?.start ?? directory.offset), start);
    const end = walk.isWhole ? Math.max(walk.end, statedEnd) : statedEnd;
    if (end > statedEnd)
      log.loss("malformed", directory.offset, "the page directory states too small a size for a page");
    readGap(bytes.subarray(position, start), position, blocks, budget, log);
    blockAt.set(start, blocks.length);
    blocks.push(readStream(bytes.subarray(start, end), start, budget));
    position = end;
  }
  readGap(bytes.subarray(position, directory.offset), position, blocks, budget, log);
  const pages = directory.pages.map(({ start, extra }) => ({ block: blockAt.get(start)!, extra }));
  if (pages.some(({ extra }) => extra?.some((byte) => byte !== 0))) {
    log.remark("quirk", directory.offset, "the page directory has fields of unknown meaning, which are ignored");
  }
  const streams = blocks.filter((block) => block.kind === "stream");
  // A last page that ends early has said why the directory after it is lost.
  const endsEarly = streams.at(-1)!.diagnostics.some(({ code }) => code === "truncated");
  if (!stated && !endsEarly) {
    const problem =
      "the page directory is missing or damaged, so the pages were found by searching and some may be lost";
    log.loss("truncated", 4, problem);
  }
  reportStrayData(blocks, bytes.length, log);
  for (const { diagnostics } of streams) log.addAll(diagnostics);
  return { kind: "printFile", blocks, pages, trailing: directory.trailing, diagnostics: log.diagnostics };
}

/** Splits the bytes between two streams into formats and other data. */
function readGap(gap: Uint8Array, origin: number, blocks: PrintBlock[], budget: Budget, log: DiagnosticLog): void {
  let dataStart = 0;
  const endData = (end: number): void => {
    if (end > dataStart) blocks.push({ kind: "data", offset: origin + dataStart, data: gap.subarray(dataStart, end) });
  };
  for (let start = 0; start < gap.length; start++) {
    if (gap[start + 1] !== 1 || !hasFormatAt(gap, start)) continue;
    const reader = new ByteReader(gap.subarray(start), { origin: origin + start });
    const format = new DiagnosticLog().attempt(() => pageFormat.read(reader));
    budget.spendWork(reader.position, origin + start);
    if (!format) {
      log.loss("malformed", origin + start, "a page format is damaged, so a page may have the wrong paper size");
      continue;
    }
    endData(start);
    blocks.push(format);
    dataStart = start + reader.position;
    start = dataStart - 1;
  }
  endData(gap.length);
}

export function writeBlock(writer: ByteWriter, block: PrintBlock): void {
  if (block.kind === "stream") writeStream(writer, block);
  else if (block.kind === "format") pageFormat.write(writer, block);
  else writer.bytes(block.data);
}

export function writePrintFile({ blocks, pages, trailing }: GxPrintFile): OwnBytes {
  const writer = new ByteWriter().u32(VERSION_1).u32(0);
  const places = blocks.map((block) => {
    const start = writer.length;
    writeBlock(writer, block);
    return { start, size: writer.length - start };
  });
  writer.patchU32(4, writer.length).u32(pages.length);
  for (const { block, extra = new Uint8Array(ENTRY_BYTES - LOCATION_BYTES) } of pages) {
    writer.u32(places[block].size).u32(places[block].start).bytes(extra);
  }
  return writer.bytes(trailing ?? []).toBytes();
}

/** One page of a document. A bare stream is a page with no format. */
export interface GxPage {
  readonly stream: GxStream;
  readonly format?: PageFormat;
}

export function pageOf({ blocks, pages }: GxPrintFile, index: number): GxPage {
  const at = pages.at(index)?.block ?? -1;
  const stream = blocks[at] as PrintBlock | undefined;
  if (stream?.kind !== "stream") throw new RangeError(`the print file has no page with index ${index}`);
  for (let before = at - 1; before >= 0; before--) {
    const format = blocks[before];
    if (format.kind === "format") return { stream, format };
  }
  return { stream };
}
