import { describe, detect, listRecords, parse, toScene } from "@paleopix/os2-metafile";
import type { Reader } from "./reader.js";

export const os2MetafileReader: Reader = {
  detect,
  read(bytes, { budget }) {
    const document = parse(bytes, { limits: budget });
    const { width, height, ...details } = describe(document);
    return {
      format: "os2-metafile",
      sources: [
        {
          format: "os2-metafile",
          width,
          height,
          details,
          bytes,
          diagnostics: document.diagnostics,
          records: () => listRecords(document),
          play: (options) => toScene(document, options),
        },
      ],
    };
  },
};
