// Tells our earlier outputs, which may be replaced, from the user's own files, which may not.
import { closeSync, lstatSync, openSync, readSync, type Stats } from "node:fs";
import { basename } from "node:path";
import { ORIGIN_BYTES, originOf, originText } from "@paleopix/convert";
import type { Input } from "./inputs.js";
import { spellOut, systemPath } from "./paths.js";

/** The formats that say who made them. */
export const MARKED_NAME = /\.(png|svg|pdf)$/i;

/** Where one output goes. */
export interface Place {
  readonly path: string;
  /** Files with a better name that may be this very output, in a format that cannot say who made it. */
  readonly lookalikes?: readonly string[];
}

/** What an output's metadata calls the input. */
export function sourceNameOf({ path }: Input): string | undefined {
  return path === "-" ? undefined : spellOut(basename(path));
}

/** Does not follow a link: a link is the user's, wherever it leads. */
function entryAt(path: string): Stats | undefined {
  try {
    return lstatSync(systemPath(path), { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The source that a PNG, SVG or PDF of ours records; `undefined` for any other file. */
export function readOrigin(path: string): string | undefined {
  const stats = MARKED_NAME.test(path) ? entryAt(path) : undefined;
  if (!stats?.isFile()) return undefined;
  const length = Math.min(stats.size, ORIGIN_BYTES);
  const start = new Uint8Array(length);
  const end = new Uint8Array(length);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(systemPath(path), "r");
    readSync(descriptor, start, 0, length, 0);
    readSync(descriptor, end, 0, length, stats.size - length);
    return originOf(start, end);
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function isOutputOf(input: Input, path: string): boolean {
  const origin = readOrigin(path);
  const name = sourceNameOf(input);
  return origin === originText(name, undefined) || origin?.startsWith(originText(name, "")) === true;
}

/** The first of `names` that is free, or holds an earlier output of `input`. */
export function findPlace(names: Iterator<string, never>, input: Input): Place {
  const lookalikes: string[] = [];
  for (;;) {
    const path = names.next().value;
    if (!entryAt(path) || isOutputOf(input, path)) return { path, lookalikes };
    if (!MARKED_NAME.test(path)) lookalikes.push(path);
  }
}
