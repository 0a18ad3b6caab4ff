// What the Be containers hold that is not a file of its own: archived pictures, and the pages of print jobs.
import {
  type BPictureDocument,
  type BPictureRecord,
  listRecords,
  parse,
  parseArchive,
  toScene,
} from "@paleopix/bpicture";
import { type Budget, DiagnosticLog } from "@paleopix/bytes";
import type { ArchivedPicture, Member, SpoolPage } from "@paleopix/containers";
import { rectOfSize, roundOutRect } from "@paleopix/scene/geometry";
import { inDrawingUnits, zoomed, zoomOf } from "./be-print-scale.js";
import { bpictureSource } from "../readers/bpicture.js";
import type { Contents, Source } from "../readers/reader.js";

export function readBeMember(member: Member, budget: Budget): Contents {
  return member.archive ? readArchive(member, member.archive, budget) : readSpoolPage(member, member.page!, budget);
}

function readArchive({ bytes, offset }: Member, archive: ArchivedPicture, budget: Budget): Contents {
  // A source's offsets count from its own bytes.
  const moved = (picture: ArchivedPicture): ArchivedPicture => ({
    ...picture,
    offset: picture.offset - offset,
    subpictures: picture.subpictures.map(moved),
  });
  return { format: "bmessage", sources: [bpictureSource(parseArchive(moved(archive), { limits: budget }), bytes)] };
}

/** A page is played as one picture, which draws each of the job's pictures at its place in the printable area. */
export function readSpoolPage(member: Member, page: SpoolPage, budget: Budget): Contents {
  const log = new DiagnosticLog();
  const zoom = zoomOf(page, log);
  const paper = page.paper && inDrawingUnits(page.paper, page.paper, zoom);
  const printable = page.printable ? inDrawingUnits(page.printable, page.paper, zoom) : paper;
  if (!paper) log.remark("quirk", 0, "the print job names no paper, so the page is as large as its drawing");
  const left = (printable?.left ?? 0) - (paper?.left ?? 0);
  const top = (printable?.top ?? 0) - (paper?.top ?? 0);
  const records: BPictureRecord[] = [];
  if (printable) {
    const bounds = roundOutRect(
      rectOfSize(printable.right - printable.left, printable.bottom - printable.top, left, top),
    );
    records.push({ kind: "setClippingRects", bounds, rects: [bounds] });
  }
  const subpictures: BPictureDocument[] = [];
  for (const { where, bytes, offset } of page.pictures) {
    const origin = offset - member.offset;
    const picture = log.attempt(() => parse(bytes, { limits: budget, origin }));
    if (!picture) continue;
    log.addAll(picture.diagnostics);
    const token = subpictures.push(picture) - 1;
    records.push({ kind: "drawPicture", offset: origin, where: { x: left + where.x, y: top + where.y }, token });
  }
  const document = { bigEndian: subpictures.at(0)?.bigEndian, subpictures, records, diagnostics: log.diagnostics };
  const frame = paper && rectOfSize(Math.round(paper.right - paper.left), Math.round(paper.bottom - paper.top));
  const source: Source = {
    ...bpictureSource(document, member.bytes),
    records: () => subpictures.flatMap(listRecords),
    play: (options) => zoomed(toScene(document, { ...options, frame }), zoom),
  };
  const embedded = page.pictures.map(({ bytes }, index) => ({ id: String(index + 1), extension: "bpicture", bytes }));
  return { format: "be-spool", sources: [source], embedded: () => embedded };
}
