// Names are decided before any work starts, so that they do not depend on which file finishes first.
import { realpathSync } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import type { Input } from "./inputs.js";
import { spellOut, systemPath } from "./paths.js";

/** Where an input's outputs go. */
export interface Destination {
  /** For a lone output; `-` is standard output. */
  readonly path: string;
  /** For several: this, then a label, then the extension. No other input's outputs can start with it. */
  readonly prefix: string;
  /** With its dot. */
  readonly extension: string;
}

export interface NamingRules {
  /** With its dot; empty when the outputs are of many types. */
  readonly extension: string;
  /** Default: beside each input. */
  readonly folder?: string;
  /** Set when existing files are left alone, so inputs need no protection and a resumed run finds the same names. */
  readonly keepsExisting?: boolean;
  /** Asked only about inputs whose names clash, so that a stray text file does not rename a picture. */
  readonly givesOutput: (input: Input) => Promise<boolean>;
}

/** Leaves room in a 255-byte name for a label and the extensions. */
const MAX_STEM_BYTES = 150;

/** The names in use, compared as a file system that ignores case and follows links would. */
class NameBook {
  readonly #names = new Set<string>();
  readonly #prefixes = new Set<string>();
  readonly #realFolders = new Map<string, string>();

  key(path: string): string {
    const folder = dirname(path);
    if (!this.#realFolders.has(folder)) this.#realFolders.set(folder, realPath(folder));
    return `${this.#realFolders.get(folder)}${sep}${basename(path)}`.normalize().toLowerCase();
  }

  hasName = (path: string): boolean => this.#names.has(this.key(path));
  hasPrefix = (prefix: string): boolean => this.#prefixes.has(this.key(prefix));

  add(path: string): void {
    const key = this.key(path);
    this.#names.add(key);
    for (let at = key.indexOf("-", key.lastIndexOf(sep)); at >= 0; at = key.indexOf("-", at + 1))
      this.#prefixes.add(key.slice(0, at + 1));
  }
}

export function realPath(path: string): string {
  try {
    return realpathSync.native(systemPath(path));
  } catch {
    return resolve(path);
  }
}

function splitName({ path, mirrored }: Input, folder?: string): { stem: string; sourceExtension: string } {
  const place = folder === undefined ? path : join(folder, path === "-" ? "stdin" : mirrored);
  const name = spellOut(basename(place)).replace(/^\._(?=.)/, "");
  // The end of "Figure 1.2" is no extension.
  const sourceExtension = /(?<=.)\.(?=\d*[a-z])[a-z\d]{1,12}$/i.exec(name)?.[0] ?? "";
  const characters = [...name.slice(0, name.length - sourceExtension.length)];
  while (Buffer.byteLength(characters.join("")) > MAX_STEM_BYTES) characters.pop();
  return { stem: join(spellOut(dirname(place)), characters.join("")), sourceExtension };
}

function bookOfInputs(inputs: readonly Input[], extension: string): NameBook {
  const book = new NameBook();
  for (const { path } of inputs) {
    for (const name of [path, realPath(path)]) if (name.toLowerCase().endsWith(extension.toLowerCase())) book.add(name);
  }
  return book;
}

function firstFree(candidate: (attempt: number) => string, isTaken: (name: string) => boolean): string {
  let attempt = 0;
  while (isTaken(candidate(attempt))) attempt++;
  return candidate(attempt);
}

function claimPrefix(book: NameBook, stem: string): string {
  const prefix = firstFree((attempt) => (attempt === 0 ? `${stem}-` : `${stem}.${attempt + 1}-`), book.hasPrefix);
  book.add(prefix);
  return prefix;
}

/** A destination for each input. Clashing names keep their source extension, then take a number. */
export async function nameOutputs(inputs: readonly Input[], rules: NamingRules): Promise<Destination[]> {
  const { extension } = rules;
  const book = bookOfInputs(rules.keepsExisting ? [] : inputs, extension);
  const parts = inputs.map((input) => splitName(input, rules.folder));

  const rivals = new Map<string, number[]>();
  parts.forEach(({ stem }, index) => {
    const key = book.key(stem);
    if (inputs[index].settled) return;
    if (!rivals.get(key)?.push(index)) rivals.set(key, [index]);
  });
  const claims = new Map<number, "plain" | "clashing">();
  for (const group of rivals.values()) {
    const serious: number[] = [];
    for (const index of group) if (group.length === 1 || (await rules.givesOutput(inputs[index]))) serious.push(index);
    for (const index of serious) claims.set(index, serious.length > 1 ? "clashing" : "plain");
  }

  // A numbered name must not take the plain name of a later input.
  const order = (["plain", "clashing", undefined] as const).flatMap((claim) =>
    [...parts.keys()].filter((index) => !inputs[index].settled && claims.get(index) === claim),
  );
  // A settled input writes nothing, so it takes no name from the others.
  const stems = parts.map(({ stem }) => stem);
  const lastNumbers = new Map<string, number>();
  for (const index of order) {
    const { stem, sourceExtension } = parts[index];
    const long = stem + sourceExtension;
    let name = claims.get(index) === "plain" && !book.hasName(stem + extension) ? stem : long;
    let number = lastNumbers.get(long) ?? 1;
    while (book.hasName(name + extension)) name = `${long}-${++number}`;
    if (number > 1) lastNumbers.set(long, number);
    book.add((stems[index] = name) + extension);
  }
  const prefixes = [...stems];
  for (const index of order) prefixes[index] = claimPrefix(book, stems[index]);
  return stems.map((stem, index) => ({ path: stem + extension, prefix: prefixes[index], extension }));
}

/** The destination that `-o FILE` names. */
export function nameOutputFile(inputs: readonly Input[], path: string): Destination {
  const extension = /\.[^./\\]+$/.exec(path)?.[0] ?? "";
  return {
    path,
    extension,
    prefix: claimPrefix(bookOfInputs(inputs, extension), path.slice(0, path.length - extension.length)),
  };
}
