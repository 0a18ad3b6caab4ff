import { Budget, type ByteSource, type Diagnostic, DiagnosticLog, sourceOfBytes } from "@paleopix/bytes";
import { FontLibrary, type FontReading, isFontFile, readFontFile, readMacFonts } from "@paleopix/fonts";

/** A library for one picture. */
export interface OpenFonts {
  readonly library: FontLibrary;
  /** What is wrong with the user's font files, and with those nearby that have one of these families. */
  problemsFor(families: ReadonlySet<string | number>): Diagnostic[];
}

// A batch passes the same font files with every picture.
const readings = new WeakMap<Uint8Array, FontReading>();

export async function openFonts(files: readonly Uint8Array[], nearby: readonly Uint8Array[] = []): Promise<OpenFonts> {
  for (const file of [...files, ...nearby]) if (!readings.has(file)) readings.set(file, await readAnyFonts(file));
  return openFontsIfRead(files, nearby)!;
}

/** `undefined` while any of the files has yet to be read. */
export function openFontsIfRead(files: readonly Uint8Array[], nearby: readonly Uint8Array[]): OpenFonts | undefined {
  const known = [...files, ...nearby].flatMap((file) => readings.get(file) ?? []);
  if (known.length < files.length + nearby.length) return undefined;
  return {
    library: new FontLibrary(known),
    problemsFor: (families) =>
      known.flatMap((reading, index) => {
        if (index < files.length) return problemsOf(reading, `font file ${index + 1} of ${files.length}`);
        // One damaged suitcase must not mark every picture on its disk.
        const matters = reading.diagnostics.length > 0 && hasAnyFamily(reading, families);
        return matters ? problemsOf(reading, "a font file stored with the picture") : [];
      }),
  };
}

function hasAnyFamily({ outlines, strikes }: FontReading, families: ReadonlySet<string | number>): boolean {
  const keyOf = (family: string | number | undefined): string => String(family).toLowerCase();
  const wanted = new Set([...families].map(keyOf));
  const own = [
    ...outlines.flatMap(({ family, aliases = [] }) => [family, ...aliases]),
    ...strikes.flatMap(({ family, fontNumber }) => [family, fontNumber]),
  ];
  return own.some((family) => wanted.has(keyOf(family)));
}

/** Offsets in a font file would be taken for the picture's, so they are left out. */
function problemsOf({ outlines, strikes, diagnostics }: FontReading, file: string): Diagnostic[] {
  if (outlines.length + strikes.length + diagnostics.length > 0) {
    return diagnostics.map((problem) => ({ ...problem, offset: 0, message: `${file}: ${problem.message}` }));
  }
  const message = `${file} is not used: it holds no TrueType, OpenType, classic Mac or OS/2 font`;
  return [{ severity: "remark", code: "unrecognised", offset: 0, message }];
}

/** The font files and the forks with fonts in any file, which may itself be one. */
export async function searchForFonts(data: ByteSource, resourceFork?: ByteSource): Promise<Uint8Array[]> {
  const os2 = await import("@paleopix/os2-font");
  const { FontSearch } = await import("./collection/font-search.js");
  const isWanted = (start: Uint8Array): boolean => isFontFile(start) || os2.detect(start);
  return new FontSearch(data.size, {}, isWanted).among([{ path: [], data, resourceFork }]);
}

export async function readAnyFonts(bytes: Uint8Array): Promise<FontReading> {
  if (isFontFile(bytes)) return readFontFile(bytes);
  const os2 = await import("@paleopix/os2-font");
  if (os2.detect(bytes)) return os2.readFonts(bytes);

  const { findResourceForks } = await import("@paleopix/containers");
  const found = await searchForFonts(sourceOfBytes(bytes));
  // A suitcase whose map is damaged lists no font, and reading it says why.
  const files = found.length > 0 ? found : findResourceForks(bytes);
  // Resource ids mean nothing outside their own fork, so each is read by itself.
  const parts: FontReading[] = [];
  for (const file of files)
    parts.push(await (isFontFile(file) || os2.detect(file) ? readAnyFonts(file) : readSuitcase(file)));
  return {
    outlines: parts.flatMap(({ outlines }) => outlines),
    strikes: parts.flatMap(({ strikes }) => strikes),
    diagnostics: parts.flatMap(({ diagnostics }) => diagnostics),
  };
}

async function readSuitcase(fork: Uint8Array): Promise<FontReading> {
  const { readResourceFork } = await import("@paleopix/containers");
  const { FONT_TYPES } = await import("./collection/font-search.js");
  const { loadResourceExpander } = await import("./collection/listers.js");
  const { resources, diagnostics } = readResourceFork(fork);
  const log = new DiagnosticLog();
  log.addAll(diagnostics);
  const fonts = resources.filter(({ type }) => FONT_TYPES.includes(type));
  const expand = fonts.some(({ compressed }) => compressed) ? await loadResourceExpander() : undefined;
  const limits = new Budget();
  const expanded = fonts.flatMap((resource) => {
    if (!expand || !resource.compressed) return [resource];
    const { data, diagnostics = [] } = log.attempt(() => expand(resource.data, { limits })) ?? {};
    log.addAll(diagnostics, resource.offset);
    return data ? [{ ...resource, data, compressed: false }] : [];
  });
  const reading = await readMacFonts(expanded);
  return { ...reading, diagnostics: [...log.diagnostics, ...reading.diagnostics] };
}
