import { DiagnosticLog } from "@paleopix/bytes";
import {
  attachments,
  describe,
  detect,
  listRecords,
  parse,
  type PictDocument,
  type QuickTimeDecoder,
  toScene,
} from "@paleopix/pict";
import type { EmbeddedFile } from "../types.js";
import type { Reader, Source } from "./reader.js";

const EXTENSIONS = { postscript: "ps", icc: "icc", pdf: "pdf" } as const;

export const pictReader: Reader = {
  detect,
  read(bytes, { budget }) {
    const document = parse(bytes, { limits: budget });
    const { version, width, height, depth } = describe(document);
    const source: Source = {
      format: "pict",
      width,
      height,
      depth,
      details: { version },
      naturalLook: "exact",
      bytes,
      diagnostics: document.diagnostics,
      records: () => listRecords(document),
      play: async (options) => toScene(document, { ...options, decodeQuickTime: await quickTimeDecoderFor(document) }),
    };
    return { format: "pict", sources: [source], embedded: () => embeddedFiles(document) };
  },
};

/** Codecs are loaded only for a picture that needs them. */
async function quickTimeDecoderFor({ records }: PictDocument): Promise<QuickTimeDecoder | undefined> {
  const images = records
    .flatMap((record) => ("matte" in record ? [record.matte, ...("image" in record ? [record.image] : [])] : []))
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
