// Names are decided before any work starts, so that they do not depend on which file finishes first.
import { basename, dirname, join } from "node:path";
import { OutputNames, splitFileName } from "@paleopix/convert";
import { skippedReport, type Subject } from "../results.js";
import type { Input } from "./inputs.js";
import { NameBook, prefixesOf } from "./name-book.js";
import { findPlace, MARKED_NAME, type Place, readOrigin } from "./ownership.js";
import { realPath, spellOut, statOf } from "./paths.js";

/** Where an input's outputs go. Its `path` is for a lone output; `-` is standard output. */
export interface Destination extends Place {
  /** For several: this, then a label, then the extension. No other input's outputs can start with it. */
  readonly prefix: string;
  /** With its dot. */
  readonly extension: string;
  /** For `--tree`: a folder that no other input's outputs enter. */
  readonly folder?: string;
  /** Whether it lies among the user's own files, which must not be replaced. */
  readonly guarded: boolean;
}

export interface NamingRules {
  /** With its dot; empty when the outputs are of many types. */
  readonly extension: string;
  /** Default: beside each input. */
  readonly folder?: string;
  readonly tree?: boolean;
  /** Whether the target is an old format. Then a PNG is a picture to convert, and so is each output. */
  readonly legacy?: boolean;
  /** Asked only about inputs whose names clash, so that a stray text file does not rename a picture. */
  readonly givesOutput: (input: Input) => Promise<boolean>;
}

export interface NamedInput {
  input: Input;
  /** Absent for an input that is settled. */
  destination?: Destination;
}

/** An input that needs a name. */
interface Claim {
  readonly entry: NamedInput;
  /** The path of its outputs, without any extension. */
  readonly stem: string;
  readonly sourceExtension: string;
  readonly guarded: boolean;
}

/** A destination for each input. Clashing names keep their source extension, then take a number. */
export async function nameOutputs(inputs: readonly Input[], rules: NamingRules): Promise<NamedInput[]> {
  const { extension } = rules;
  const entries: NamedInput[] = inputs.map((input) => ({
    input: inputs.length > 1 ? settleIfMarked(input, rules) : input,
  }));
  const book = new NameBook();
  const all = entries.filter(({ input }) => !input.settled).map((entry) => claimOf(entry, rules.folder, book));
  await settleUnmarkedOutputs(all, rules, book);
  const claims = all.filter(({ entry }) => !entry.input.settled);
  protectInputs(
    book,
    claims.map(({ entry }) => entry.input),
    extension,
  );

  const { plain, clashing, idle } = await sortClaims(claims, rules, book);
  const lastNumbers = new Map<string, number>();
  const claimPlace = (claim: Claim, isPlain: boolean): [Claim, Place, string] => {
    const names = (): Generator<string, never> => freeNames(claim, isPlain, extension, book, lastNumbers);
    const best = names().next().value;
    const place = claim.guarded && extension !== "" ? findPlace(names(), claim.entry.input) : { path: best };
    for (const path of [place.path, ...(place.lookalikes ?? [])]) book.add(path);
    return [claim, place, best.slice(0, best.length - extension.length)];
  };
  // In this order, so that a numbered name never takes the plain name of a later input.
  const places = [
    ...plain.map((claim) => claimPlace(claim, true)),
    ...[...clashing, ...idle].map((claim) => claimPlace(claim, false)),
  ];
  const folders = rules.tree ? bookOfFolders(claims) : undefined;
  for (const [{ entry, guarded }, place, stem] of places) {
    const folder = folders && claimFolder(folders, stem);
    entry.destination = { prefix: claimPrefix(book, stem), extension, folder, guarded, ...place };
  }
  return entries;
}

/** The destination that `-o FILE` names. */
export function nameOutputFile(inputs: readonly Input[], path: string): Destination {
  const extension = /\.[^./\\]+$/.exec(path)?.[0] ?? "";
  const book = new NameBook();
  protectInputs(book, inputs, extension);
  const prefix = claimPrefix(book, path.slice(0, path.length - extension.length));
  return { path, extension, prefix, guarded: false };
}

/** Places the outputs of one input as its pictures are met. Call it for each in turn, also for those already done. */
export class OutputPlacer {
  readonly #names = new OutputNames();

  constructor(
    private readonly input: Input,
    private readonly destination: Destination,
  ) {}

  /** The place of one of several outputs, or of one in a container's tree. */
  place(subject: Subject, extension: string = this.destination.extension): Place {
    const { folder, prefix, guarded } = this.destination;
    const stem =
      folder === undefined ? prefix + this.#names.label(subject.id) : join(folder, this.#names.treePath(subject));
    return guarded ? findPlace(numberedNames(stem, extension), this.input) : { path: stem + extension };
  }
}

/** A label has no dot, so these names cannot be those of another picture. */
function* numberedNames(stem: string, extension: string): Generator<string, never> {
  yield stem + extension;
  for (let number = 2; ; number++) yield `${stem}.${number}${extension}`;
}

function claimOf(entry: NamedInput, folder: string | undefined, book: NameBook): Claim {
  const { path, mirrored } = entry.input;
  const place = folder === undefined ? path : join(folder, path === "-" ? "stdin" : mirrored);
  const name = splitFileName(spellOut(basename(place)).replace(/^\._(?=.)/, ""));
  const stem = join(spellOut(dirname(place)), name.stem);
  const guarded = folder === undefined || book.realFolderOf(stem) === book.realFolderOf(path);
  return { entry, stem, sourceExtension: name.extension, guarded };
}

