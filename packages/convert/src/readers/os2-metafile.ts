import { describe, detect, listRecords, parse, toScene } from "@paleopix/os2-metafile";
import { WORK } from "@paleopix/scene/play";
import type { Reader, Source } from "./reader.js";

export const os2MetafileReader: Reader = {
  detect,
  read(bytes, { budget }) {
    const document = parse(bytes, { limits: budget });
    const { pictures: count = 1 } = describe(document);
    // Each picture is picked out of all the records.
    budget.check("maxPictures", count, 0, "the number of graphics objects");
    budget.spendWork(count * document.records.length * WORK.edge, 0);
    const sources = Array.from({ length: count }, (_, index): Source => {
      const { width, height, pictures, ...details } = describe(document, { index });
      return {
        id: pictures ? String(index + 1) : undefined,
        format: "os2-metafile",
        width,
        height,
        details,
        bytes,
        diagnostics: document.diagnostics,
        records: () => listRecords(document),
        play: (options) => toScene(document, { ...options, index }),
      };
    });
    return { format: "os2-metafile", sources };
  },
};
