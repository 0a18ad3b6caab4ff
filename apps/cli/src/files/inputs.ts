import { readdirSync, type Stats, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { DecodeError } from "@paleopix/convert";
import { type Arguments, UsageError } from "../arguments.js";
import { ioError } from "../problems.js";
import { failureReport, type Report, skippedReport } from "../results.js";
import { say } from "../terminal.js";
import { decodePath, recoverPath, statOf, systemPath, UNDECODED } from "./paths.js";
import { TwinFinder } from "./twins.js";
import { isPartialName } from "./write.js";

export interface Input {
  readonly path: string;
  /** Its place under an output folder. */
  readonly mirrored: string;
  /** Whether the user named this very file, and not just its folder. */
  readonly named: boolean;
  /** Whether it is a regular file, which can be read by range and more than once. */
  readonly isFile?: boolean;
  /** Of a regular file, when it was listed. */
  readonly size?: number;
  /** The file that holds its data fork, if `path` names the other twin. */
  readonly dataFork?: string;
  readonly resourceFork?: string;
  /** Set when its fate is known without opening it. */
  readonly settled?: Report;
}

const NAME_NOT_UTF8 = "the name is not UTF-8, and cannot be passed as an argument; name the file's folder instead";

/** Every file that the arguments stand for, in order. `outputFolder` is not walked into. */
export async function listInputs({ inputs, flags }: Arguments, outputFolder?: string): Promise<Input[]> {
  const listFile = flags["files-from"];
  if ([...inputs, listFile].filter((path) => path === "-").length > 1) {
    throw new UsageError("standard input can be read only once");
  }
  const list = new InputList(outputFolder);
  for (const argument of inputs) {
    const path = recoverPath(argument);
    const isGlob = /[*?[{]/.test(path) && !statOf(path);
    const matches = isGlob ? await (await import("./globs.js")).expandGlob(path) : [];
    if (matches.length === 0) list.addNamed(path);
    for (const match of matches) list.addNamed(match.path, match.mirrored);
  }
  if (listFile !== undefined) {
    const { readListFile } = await import("./list-file.js");
    const paths = readListFile(listFile);
    if (paths.length === 0 && !flags.quiet) say("paleopix: warning: the list of --files-from names no file");
    for (const path of paths) list.addNamed(path);
  }
  return list.inputs;
}

/** One file that the user named, with its twin. */
export function namedInput(
  path: string,
  twins: TwinFinder = new TwinFinder(),
  stats: Stats | undefined = statOf(path),
): Input {
  const input = { path, mirrored: basename(path), named: true };
  if (path === "-" || !stats?.isFile()) return input;
  // An AppleDouble file means little alone, so naming it opens the pair.
  const dataFork = basename(path).startsWith("._") ? twins.dataOf(path) : undefined;
  return { isFile: true, size: stats.size, dataFork, resourceFork: twins.forkOf(dataFork ?? path), ...input };
}

class InputList {
  readonly inputs: Input[] = [];
  readonly #twins = new TwinFinder();

  constructor(private readonly outputFolder?: string) {}

  addNamed(path: string, mirrored: string = basename(path)): void {
    const stats = path === "-" ? undefined : statOf(path);
    const input = { ...namedInput(path, this.#twins, stats), mirrored };
    if (stats?.isDirectory()) this.#walk(path, "", [stats]);
    else if (!stats && path.includes(UNDECODED)) this.#fail(input, new DecodeError("io", 0, NAME_NOT_UTF8));
    else this.inputs.push(input);
  }

  #walk(folder: string, place: string, ancestors: readonly Stats[]): void {
    let names: string[];
    try {
      names = readdirSync(systemPath(folder), "buffer").map(decodePath).sort();
    } catch (error) {
      this.#fail({ path: folder, mirrored: place, named: false }, ioError("read the folder", error));
      return;
    }
    for (const name of names) {
      if (isPartialName(name)) continue;
      this.#addFound({ path: join(folder, name), mirrored: join(place, name), named: false }, ancestors);
    }
  }

  #addFound(input: Input, ancestors: readonly Stats[]): void {
    let stats: Stats;
    try {
      stats = statSync(systemPath(input.path));
    } catch (error) {
      this.#fail(input, ioError("read the file", error));
      return;
    }
    if (stats.isFile()) {
      const data = this.#twins.dataOf(input.path);
      if (data === undefined)
        this.inputs.push({ isFile: true, size: stats.size, resourceFork: this.#twins.forkOf(input.path), ...input });
      else this.#settle(input, skippedReport(input, "resource-fork", basename(data)));
    } else if (!stats.isDirectory()) {
      this.#settle(input, skippedReport(input, "not-a-file"));
    } else if (ancestors.some(({ dev, ino }) => dev === stats.dev && ino === stats.ino)) {
      this.#settle(input, skippedReport(input, "link-loop"));
    } else if (this.outputFolder === undefined || resolve(input.path) !== resolve(this.outputFolder)) {
      this.#walk(input.path, input.mirrored, [...ancestors, stats]);
    }
  }

  #fail(input: Input, error: DecodeError): void {
    this.#settle(input, failureReport(input, error));
  }

  #settle(input: Input, settled: Report): void {
    this.inputs.push({ ...input, settled });
  }
}
