// Word 6, PowerPoint 4, Excel 5, their successors, and whatever they embed.
import { type Diagnostic, DiagnosticLog, hasSignature, printable } from "@paleopix/bytes";
import { le16, le32 } from "@paleopix/bytes/numbers";
import { readCompoundFile, type Stream } from "../binary/compound-file.js";
import { identifyDocument } from "../identify.js";
import { encrypted } from "../refusals.js";
import { findWorkbookPictures, type Located } from "./excel.js";
import { findPictures, isEmptyPict, numbered } from "./scan.js";
import type { FoundPicture, Job } from "./types.js";

const WORD_FLAGS = 10;
const WORD_ENCRYPTED = 0x0100;
const POWERPOINT_TOKEN = 12;
const POWERPOINT_ENCRYPTED = 0xf3d1c4df;
const SUMMARY = "\x05SummaryInformation";
/** An embedded object keeps its last appearance in a stream whose name starts so. The page has a picture of its own. */
const CACHES = ["\x02OlePres", "\x03PICT", "\x03PRNTPICT"];

export interface StreamPicture {
  readonly stream: Stream;
  /** In the stream; in a workbook, in its drawing group, or -1 if it is elsewhere. */
  readonly position: number;
  readonly picture: FoundPicture;
}

/** Those that no page shows come last. */
export function findInCompoundFile(bytes: Uint8Array, job: Job): FoundPicture[] {
  const file = job.log.attempt(() => readCompoundFile(bytes, job));
  // Without the file system, pictures that happen to lie in one piece can still be found.
  if (!file) return numbered(findPictures(bytes, job, "loss"));
  if (file.streams.some(isEncrypted)) job.log.loss("unsupported", 0, encrypted().diagnostic.message);
  const pictures: FoundPicture[] = [];
  for (const { picture } of findInStreams(file.streams, job)) {
    if (isEmptyPict(picture.bytes)) job.log.remark("quirk", picture.offset, `picture ${picture.id} is empty`);
    else pictures.push(picture);
  }
  const rank = ({ id, isPreview }: FoundPicture): number => (id === "thumbnail" ? 2 : Number(isPreview));
  return pictures.sort((a, b) => rank(a) - rank(b));
}

export function findInStreams(streams: readonly Stream[], job: Job): StreamPicture[] {
  let count = 0;
  return streams.flatMap((stream) => {
    const { name, offset } = stream;
    const log = new DiagnosticLog();
    const found = log.attempt(() => searchStream(stream, { ...job, log })) ?? [];
    const locate = (problem: Diagnostic): Diagnostic => ({
      ...problem,
      offset,
      message: `stream "${printable(name)}": ${problem.message}`,
    });
    job.log.addAll(log.diagnostics.map(locate));
    const isPreview = name === SUMMARY || CACHES.some((start) => name.startsWith(start));
    return found.map(({ position, picture }) => {
      const id = name === SUMMARY ? "thumbnail" : String(++count);
      const diagnostics = picture.diagnostics?.map(locate);
      return { stream, position, picture: { ...picture, id, offset, isPreview, diagnostics } };
    });
  });
}

function searchStream({ name, bytes }: Stream, job: Job): Located[] {
  if (/^(work)?book$/i.test(name)) return findWorkbookPictures(bytes, job);
  if (name === "Package" && (hasSignature(bytes, "PK") || identifyDocument(bytes))) {
    return [{ position: 0, picture: { offset: 0, bytes } }];
  }
  const pictures = findPictures(bytes, job, name === SUMMARY ? "remark" : "loss");
  return pictures.map((picture) => ({ position: picture.offset, picture }));
}

export function isEncrypted({ name, bytes }: Stream): boolean {
  if (name === "WordDocument") return (le16(bytes, WORD_FLAGS) & WORD_ENCRYPTED) !== 0;
  if (name === "Current User") return le32(bytes, POWERPOINT_TOKEN) === POWERPOINT_ENCRYPTED;
  return name === "EncryptedPackage" || name === "\x09DRMContent";
}
