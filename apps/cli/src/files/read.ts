import { closeSync, fstatSync, openSync, readdirSync, readFileSync, readSync, type Stats } from "node:fs";
import { join } from "node:path";
import { Budget, type ByteSource, concatBytes, DecodeError } from "@paleopix/bytes";
import type { OpenOptions } from "@paleopix/convert";
import { UsageError } from "../arguments.js";
import { errorCode, ioError } from "../problems.js";
import { pause } from "../terminal.js";
import { statOf, systemPath } from "./paths.js";
import { TwinFinder } from "./twins.js";

const STDIN = 0;
const CHUNK_BYTES = 1 << 16;
const MAX_READ_BYTES = 2 ** 30;

/** Reads a file, a pipe or `-`, but no more than the limit allows. */
export function readWhole(path: string, options: Pick<OpenOptions, "limits"> = {}): Uint8Array {
  const budget = Budget.from(options);
  let descriptor = STDIN;
  try {
    if (path !== "-") descriptor = openSync(systemPath(path), "r");
    const { size } = fstatSync(descriptor);
    budget.check("maxInputBytes", size, 0, `an input of ${size} bytes`);
    const chunks: Uint8Array[] = [];
    let total = 0;
    for (;;) {
      const chunk = new Uint8Array(total < size ? size - total : CHUNK_BYTES);
      const count = readSome(descriptor, chunk);
      if (count === 0) return chunks.length === 1 ? chunks[0] : concatBytes(chunks);
      chunks.push(count === chunk.length ? chunk : chunk.slice(0, count));
      total += count;
      budget.check("maxInputBytes", total, 0, "the input");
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

/** A regular file that is read by range. It must be closed. */
export class FileSource implements ByteSource {
  readonly size: number;
  readonly stats: Stats;
  readonly #descriptor: number;

  constructor(path: string) {
    try {
      this.#descriptor = openSync(systemPath(path), "r");
      this.stats = fstatSync(this.#descriptor);
      this.size = this.stats.size;
    } catch (error) {
      throw ioError("read the file", error);
    }
  }

  read(offset: number, length: number): Promise<Uint8Array> {
    const bytes = new Uint8Array(Math.max(0, Math.min(length, this.size - offset)));
    let done = 0;
    try {
      while (done < bytes.length) {
        const count = readSync(
          this.#descriptor,
          bytes,
          done,
          Math.min(bytes.length - done, MAX_READ_BYTES),
          offset + done,
        );
        if (count === 0) break;
        done += count;
      }
    } catch (error) {
      return Promise.reject(ioError("read the file", error));
    }
    return Promise.resolve(bytes.subarray(0, done));
  }

  close(): void {
    closeSync(this.#descriptor);
  }
}

/** The files that `--fonts` names, or that lie in the folders it names, with their resource forks. */
export function readFontFiles(paths: readonly string[]): Uint8Array[] {
  const twins = new TwinFinder();
  return paths.flatMap((path) => {
    try {
      const inside = statOf(path)?.isDirectory()
        ? readdirSync(path, { recursive: true, encoding: "utf8" }).sort()
        : undefined;
      const files = inside?.map((name) => join(path, name)).filter((file) => statOf(file)?.isFile()) ?? [path];
      const withForks = new Set(files.flatMap((file) => [file, twins.forkOf(file) ?? file]));
      return [...withForks].map((file) => new Uint8Array(readFileSync(file))).filter((bytes) => bytes.length > 0);
    } catch (error) {
      throw new UsageError(ioError(`read the fonts in ${path}`, error).diagnostic.message);
    }
  });
}
