// Word, PowerPoint and Excel 97 to 2004.
import { DiagnosticLog, printable } from "@paleopix/bytes";
import { findInStreams, isEncrypted } from "../find/compound.js";
import { encrypted, notADocument, notUnderstood, refusalFor, tooOld } from "../refusals.js";
import type { DocumentJob, DocumentPicture, Structure } from "../types.js";
import { summarise, UNUSED } from "../uses.js";
import { type CompoundFile, readCompoundFile, type Stream, topEntries } from "./compound-file.js";
import { readWorkbook } from "./excel.js";
import type { Layout, Slot, TopStreams } from "./layout.js";
import { readPresentation } from "./powerpoint.js";
import { pngBlip } from "./store.js";
import { readWordDocument } from "./word.js";
import { writeCompoundFile } from "./write-compound-file.js";

const SIGNATURE_NAMES = ["_signatures", "_xmlsignatures"];

export function readBinaryDocument(bytes: Uint8Array, job: DocumentJob): Structure {
  const file = readWholeFile(bytes, job);
  const top = topEntries(file);
  const streams = file.streams.filter(({ entry }) => top.has(entry));
  if (streams.some(isEncrypted)) throw encrypted();
  const layout = readLayout(new Map(streams.map((stream) => [stream.name.toLowerCase(), stream])), job);
  const slots = picturesOf(layout, file, job);
  return {
    format: layout.format,
    pictures: [...slots.keys()],
    isSigned: [...top.values()].some((name) => SIGNATURE_NAMES.includes(name)),
    pngs: () => [...layout.pngs],
    rewrite(replacements) {
      const blips = new Map([...replacements].map(([picture, { png }]) => [slots.get(picture)!, pngBlip(png)]));
      const changed = layout.rewrite(blips);
      const contents = file.streams.map((stream) => ({ ...stream, bytes: changed.get(stream) ?? stream.bytes }));
      const copy = writeCompoundFile({ ...file, streams: contents });
      if (!haveSameBytes(readWholeFile(copy, job).streams, contents)) {
        throw notUnderstood(0, "the streams of the copy did not read back as they were written");
      }
      return copy;
    },
  };
}

function readWholeFile(bytes: Uint8Array, job: DocumentJob): CompoundFile {
  const log = new DiagnosticLog();
  const file = log.attempt(() => readCompoundFile(bytes, { ...job, log }));
  const [damage] = log.diagnostics;
  if (file && !damage) return file;
  throw refusalFor(damage);
}

function haveSameBytes(a: readonly Stream[], b: readonly Stream[]): boolean {
  const isSame = ({ bytes }: Stream, index: number): boolean => {
    const other = b[index].bytes;
    if (bytes.length !== other.length) return false;
    for (let at = 0; at < bytes.length; at++) if (bytes[at] !== other[at]) return false;
    return true;
  };
  return a.length === b.length && a.every(isSame);
}

function readLayout(streams: TopStreams, { budget }: DocumentJob): Layout {
  const word = streams.get("worddocument");
  if (word) return readWordDocument(word, streams, budget);
  const presentation = streams.get("powerpoint document");
  if (presentation) return readPresentation(presentation, streams, budget);
  const workbook = streams.get("workbook") ?? streams.get("book");
  if (workbook) return readWorkbook(workbook, budget);
  throw streams.has("pp40") ? tooOld("a file of PowerPoint 4") : notADocument();
}

/** Pairs what a search of the streams finds with what the structure leads to, and reports whatever has no partner. */
function picturesOf(layout: Layout, file: CompoundFile, job: DocumentJob): Map<DocumentPicture, Slot> {
  const keyOf = ({ stream, position }: Slot): string => `${stream.entry} ${position}`;
  const unmatched = new Map(layout.slots.map((slot) => [keyOf(slot), slot]));
  const usages = summarise(layout.uses);
  const pictures = new Map<DocumentPicture, Slot>();
  const searchLog = new DiagnosticLog();

  for (const found of findInStreams(file.streams, { ...job, log: searchLog })) {
    const { id, offset, bytes, diagnostics = [] } = found.picture;
    const slot = unmatched.get(keyOf(found));
    unmatched.delete(keyOf(found));
    if (slot) {
      const problems = slot.warning ? [...diagnostics, slot.warning] : diagnostics;
      const usage = usages.get(slot) ?? UNUSED;
      pictures.set({ id, offset, bytes, takesSvg: false, diagnostics: problems, ...usage }, slot);
    } else if (layout.suspects.includes(found.stream)) {
      const message = `picture ${printable(id)} is stored in a way that cannot be rewritten, and is left as it is`;
      job.log.loss("unsupported", offset, message, { picture: id, remedy: "convert" });
    }
  }
  const limit = searchLog.diagnostics.find((problem) => problem.limit);
  if (limit) throw refusalFor(limit);
  for (const { stream, position } of unmatched.values()) {
    const where = `at byte ${position} of the stream "${printable(stream.name)}"`;
    job.log.loss("malformed", stream.offset, `the picture ${where} is damaged, and is left as it is`);
  }
  return pictures;
}
