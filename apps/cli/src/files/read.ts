import { closeSync, fstatSync, openSync, readdirSync, readFileSync, readSync } from "node:fs";
import { basename, join } from "node:path";
import { Budget, concatBytes, DecodeError } from "@paleopix/bytes";
import { open, type OpenedFile, type OpenOptions } from "@paleopix/convert";
import { UsageError } from "../arguments.js";
import { ioError } from "../report.js";
import { errorCode, pause } from "../terminal.js";
import { statOf, systemPath } from "./paths.js";
import { findDataFork, findFork } from "./twins.js";

const STDIN = 0;
const CHUNK_BYTES = 1 << 16;

/** Reads a file, a pipe or `-`, but no more than the limit allows. */
export function readWhole(path: string, options: OpenOptions = {}): Uint8Array {
  const budget = Budget.from(options);
  let descriptor = STDIN;
  try {
    if (path !== "-") descriptor = openSync(systemPath(path), "r");
    const { size } = fstatSync(descriptor);
    budget.check("maxInputBytes", size, 0, `an input of ${size} bytes`);
    const chunks: Uint8Array[] = [];
    for (let total = 0; ;) {
      const chunk = new Uint8Array(total < size ? size - total : CHUNK_BYTES);
      const count = readSome(descriptor, chunk);
      if (count === 0) return chunks.length === 1 ? chunks[0] : concatBytes(chunks);
      chunks.push(count === chunk.length ? chunk : chunk.slice(0, count));
      budget.check("maxInputBytes", (total += count), 0, "the input");
    }
  } catch (error) {
    throw error instanceof DecodeError ? error : ioError("read the file", error);
  } finally {
    if (descriptor !== STDIN) closeSync(descriptor);
  }
}

function readSome(descriptor: number, into: Uint8Array): number {
  for (;;) {
    try {
      return readSync(descriptor, into);
    } catch (error) {
      if (errorCode(error) === "EOF") return 0;
      if (errorCode(error) !== "EAGAIN") throw error;
      pause();
    }
  }
}

/** Opens a file together with its resource fork, wherever that is kept. */
export async function openPath(path: string, options: OpenOptions): Promise<OpenedFile> {
  // An AppleDouble file means little alone, so naming it opens the pair.
  const data = (basename(path).startsWith("._") && findDataFork(path)) || path;
  const fork = path === "-" ? undefined : findFork(data);
  return open(readWhole(data, options), {
    ...options,
    resourceFork: fork === undefined ? undefined : readWhole(fork, options),
  });
}

/** The files that `--fonts` names, or that lie in the folders it names, with their resource forks. */
export function readFontFiles(paths: readonly string[]): Uint8Array[] {
  return paths.flatMap((path) => {
    try {
      const inside = statOf(path)?.isDirectory()
        ? readdirSync(path, { recursive: true, encoding: "utf8" }).sort()
        : undefined;
      const files = inside?.map((name) => join(path, name)).filter((file) => statOf(file)?.isFile()) ?? [path];
      const withForks = new Set(files.flatMap((file) => [file, findFork(file) ?? file]));
      return [...withForks].map((file) => new Uint8Array(readFileSync(file))).filter((bytes) => bytes.length > 0);
    } catch (error) {
      throw new UsageError(ioError(`read the fonts in ${path}`, error).diagnostic.message);
    }
  });
}

export function holdsPicture(path: string, options: OpenOptions): Promise<boolean> {
  // A pipe can be read only once, so it gets the benefit of the doubt.
  if (!statOf(path)?.isFile()) return Promise.resolve(true);
  return openPath(path, options).then(
    () => true,
    () => false,
  );
}
