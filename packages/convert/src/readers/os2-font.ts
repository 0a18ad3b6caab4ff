import { type Budget, DiagnosticLog } from "@paleopix/bytes";
import {
  detect,
  isModule,
  listRecords,
  type Os2Resource,
  parse,
  readModule,
  readTypeface,
  toScene,
} from "@paleopix/os2-font";
import type { Contents, ReadContext, Reader, Source } from "./reader.js";

const FORMAT = "os2-font";
const EXTENSIONS = { font: "fnt", bitmap: "bmp", pointer: "ptr", "font directory": undefined };

export const os2FontReader: Reader = {
  detect,
  read: (bytes, context) =>
    isModule(bytes) ? readResources(bytes, context) : { format: FORMAT, sources: [fontSource(bytes, context.budget)] },
};

function fontSource(bytes: Uint8Array, limits: Budget): Source {
  const document = parse(bytes, { limits });
  // Each font's glyphs are a drawing of their own, with their own allowance of work.
  const { face, family, outline, metrics, glyphs, kerning, panose } = readTypeface(document, {
    limits: limits.limits,
  }).typeface;
  const size = outline ? { outline } : { points: metrics.nominalPointSize / 10, deviceDpi: metrics.yDeviceResolution };
  return {
    name: face,
    format: FORMAT,
    details: {
      family,
      ...size,
      codePage: metrics.codePage,
      glyphs: glyphs.length,
      kerningPairs: kerning.length,
      panose: panose?.join(" "),
    },
    bytes,
    diagnostics: document.diagnostics,
    records: () => listRecords(document),
    play: (options) => toScene(document, options),
  };
}

async function readResources(bytes: Uint8Array, context: ReadContext): Promise<Contents> {
  const { format: module, resources, directory, diagnostics } = readModule(bytes, { limits: context.budget });
  const log = new DiagnosticLog();
  log.addAll(diagnostics);
  const sources: Source[] = [];
  const fonts = resources.filter(({ type }) => type === "font");
  for (const { id, data } of fonts) {
    log.attempt(() => {
      context.budget.spendPicture(0);
      sources.push({ ...fontSource(data, context.budget), id: String(id) });
    });
  }
  for (const resource of resources.filter(({ type }) => type === "bitmap" || type === "pointer")) {
    // In a font file, pictures are a side matter.
    const pictures = await picturesOf(resource, context, log);
    sources.push(...pictures.map((source) => ({ ...source, alternative: source.alternative || fonts.length > 0 })));
  }
  const embedded = resources.flatMap(({ type, id, data }) =>
    EXTENSIONS[type] ? [{ id: String(id), extension: EXTENSIONS[type], bytes: data }] : [],
  );
  const listed = directory.map(({ id, face, metrics }) => `${id} ${face} ${metrics.nominalPointSize / 10} pt`);
  return {
    format: fonts.length > 0 ? FORMAT : "os2-module",
    details: { module, fontDirectory: listed.join("; ") || undefined },
    sources,
    diagnostics: log.diagnostics,
    embedded: () => embedded,
  };
}

async function picturesOf(
  { type, id, data }: Os2Resource,
  context: ReadContext,
  log: DiagnosticLog,
): Promise<Source[]> {
  try {
    context.budget.spendPicture(0);
    const contents = await context.open(data);
    if (!contents) log.loss("malformed", 0, `${type} resource ${id} is not an OS/2 bitmap`);
    return (contents?.sources ?? []).map((source) => ({
      ...source,
      id: [`${type}-${id}`, source.id].filter(Boolean).join("/"),
    }));
  } catch (error) {
    log.attempt(() => {
      throw error;
    });
    return [];
  }
}
