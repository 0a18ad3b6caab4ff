import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { lacks } from "./peers.js";

// The real files belong to other people, so they live outside the repository.
const CORPUS = process.env.PALEOPIX_CORPUS ?? fileURLToPath(new URL("../../../../shared/corpus", import.meta.url));
const ACCEPTANCE = process.env.PALEOPIX_ACCEPTANCE ?? join(CORPUS, "../acceptance");

/** The rows of a table of tab-separated values, by column name. */
function readTable(path: string): Record<string, string>[] {
  const [columns, ...rows] = readFileSync(path, "utf8")
    .split("\n")
    .filter(Boolean)
    .map((line) => line.split("\t"));
  return rows.map((cells) => Object.fromEntries(cells.map((cell, index) => [columns[index], cell])));
}

/** `describe.skipIf(lacksCorpus())`. */
export const lacksCorpus = (): boolean => lacks("the corpus (set PALEOPIX_CORPUS)", existsSync(CORPUS));

export const corpusPath = (...parts: string[]): string => join(CORPUS, ...parts);

export const readCorpus = (...parts: string[]): Uint8Array => new Uint8Array(readFileSync(corpusPath(...parts)));

/** The rows of a corpus folder's manifest, by column name; none without the corpus. */
export const corpusManifest = (folder: string): Record<string, string>[] =>
  existsSync(CORPUS) ? readTable(corpusPath(folder, "manifest.tsv")) : [];

/** `describe.skipIf(lacksAcceptance("archives"))`. */
export const lacksAcceptance = (set: string): boolean =>
  lacks(`the acceptance set ${set} (set PALEOPIX_ACCEPTANCE)`, existsSync(acceptancePath(set)));

export const acceptancePath = (...parts: string[]): string => join(ACCEPTANCE, ...parts);

export const readAcceptance = (...parts: string[]): Uint8Array =>
  new Uint8Array(readFileSync(acceptancePath(...parts)));

/** The rows of one of an acceptance set's tables, by column name; none without the set. */
export const acceptanceManifest = (set: string, table = "manifest.tsv"): Record<string, string>[] =>
  existsSync(acceptancePath(set)) ? readTable(acceptancePath(set, table)) : [];
