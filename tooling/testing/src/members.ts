// Reads a container's entries, to compare them with what was put in or with the tables that other programs made.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { acceptancePath } from "./corpus.js";
import type { MacFile } from "./mac/sample.js";

interface Troubled {
  readonly diagnostics?: readonly Readonly<Record<"severity" | "code" | "message", string>>[];
}

interface Source extends Troubled {
  readonly size: number;
  read(offset: number, length: number): Promise<Uint8Array>;
}

interface Member extends Troubled {
  readonly path: readonly string[];
  readonly type?: string;
  readonly creator?: string;
  readonly data: Source;
  readonly resourceFork?: Source;
}

export const sha256 = (bytes: Uint8Array): string => createHash("sha256").update(bytes).digest("hex");

/** The files of the acceptance set `archives` that have a table of this kind beside them. */
export function archivesWith(table: "members" | "nested" | "resources"): string[] {
  if (!existsSync(acceptancePath("archives"))) return [];
  const suffix = `.${table}.tsv`;
  const names = readdirSync(acceptancePath("archives"), { recursive: true, encoding: "utf8" });
  return names.filter((name) => name.endsWith(suffix)).map((name) => name.slice(0, -suffix.length));
}

/** The rows of a file's table, without its remarks and its header. */
export function tableBeside(file: string, table: "members" | "nested" | "resources"): string[][] {
  const lines = readFileSync(acceptancePath("archives", `${file}.${table}.tsv`), "utf8").split("\n");
  const rows = lines.filter((line) => line.includes("\t")).map((line) => line.split("\t"));
  return rows.slice(1);
}

/** A path as the tables spell it. */
export function tablePath(path: readonly string[]): string {
  const escape = (control: string): string => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`;
  return path.map((part) => part.replaceAll("/", ":").replace(/\p{Cc}/gu, escape)).join("/");
}

/** An entry as a row of a table: its path, type and creator, then each fork's length and hash. */
export async function memberRow({ path, type = "", creator = "", data, resourceFork }: Member): Promise<string[]> {
  const row = [tablePath(path), type, creator];
  for (const fork of [data, resourceFork]) {
    const bytes = fork ? await fork.read(0, fork.size) : new Uint8Array();
    row.push(String(bytes.length), sha256(bytes));
  }
  return row;
}

/** Every entry's path, joined by colons, and its forks. An empty fork is left out. */
export async function filesOf(listing: { readonly entries: readonly Member[] } | undefined): Promise<MacFile[]> {
  const contentOf = async (fork?: Source): Promise<Uint8Array | undefined> =>
    fork?.size ? fork.read(0, fork.size) : undefined;
  const files: MacFile[] = [];
  for (const { path, data, resourceFork } of listing?.entries ?? []) {
    files.push({ path: path.join(":"), data: await contentOf(data), resource: await contentOf(resourceFork) });
  }
  return files;
}

/** Reads every fork, and gives each problem met as "severity code: message", an entry's after its path. */
export async function problemsOf(
  listing: (Troubled & { readonly entries: readonly Member[] }) | undefined,
): Promise<string[]> {
  await filesOf(listing);
  const lines = (part: Troubled | undefined): string[] =>
    (part?.diagnostics ?? []).map(({ severity, code, message }) => `${severity} ${code}: ${message}`);
  const ofEntries = (listing?.entries ?? []).flatMap((entry) =>
    [entry, entry.resourceFork, entry.data].flatMap(lines).map((line) => `${entry.path.join(":")}: ${line}`),
  );
  return [...lines(listing), ...ofEntries];
}
