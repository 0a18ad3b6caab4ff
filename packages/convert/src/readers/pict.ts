import { describe, detect, listRecords, parse, toScene } from "@paleopix/pict";
import type { Reader } from "./reader.js";

export const pictReader: Reader = {
  detect,
  read(bytes, { budget }) {
    const document = parse(bytes, { limits: budget });
    const { version, width, height, depth } = describe(document);
    return {
      format: "pict",
      sources: [
        {
          format: "pict",
          width,
          height,
          depth,
          details: { version },
          naturalLook: "exact",
          bytes,
          diagnostics: document.diagnostics,
          records: () => listRecords(document),
          play: (options) => toScene(document, options),
        },
      ],
    };
  },
};
