import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { lacks } from "./peers.js";

// The real files belong to other people, so they live outside the repository.
const CORPUS = process.env.PALEOPIX_CORPUS ?? fileURLToPath(new URL("../../../../shared/corpus", import.meta.url));

/** `describe.skipIf(lacksCorpus())`. */
export const lacksCorpus = (): boolean => lacks("the corpus (set PALEOPIX_CORPUS)", existsSync(CORPUS));

export const corpusPath = (...parts: string[]): string => join(CORPUS, ...parts);

export const readCorpus = (...parts: string[]): Uint8Array => new Uint8Array(readFileSync(corpusPath(...parts)));

/** The rows of a corpus folder's manifest, by column name; none without the corpus. */
export function corpusManifest(folder: string): Record<string, string>[] {
  if (!existsSync(CORPUS)) return [];
  const text = readFileSync(corpusPath(folder, "manifest.tsv"), "utf8");
  const [columns, ...rows] = text
    .split("\n")
    .filter(Boolean)
    .map((line) => line.split("\t"));
  return rows.map((cells) => Object.fromEntries(cells.map((cell, index) => [columns[index], cell])));
}
