import { readdirSync, type Stats, statSync } from "node:fs";
import { basename, join, relative, resolve } from "node:path";
import type { DecodeError } from "@paleopix/convert";
import { type Arguments, UsageError } from "../arguments.js";
import { diagnosticOf, failureReport, ioError, type Report, skippedReport } from "../report.js";
import { decodePath, statOf, systemPath } from "./paths.js";
import { readWhole } from "./read.js";
import { findDataFork } from "./twins.js";

export interface Input {
  readonly path: string;
  /** Its place under an output folder. */
  readonly mirrored: string;
  /** Whether the user named this very file, and not just its folder. */
  readonly named: boolean;
  /** Set when its fate is known without opening it. */
  readonly settled?: Report;
}

/** Every file that the arguments stand for, in order. `outputFolder` is not walked into. */
export async function listInputs({ inputs, flags }: Arguments, outputFolder?: string): Promise<Input[]> {
  const list = flags["files-from"];
  if ([...inputs, list].filter((path) => path === "-").length > 1)
    throw new UsageError("standard input can be read only once");
  const found: Input[] = [];
  const add = (path: string, mirrored = basename(path)): void => {
    const stats = path === "-" ? undefined : statOf(path);
    if (stats?.isDirectory()) walk(path, "", [stats], outputFolder, found);
    else found.push({ path, mirrored, named: true });
  };
  for (const path of inputs) {
    const matches = /[*?[{]/.test(path) && !statOf(path) ? await expandGlob(path) : [];
    if (matches.length === 0) add(path);
    for (const match of matches) add(match, relative(globBase(path), match));
  }
  for (const path of list === undefined ? [] : readList(list)) add(path);
  return found;
}

async function expandGlob(pattern: string): Promise<string[]> {
  const { globSync } = await import("tinyglobby");
  const base = globBase(pattern);
  const rest = pattern.slice(base.length);
  const matches = globSync(rest, { cwd: resolve(base), expandDirectories: false, followSymbolicLinks: false });
  return matches.sort().map((match) => join(base, match));
}

/** The folders in front of the first wildcard. */
function globBase(pattern: string): string {
  return /^[^*?[{]*\//.exec(pattern)?.[0] ?? "";
}

function readList(path: string): string[] {
  try {
    const text = Buffer.from(readWhole(path))
      .toString("latin1")
      .replace(/^\xef\xbb\xbf/, "");
    const names = text.split(text.includes("\0") ? "\0" : /\r?\n/).filter(Boolean);
    return names.map((name) => decodePath(Buffer.from(name, "latin1")));
  } catch (error) {
    throw new UsageError(`--files-from ${path}: ${diagnosticOf(error).message}`);
  }
}

function walk(
  folder: string,
  place: string,
  ancestors: readonly Stats[],
  outputFolder: string | undefined,
  found: Input[],
): void {
  const fail = (input: Input, error: DecodeError): number =>
    found.push({ ...input, settled: failureReport(input, error) });
  const skip = (input: Input, reason: string): number =>
    found.push({ ...input, settled: skippedReport(input, reason) });
  let names: string[];
  try {
    names = readdirSync(systemPath(folder), "buffer").map(decodePath).sort();
  } catch (error) {
    fail({ path: folder, mirrored: place, named: false }, ioError("read the folder", error));
    return;
  }
  for (const name of names) {
    const input = { path: join(folder, name), mirrored: join(place, name), named: false };
    let stats: Stats;
    try {
      stats = statSync(systemPath(input.path));
    } catch (error) {
      fail(input, ioError("read the file", error));
      continue;
    }
    if (stats.isFile()) {
      const data = findDataFork(input.path);
      if (data === undefined) found.push(input);
      else skip(input, `this is the resource fork of ${basename(data)}, and is read with it`);
    } else if (!stats.isDirectory()) {
      skip(input, "this is a pipe, socket or device, not a file");
    } else if (ancestors.some(({ dev, ino }) => dev === stats.dev && ino === stats.ino)) {
      skip(input, "this symbolic link leads back to a folder that holds it, so the loop was not followed");
    } else if (outputFolder === undefined || resolve(input.path) !== resolve(outputFolder)) {
      walk(input.path, input.mirrored, [...ancestors, stats], outputFolder, found);
    }
  }
}
