import type { ByteSource, Diagnostic } from "@paleopix/bytes";

/** A font file, or a resource fork with fonts, that was found in an input. */
export interface FoundFonts {
  /** For the option `fonts`. */
  readonly bytes: Uint8Array;
  /** Untrusted text from the file. */
  readonly families: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * Finds the fonts in a font file, a suitcase, a disk or an archive, which it reads by range. Use it where the input is
 * too large to pass as `fonts`, or may hold none. Bad input never throws.
 */
export async function findFonts(
  data: ByteSource,
  { resourceFork }: { readonly resourceFork?: ByteSource } = {},
): Promise<FoundFonts[]> {
  const { readAnyFonts, searchForFonts } = await import("./font-files.js");
  const found: FoundFonts[] = [];
  for (const bytes of await searchForFonts(data, resourceFork)) {
    const { outlines, strikes, diagnostics } = await readAnyFonts(bytes);
    const faces = [...outlines, ...strikes];
    const families = new Set(faces.flatMap(({ family }) => family || []));
    if (faces.length + diagnostics.length > 0) found.push({ bytes, families: [...families], diagnostics });
  }
  return found;
}
