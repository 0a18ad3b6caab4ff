import { DiagnosticLog, printable } from "@paleopix/bytes";
import { identify } from "../identify.js";
import { le16, le32 } from "@paleopix/bytes/numbers";
import { findPictures, numbered } from "../scan.js";
import type { Job, Member } from "../types.js";
import { readStreams, type Stream } from "./compound-file.js";
import { findWorkbookPictures } from "./excel.js";

const WORD_FLAGS = 10;
const WORD_ENCRYPTED = 0x0100;
const POWERPOINT_TOKEN = 12;
const POWERPOINT_ENCRYPTED = 0xf3d1c4df;

/** Word 6, PowerPoint 4, Excel 5, their successors, and whatever they embed. */
export function unpackCompoundFile(bytes: Uint8Array, job: Job): Member[] {
  const streams = job.log.attempt(() => readStreams(bytes, job));
  // Without the file system, pictures that happen to lie in one piece can still be found.
  if (!streams) return numbered(findPictures(bytes, job, "loss"));
  if (streams.some(isEncrypted))
    job.log.loss("unsupported", 0, "the document is encrypted; save it without a password first");
  const members = streams.flatMap((stream) => {
    const log = new DiagnosticLog();
    const found = log.attempt(() => readStream(stream, { ...job, log })) ?? [];
    for (const problem of log.diagnostics) {
      job.log.add({
        ...problem,
        offset: stream.offset,
        message: `stream "${printable(stream.name)}": ${problem.message}`,
      });
    }
    return found.map((member) => ({ ...member, offset: stream.offset }));
  });
  const thumbnails = members.filter(({ isPreview }) => isPreview).map((member) => ({ ...member, id: "thumbnail" }));
  return [...numbered(members.filter(({ isPreview }) => !isPreview)), ...thumbnails];
}

function readStream({ name, bytes }: Stream, job: Job): Member[] {
  if (/^(work)?book$/i.test(name)) return findWorkbookPictures(bytes, job);
  if (name === "\x05SummaryInformation")
    return findPictures(bytes, job, "remark").map((member) => ({ ...member, isPreview: true }));
  if (name === "Package" && identify(bytes)) return [{ offset: 0, bytes }];
  return findPictures(bytes, job, "loss");
}

function isEncrypted({ name, bytes }: Stream): boolean {
  if (name === "WordDocument") return (le16(bytes, WORD_FLAGS) & WORD_ENCRYPTED) !== 0;
  if (name === "Current User") return le32(bytes, POWERPOINT_TOKEN) === POWERPOINT_ENCRYPTED;
  return name === "EncryptedPackage";
}

export function unpackWorksheet(bytes: Uint8Array, job: Job): Member[] {
  return numbered(findWorkbookPictures(bytes, job));
}
