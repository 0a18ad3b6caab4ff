// Reads the names of `--files-from`, however a shell or an editor saved them.
import { UsageError } from "../arguments.js";
import { diagnosticOf } from "../problems.js";
import { decodePath, statOf } from "./paths.js";
import { readWhole } from "./read.js";

export function readListFile(path: string): string[] {
  let bytes: Buffer;
  try {
    bytes = Buffer.from(readWhole(path));
  } catch (error) {
    throw new UsageError(`--files-from ${path}: ${diagnosticOf(error).message}`);
  }
  // One character for each byte, since a name need not be UTF-8.
  const text = (utf16ToUtf8(bytes) ?? bytes).toString("latin1").replace(/^(\xef\xbb\xbf)+/, "");
  const toBytes = (name: string): Buffer => Buffer.from(name, "latin1");
  if (text.includes("\0")) return text.split("\0").filter(Boolean).map(toBytes).map(decodePath);
  const lines = text.split(/[\r\n]+/).map(toBytes);
  return lines.map(nameOnLine).filter(Boolean);
}

/** `undefined` unless the bytes are UTF-16. */
function utf16ToUtf8(bytes: Buffer): Buffer | undefined {
  const units = bytes.subarray(0, bytes.length & ~1);
  const readings = [units, Buffer.from(units).swap16()].map((order) => order.toString("utf16le"));
  // Without a byte order mark, only a line end or an existing file tells it from names separated by NUL.
  const isUnmarked = (text: string): boolean =>
    bytes.includes(0) && !text.includes("\0") && (/[ -~][\r\n]/.test(text) || statOf(text) !== undefined);
  const text = readings.find((reading) => reading.startsWith("\ufeff")) ?? readings.find(isUnmarked);
  return text === undefined ? undefined : Buffer.from(text);
}

/** A file that is named exactly as the line says wins over any tidier reading of it. */
function nameOnLine(line: Buffer): string {
  const exact = decodePath(line);
  if (statOf(exact)) return exact;
  const tidied = unquote(exact.trim());
  const fromWindows = unquote(new TextDecoder("windows-1252").decode(line).trim());
  const readings = [tidied, tidied.normalize("NFC"), tidied.normalize("NFD"), fromWindows];
  return readings.find((name) => statOf(name)) ?? tidied;
}

function unquote(name: string): string {
  return /^(["'])(.*)\1$/s.exec(name)?.[2] ?? name;
}
