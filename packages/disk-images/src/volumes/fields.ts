import { type FileFacts, fromLatin1, macDate } from "@paleopix/bytes";
import { be32 } from "@paleopix/bytes/numbers";
import { macRoman } from "@paleopix/charsets";

export function readPascalName(bytes: Uint8Array, at: number): string {
  return macRoman.decode(bytes.subarray(at + 1, at + 1 + bytes[at]));
}

/** HFS Plus stores an accent apart from its letter. They are joined, as people type them. */
export function readUtf16Name(bytes: Uint8Array): string {
  let name = "";
  for (let at = 0; at + 1 < bytes.length; at += 2) name += String.fromCharCode((bytes[at] << 8) | bytes[at + 1]);
  return name.normalize();
}

export function readTypeAndCreator(bytes: Uint8Array, at: number): FileFacts {
  const letters = fromLatin1(bytes.subarray(at, at + 8));
  return { type: letters.slice(0, 4), creator: letters.slice(4) };
}

/** The type and creator at one place, and the dates of creation and change at another. */
export function readFinderInfo(record: Uint8Array, typeAt: number, datesAt: number): FileFacts {
  const [created, modified] = [datesAt, datesAt + 4].map((at) => macDate(be32(record, at)));
  return { ...readTypeAndCreator(record, typeAt), created, modified };
}
