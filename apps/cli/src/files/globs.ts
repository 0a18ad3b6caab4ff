import { type Dirent, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { decodePath, recoverPath, systemPath, UNDECODED } from "./paths.js";

export interface GlobMatch {
  readonly path: string;
  /** Its place below the folders in front of the first wildcard. */
  readonly mirrored: string;
}

/** Splits a pattern in front of the folder with the first wildcard. On Windows a backslash separates folders. */
export function splitGlob(pattern: string, platform: string = process.platform): { base: string; rest: string } {
  const slashed = platform === "win32" ? pattern.replaceAll("\\", "/") : pattern;
  const base = /^[^*?[{]*\//.exec(slashed)?.[0] ?? "";
  return { base, rest: slashed.slice(base.length) };
}

export async function expandGlob(pattern: string): Promise<GlobMatch[]> {
  const { globSync } = await import("tinyglobby");
  const { base, rest } = splitGlob(pattern);
  const folder = recoverPath(base);
  const matches = globSync(rest.replaceAll(UNDECODED, "?"), {
    cwd: resolve(folder),
    expandDirectories: false,
    followSymbolicLinks: false,
    fs: { readdirSync: readEntries as unknown as typeof readdirSync },
  });
  return matches.sort().map((match) => ({ path: join(folder, match), mirrored: match }));
}

/** Keeps the bytes of names that are not UTF-8, which Node would replace. */
function readEntries(folder: string): Dirent[] {
  const entries = readdirSync(systemPath(folder), { withFileTypes: true, encoding: "buffer" });
  return entries.map((entry) => Object.assign(entry, { name: decodePath(entry.name) }) as unknown as Dirent);
}
