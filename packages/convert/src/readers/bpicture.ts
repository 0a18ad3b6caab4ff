import { type BPictureDocument, detect, listRecords, parse, toScene } from "@paleopix/bpicture";
import type { Reader, Source } from "./reader.js";

export const bpictureReader: Reader = {
  detect,
  read: (bytes, { budget }) => ({
    format: "bpicture",
    sources: [bpictureSource(parse(bytes, { limits: budget }), bytes)],
  }),
};

/** The document's offsets count from the start of `bytes`. */
export function bpictureSource(document: BPictureDocument, bytes: Uint8Array): Source {
  return {
    format: "bpicture",
    details: { byteOrder: document.bigEndian ? "big-endian" : "little-endian" },
    bytes,
    diagnostics: document.diagnostics,
    records: () => listRecords(document),
    play: (options) => toScene(document, options),
  };
}