const hasExtension = (path: string, extension: string): boolean => path.toLowerCase().endsWith(extension.toLowerCase());

/** A second run over a folder meets the outputs of the first, which must not take names from the pictures. */
function settleIfMarked(input: Input, { legacy }: NamingRules): Input {
  const isPicture = legacy && hasExtension(input.path, ".png");
  if (input.settled || isPicture || readOrigin(input.path) === undefined) return input;
  return { ...input, settled: skippedReport(input, "earlier-output") };
}

/**
 * A file in the target format that is named like another input's output is left alone. Otherwise each run over a
 * folder would take the outputs of the last for inputs, since they carry no mark.
 */
async function settleUnmarkedOutputs(claims: readonly Claim[], rules: NamingRules, book: NameBook): Promise<void> {
  const { extension } = rules;
  if (extension === "" || MARKED_NAME.test(extension)) return;
  const isSuspect = ({ entry: { input }, guarded }: Claim): boolean =>
    guarded && !input.named && hasExtension(input.path, extension);
  const suspects = claims.filter(isSuspect);
  if (suspects.length === 0) return;
  const sources = new Map<string, Input[]>();
  for (const { entry, stem, sourceExtension } of claims.filter((claim) => !isSuspect(claim))) {
    for (const name of new Set([stem, stem + sourceExtension])) {
      const key = book.key(`${name}-`);
      sources.set(key, [...(sources.get(key) ?? []), entry.input]);
    }
  }
  for (const { entry } of suspects) {
    const prefixes = prefixesOf(book.key(`${entry.input.path.slice(0, -extension.length)}-`));
    const candidates = prefixes.flatMap((prefix) => sources.get(prefix) ?? []);
    if (candidates.length === 0 || (!rules.legacy && (await rules.givesOutput(entry.input)))) continue;
    for (const source of candidates) {
      if (!(await rules.givesOutput(source))) continue;
      entry.input = { ...entry.input, settled: skippedReport(entry.input, "named-as-output", basename(source.path)) };
      break;
    }
  }
}

/** No output may take an input's name. */
function protectInputs(book: NameBook, inputs: readonly Input[], extension: string): void {
  for (const { path } of inputs) {
    for (const name of new Set([path, realPath(path)])) {
      if (hasExtension(name, extension)) book.add(name);
    }
  }
}

/** `idle` inputs clash with others, but will write nothing. Each list is in input order. */
async function sortClaims(
  claims: readonly Claim[],
  { givesOutput }: NamingRules,
  book: NameBook,
): Promise<Record<"plain" | "clashing" | "idle", Claim[]>> {
  const rivals = new Map<string, Claim[]>();
  for (const claim of claims) {
    const group = rivals.get(book.key(claim.stem)) ?? [];
    group.push(claim);
    rivals.set(book.key(claim.stem), group);
  }
  const kinds = new Map<Claim, "plain" | "clashing">();
  for (const group of rivals.values()) {
    const serious: Claim[] = [];
    for (const claim of group) {
      if (group.length === 1 || (await givesOutput(claim.entry.input))) serious.push(claim);
    }
    for (const claim of serious) kinds.set(claim, serious.length > 1 ? "clashing" : "plain");
  }
  return {
    plain: claims.filter((claim) => kinds.get(claim) === "plain"),
    clashing: claims.filter((claim) => kinds.get(claim) === "clashing"),
    idle: claims.filter((claim) => !kinds.has(claim)),
  };
}

/** The names that nothing else in this run uses, best first. */
function* freeNames(
  { stem, sourceExtension }: Claim,
  isPlain: boolean,
  extension: string,
  book: NameBook,
  lastNumbers: Map<string, number>,
): Generator<string, never> {
  const long = stem + sourceExtension;
  for (const name of new Set(isPlain ? [stem, long] : [long])) {
    if (!book.has(name + extension)) yield name + extension;
  }
  for (let number = lastNumbers.get(long) ?? 2; ; number++) {
    lastNumbers.set(long, number);
    const path = `${long}-${number}${extension}`;
    if (!book.has(path)) yield path;
  }
}

function claimPrefix(book: NameBook, stem: string): string {
  let prefix = `${stem}-`;
  for (let number = 2; book.hasPrefix(prefix); number++) prefix = `${stem}.${number}-`;
  book.add(prefix);
  return prefix;
}

/** The folders that mirror those of the inputs. */
function bookOfFolders(claims: readonly Claim[]): NameBook {
  const folders = new NameBook();
  for (const { stem } of claims) {
    for (let folder = dirname(stem); !folders.has(folder); folder = dirname(folder)) folders.add(folder);
  }
  return folders;
}

/** A container's folder has its name, unless a file (often the container itself) or another folder has that. */
function claimFolder(folders: NameBook, stem: string): string {
  // A stem such as ".." must not be taken for a way up.
  const isTaken = (path: string): boolean =>
    /^\.+$/.test(basename(path)) || folders.has(path) || statOf(path)?.isDirectory() === false;
  let folder = stem;
  for (let number = 2; isTaken(folder); number++) folder = `${stem}.${number}`;
  folders.add(folder);
  return folder;
}
