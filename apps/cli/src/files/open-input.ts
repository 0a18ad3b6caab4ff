import type { Stats } from "node:fs";
import { sourceOfBytes } from "@paleopix/bytes";
import { type Collection, type Diagnostic, type FoundPicture, type Picture, readCollection } from "@paleopix/convert";
import type { Options } from "../options.js";
import type { InputFacts } from "../results.js";
import { hashFile, startHash } from "./hash.js";
import type { Input } from "./inputs.js";
import { statOf } from "./paths.js";
import { FileSource, readWhole } from "./read.js";

export interface ChosenPicture {
  readonly found: FoundPicture;
  /** Whether no other picture of the input is chosen. */
  readonly alone: boolean;
  readonly open: () => Promise<Picture>;
}

/** An input with its twin, whose pictures are read as they are asked for. It must be closed. */
export class OpenInput {
  readonly collection: Collection;
  readonly #files: FileSource[] = [];
  /** A pipe cannot be read by range, so it is read whole. */
  readonly #piped?: Uint8Array;
  readonly #stats?: Stats;

  constructor(
    private readonly input: Input,
    private readonly options: Options,
  ) {
    try {
      this.#piped = input.isFile ? undefined : readWhole(input.path, options);
      const file = this.#piped ? undefined : this.#openFile(input.dataFork ?? input.path);
      this.#stats = input.dataFork === undefined ? file?.stats : statOf(input.path);
      const data = file ?? sourceOfBytes(this.#piped!);
      const resourceFork = input.resourceFork === undefined ? undefined : this.#openFile(input.resourceFork);
      this.collection = readCollection(data, resourceFork ? { ...options, resourceFork } : options);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Those of the file and its entries. Complete once the pictures have been listed. */
  get problems(): readonly Diagnostic[] {
    return this.collection.diagnostics;
  }

  /** The pictures that the options choose. */
  async *pictures(): AsyncIterable<FoundPicture> {
    const { all, pick } = this.options;
    for await (const found of this.collection) {
      if (all || pick || !found.alternative) yield found;
    }
  }

  /**
   * The same, each knowing whether it is alone. So the first waits for the second, but is opened at once, while its
   * bytes are at hand, unless `mayOpenFirst` says no.
   */
  async *chosenPictures(mayOpenFirst: (found: FoundPicture) => boolean = () => true): AsyncIterable<ChosenPicture> {
    let first: Omit<ChosenPicture, "alone"> | undefined;
    let count = 0;
    for await (const found of this.pictures()) {
      count++;
      if (count === 1) {
        const opening = mayOpenFirst(found) ? found.open() : undefined;
        // A failure comes out when the picture is asked for.
        await opening?.catch(() => undefined);
        first = { found, open: () => opening ?? found.open() };
        continue;
      }
      if (first) yield { ...first, alone: false };
      first = undefined;
      yield { found, alone: false, open: () => found.open() };
    }
    if (first) yield { ...first, alone: true };
  }

  /** When a picture was last changed: as its container says, or else when the input was. */
  dateOf({ modified }: { readonly modified?: Date }): Date | undefined {
    return modified ?? this.collection.facts.modified ?? this.#stats?.mtime;
  }

  /** What is known so far, which is everything once the pictures have been listed. */
  async facts(checksums = false): Promise<InputFacts> {
    const { format, details, facts, passedOver } = this.collection;
    const { path, resourceFork } = this.input;
    const stats = this.#stats;
    const hashOf = async (file: string): Promise<string | undefined> => (checksums ? hashFile(file) : undefined);
    return {
      format,
      details,
      size: this.#piped?.length ?? stats?.size,
      date: stats?.mtime.toISOString(),
      type: facts.type,
      creator: facts.creator,
      sha256: this.#piped && checksums ? (await startHash()).update(this.#piped).digest("hex") : await hashOf(path),
      resourceFork: resourceFork === undefined ? undefined : { path: resourceFork, sha256: await hashOf(resourceFork) },
      passedOver: passedOver.length > 0 ? passedOver : undefined,
    };
  }

  close(): void {
    for (const file of this.#files.splice(0)) file.close();
  }

  #openFile(path: string): FileSource {
    const file = new FileSource(path);
    this.#files.push(file);
    return file;
  }
}

/** Reads only as far as the first picture. */
export async function holdsPicture(input: Input, options: Options): Promise<boolean> {
  // A pipe can be read only once, so it gets the benefit of the doubt.
  if (!input.isFile) return true;
  let opened: OpenInput | undefined;
  try {
    opened = new OpenInput(input, { ...options, pick: undefined });
    const { done } = await opened.collection[Symbol.asyncIterator]().next();
    return !done;
  } catch {
    return false;
  } finally {
    opened?.close();
  }
}
