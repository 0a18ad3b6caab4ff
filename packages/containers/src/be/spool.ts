// A print job: its settings as a BMessage, then for each page the pictures that were drawn on it.
import { ByteReader, DecodeError } from "@paleopix/bytes";
import type { Job, Member, PageRect, SpoolPage } from "../types.js";
import { type Message, readMessage, valueOf } from "./message.js";
import { spoolSettingsStart } from "./signatures.js";

const PACKED_HEADER_BYTES = 28;
const PACKED_PAGE_HEADER_BYTES = 52;
const RECT_BYTES = 16;
const PICTURE_VERSIONS = [1, 2];
const STEPS_PER_PICTURE = 8;

export function unpackSpool(bytes: Uint8Array, job: Job): Member[] {
  const start = spoolSettingsStart(bytes)!;
  const reader = new ByteReader(bytes, { littleEndian: bytes[1] === 0 });
  const pageCount = reader.skip(4).u32();
  const settings = readMessage({ bytes: bytes.subarray(start), offset: start }, job);
  const setup = {
    paper: rectOf(settings, "paper_rect"),
    printable: rectOf(settings, "printable_rect"),
    scale: valueOf(settings, "scale", 4)?.f32(),
  };
  // Alignment adds as much to a page's header as to the file's.
  const pageHeaderBytes = PACKED_PAGE_HEADER_BYTES + start - PACKED_HEADER_BYTES;
  const members: Member[] = [];
  const readPage = (): boolean => {
    const { offset } = reader;
    job.budget.spendWork(STEPS_PER_PICTURE, offset);
    const pictures: SpoolPage["pictures"][number][] = [];
    const count = reader.take(pageHeaderBytes).u32();
    const isWhole = job.log.attempt(() => {
      while (pictures.length < count) {
        const where = { x: reader.f32(), y: reader.f32() };
        // The rectangle is of no use: the picture clips itself, and Haiku writes garbage here.
        const at = reader.skip(RECT_BYTES).offset;
        const end = endOfPicture(bytes, at, job);
        pictures.push({ where, offset: at, bytes: bytes.subarray(at, end) });
        reader.seek(Math.min(end, bytes.length)).require(Math.max(0, end - bytes.length));
      }
      return true;
    });
    if (!isWhole && pictures.length === 0) return false;
    const page = { ...setup, pictures };
    members.push({ id: String(members.length + 1), offset, bytes: bytes.subarray(offset, reader.offset), page });
    return isWhole === true;
  };
  job.log.attempt(() => {
    reader.seek(start + settings.length);
    while (members.length < pageCount && reader.remaining >= pageHeaderBytes) {
      const isWhole = readPage();
      if (!isWhole) break;
    }
  });
  if (members.length < pageCount) {
    job.log.loss(
      "truncated",
      reader.offset,
      `only ${members.length} of the print job's ${pageCount} pages can be read`,
    );
  } else if (reader.remaining > pageHeaderBytes) {
    job.log.loss("malformed", reader.offset, `more data follows the print job's ${pageCount} pages, and is not drawn`);
  }
  return members;
}

function rectOf(settings: Message, name: string): PageRect | undefined {
  const value = valueOf(settings, name, RECT_BYTES);
  if (!value) return undefined;
  const left = value.f32();
  const top = value.f32();
  const right = value.f32();
  const bottom = value.f32();
  const isSound = right > left && bottom > top && Number.isFinite(right - left + bottom - top);
  return isSound ? { left, top, right, bottom } : undefined;
}

/** A flattened picture states no length of its own: its sub-pictures must be passed first. */
function endOfPicture(bytes: Uint8Array, start: number, { budget }: Job): number {
  const reader = new ByteReader(bytes, { littleEndian: bytes[start] !== 0 }).seek(start);
  // How many sub-pictures are still to come, for each picture that has been entered.
  const awaited: number[] = [];
  for (;;) {
    const { offset } = reader;
    budget.spendWork(STEPS_PER_PICTURE, offset);
    if (!PICTURE_VERSIONS.includes(reader.u32())) {
      throw new DecodeError("malformed", offset, "a page is damaged, so the rest of the print job is missing");
    }
    awaited.push(reader.skip(4).u32());
    while (awaited.at(-1) === 0) {
      awaited.pop();
      const size = reader.u32();
      if (awaited.length === 0) return reader.offset + size;
      reader.skip(size);
      awaited[awaited.length - 1]--;
    }
  }
}
