import { basename, dirname, sep } from "node:path";
import { realPath } from "./paths.js";

/** The names in use, compared as a file system that ignores case and follows links would. */
export class NameBook {
  readonly #names = new Set<string>();
  readonly #prefixes = new Set<string>();
  readonly #realFolders = new Map<string, string>();
  #last: { readonly path?: string; readonly key: string } = { key: "" };

  realFolderOf(path: string): string {
    const folder = dirname(path);
    const real = this.#realFolders.get(folder) ?? realPath(folder);
    this.#realFolders.set(folder, real);
    return real;
  }

  key(path: string): string {
    // A name is mostly asked about several times in a row.
    if (path !== this.#last.path) {
      this.#last = { path, key: `${this.realFolderOf(path)}${sep}${basename(path)}`.normalize().toLowerCase() };
    }
    return this.#last.key;
  }

  has(path: string): boolean {
    return this.#names.has(this.key(path));
  }

  /** Whether a name in use starts with `prefix`, which ends in a hyphen. */
  hasPrefix(prefix: string): boolean {
    return this.#prefixes.has(this.key(prefix));
  }

  add(path: string): void {
    const key = this.key(path);
    this.#names.add(key);
    for (const prefix of prefixesOf(key)) this.#prefixes.add(prefix);
  }
}

/** The path up to and with each hyphen in its last name. */
export function prefixesOf(path: string): string[] {
  const prefixes: string[] = [];
  const start = path.length - basename(path).length;
  for (let at = path.indexOf("-", start); at >= 0; at = path.indexOf("-", at + 1)) prefixes.push(path.slice(0, at + 1));
  return prefixes;
}
