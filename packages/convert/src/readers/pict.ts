import { type Diagnostic, DiagnosticLog, hasLoss, possibleLineEndChanges, undoLineEndChange } from "@paleopix/bytes";
import {
  attachments,
  describe,
  detect,
  listRecords,
  parse,
  type PictDocument,
  type QuickTimeDecoder,
  recover,
  toFlatScene,
  toScene,
} from "@paleopix/pict";
import { SCRIPTS } from "../scripts.js";
import type { EmbeddedFile } from "../types.js";
import type { Reader, Source } from "./reader.js";

const EXTENSIONS = { postscript: "ps", icc: "icc", pdf: "pdf" } as const;
const PRINTER_ONLY_TEXT: Diagnostic = {
  severity: "remark",
  code: "quirk",
  offset: 0,
  message: "turned text was recorded only for printers, so the natural look is smooth; the exact look leaves it out",
};

const START_BYTES = 4096;

export const pictReader: Reader = {
  detect: (bytes) => detect(bytes) || hasChangedLineEnds(bytes),
  read(bytes, { budget, options: { script: name } }) {
    const script = name && SCRIPTS[name];
    const document = recover(bytes, { limits: budget });
    const { version, width, height, depth, hasPrinterOnlyText } = describe(document);
    const source: Source = {
      format: "pict",
      width,
      height,
      depth,
      details: { version },
      naturalLook: hasPrinterOnlyText ? "smooth" : "exact",
      bytes,
      diagnostics: [...document.diagnostics, ...(hasPrinterOnlyText ? [PRINTER_ONLY_TEXT] : [])],
      // A listing shows a damaged file as it is.
      records: () =>
        listRecords(hasLoss(document.diagnostics) ? parse(bytes, { limits: budget.limits }) : document, { script }),
      async play(options) {
        const play = options.flat && options.look === "exact" ? toFlatScene : toScene;
        return play(document, { script, decodeQuickTime: await quickTimeDecoderFor(document), ...options });
      },
    };
    return { format: "pict", sources: [source], embedded: () => embeddedFiles(document) };
  },
};

/** Whether it was a PICT before a text-mode transfer put bytes into its first records. */
function hasChangedLineEnds(bytes: Uint8Array): boolean {
  const start = bytes.subarray(0, START_BYTES);
  return possibleLineEndChanges(start)
    .map((change) => undoLineEndChange(start, change))
    .some((undone) => undone.length < start.length && detect(undone));
}

/** Codecs are loaded only for a picture that needs them. */
async function quickTimeDecoderFor({ records }: PictDocument): Promise<QuickTimeDecoder | undefined> {
  const images = records
    .filter((record) => record.kind === "compressedQuickTime" || record.kind === "uncompressedQuickTime")
    .flatMap((record) => [record.matte, ...("image" in record ? [record.image] : [])])
    .filter(({ length }) => length > 0);
  return images.length === 0 ? undefined : (await import("./quicktime.js")).loadQuickTimeDecoder(images);
}

function embeddedFiles(document: PictDocument): Promise<EmbeddedFile[]> {
  const counts = new Map<string, number>();
  const files = attachments(document).map(async ({ kind, bytes }): Promise<EmbeddedFile> => {
    const count = (counts.get(kind) ?? 0) + 1;
    counts.set(kind, count);
    const id = `${kind}-${count}`;
    if (kind !== "quicktime") return { id, extension: EXTENSIONS[kind], bytes };
    const { extractImage } = await import("./quicktime.js");
    // An image whose description is damaged is still worth having, as it is.
    return { id, ...(new DiagnosticLog().attempt(() => extractImage(bytes)) ?? { extension: "bin", bytes }) };
  });
  return Promise.all(files);
}
