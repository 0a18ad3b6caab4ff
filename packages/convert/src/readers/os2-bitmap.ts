import { describe, detect, type EntryDescription, listRecords, parse, toScene } from "@paleopix/os2-bitmap";
import type { Details } from "../types.js";
import type { Reader, Source } from "./reader.js";

const TYPE_NAMES = { BM: "bitmap", IC: "icon", PT: "pointer", CI: "colour icon", CP: "colour pointer" };

export const os2BitmapReader: Reader = {
  detect,
  read(bytes, { budget }) {
    const document = parse(bytes, { limits: budget });
    const sources = describe(document).map((description, index): Source => ({
      id: document.entries.length > 1 ? String(index + 1) : undefined,
      format: "os2-bitmap",
      alternative: !description.best,
      width: description.width,
      height: description.height,
      depth: description.depth,
      details: detailsOf(description),
      naturalLook: "exact",
      bytes,
      diagnostics: document.diagnostics,
      records: () => listRecords(document),
      play: (options) => toScene(document, { ...options, index }),
    }));
    return { format: "os2-bitmap", sources };
  },
};

function detailsOf({ type, header, compressed, hotspot, display }: EntryDescription): Details {
  return {
    type: TYPE_NAMES[type],
    header,
    compressed: compressed || undefined,
    hotspot: hotspot && `${hotspot.x},${hotspot.y}`,
    display: display && (display.width || display.height ? `${display.width} x ${display.height}` : "any"),
  };
}
