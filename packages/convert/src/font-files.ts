import type { Diagnostic } from "@paleopix/bytes";
import { FontLibrary, type FontReading, isFontFile, readFontFile, readMacFonts } from "@paleopix/fonts";

/** A library for one picture, and what was wrong with the user's font files. */
export interface OpenFonts {
  readonly library: FontLibrary;
  readonly diagnostics: readonly Diagnostic[];
}

// A batch passes the same font files with every picture.
const readings = new WeakMap<Uint8Array, FontReading>();

export async function openFonts(files: readonly Uint8Array[]): Promise<OpenFonts> {
  for (const file of files) if (!readings.has(file)) readings.set(file, await readAnyFonts(file));
  return openFontsIfRead(files)!;
}

/** `undefined` while any of the files has yet to be read. */
export function openFontsIfRead(files: readonly Uint8Array[]): OpenFonts | undefined {
  const known = files.flatMap((file) => readings.get(file) ?? []);
  if (known.length < files.length) return undefined;
  const diagnostics = known.flatMap((reading, index) =>
    problemsOf(reading, `font file ${index + 1} of ${files.length}`),
  );
  return { library: new FontLibrary(known), diagnostics };
}

/** Offsets in a font file would be taken for the picture's, so they are left out. */
function problemsOf({ outlines, strikes, diagnostics }: FontReading, file: string): Diagnostic[] {
  if (outlines.length + strikes.length + diagnostics.length > 0) {
    return diagnostics.map((problem) => ({ ...problem, offset: 0, message: `${file}: ${problem.message}` }));
  }
  const message = `${file} is not used: it holds no TrueType, OpenType, classic Mac or OS/2 font`;
  return [{ severity: "remark", code: "unrecognised", offset: 0, message }];
}

async function readAnyFonts(bytes: Uint8Array): Promise<FontReading> {
  if (isFontFile(bytes)) return readFontFile(bytes);
  const os2 = await import("@paleopix/os2-font");
  return os2.detect(bytes) ? os2.readFonts(bytes) : readSuitcase(bytes);
}

async function readSuitcase(bytes: Uint8Array): Promise<FontReading> {
  const { findResourceForks, readResourceFork } = await import("@paleopix/containers");
  const forks = findResourceForks(bytes).map((fork) => readResourceFork(fork));
  // Resource ids mean nothing outside their own fork, so each is read by itself.
  const readings = await Promise.all(forks.map(({ resources }) => readMacFonts(resources)));
  return {
    outlines: readings.flatMap(({ outlines }) => outlines),
    strikes: readings.flatMap(({ strikes }) => strikes),
    diagnostics: [...forks, ...readings].flatMap(({ diagnostics }) => diagnostics),
  };
}
