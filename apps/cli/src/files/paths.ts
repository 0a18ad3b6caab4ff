// Old disks have names that are not UTF-8. Their odd bytes travel in strings as the lone surrogates DC80-DCFF.
import { isUtf8 } from "node:buffer";
import { readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";

/** What Node puts in an argument for bytes that are not UTF-8. */
export const UNDECODED = "\ufffd";

const ESCAPE_BASE = 0xdc00;
const ESCAPED_BYTE = /[\udc80-\udcff]/u;

export function decodePath(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return Array.from(bytes, (byte) => String.fromCharCode(byte < 0x80 ? byte : ESCAPE_BASE + byte)).join("");
}

/** The path as the file system knows it. */
export function systemPath(path: string): string | Buffer {
  if (!ESCAPED_BYTE.test(path)) return path;
  const parts = Array.from(path, (character) =>
    ESCAPED_BYTE.test(character) ? Buffer.of(character.charCodeAt(0) - ESCAPE_BASE) : Buffer.from(character),
  );
  return Buffer.concat(parts);
}

/** The name for a new file, with odd bytes spelled in hexadecimal. */
export function spellOut(name: string): string {
  return name.replace(
    /[\udc80-\udcff]/gu,
    (byte) => `%${(byte.charCodeAt(0) - ESCAPE_BASE).toString(16).toUpperCase()}`,
  );
}

/** Follows links; `undefined` if the path leads nowhere, for whatever reason. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(systemPath(path), { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function realPath(path: string): string {
  try {
    return realpathSync.native(systemPath(path));
  } catch {
    return resolve(path);
  }
}

/** The names in a folder, or none if it cannot be read. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(systemPath(folder), "buffer").map(decodePath);
  } catch {
    return [];
  }
}

/** Finds the bytes that Node replaced in an argument, where just one name on disk fits. */
export function recoverPath(path: string): string {
  if (!path.includes(UNDECODED) || statOf(path)) return path;
  const folder = recoverPath(dirname(path));
  const fitting = namesIn(folder).filter((name) => systemPath(name).toString() === basename(path));
  return fitting.length === 1 ? join(folder, fitting[0]) : path;
}
