import { type Diagnostic, hasLoss } from "@paleopix/bytes";
import { Cancelled, Decoder } from "./decoder.js";
import { problemOf } from "./problems.js";
import type { Input, Listing } from "./protocol.js";

/** One file that the user gave. */
export interface Entry {
  input: Input;
  listing?: Listing;
  /** Why it could not be opened. */
  problem?: Diagnostic;
  /** Its pictures without their alternatives. */
  items: readonly Item[];
}

/** One picture in the gallery. */
export interface Item {
  readonly entry: Entry;
  /** Its place in the entry's listing. */
  readonly index: number;
  /** Absent until it has been drawn. */
  status?: "ok" | "partial" | "failed";
  thumbnail?: { readonly url: string; readonly width: number; readonly height: number };
  problem?: Diagnostic;
}

export interface LibraryListener {
  entryChanged(entry: Entry): void;
  itemChanged(item: Item): void;
  progressed(): void;
}

/** The user's files, and the queue that opens them and draws their thumbnails. */
export class Library {
  readonly entries: Entry[] = [];
  /** The first is being worked on, unless the queue was cancelled. */
  readonly waiting: Entry[] = [];
  readonly #decoder = new Decoder();
  readonly #listener: LibraryListener;
  #running = false;

  constructor(listener: LibraryListener) {
    this.#listener = listener;
  }

  get running(): boolean {
    return this.#running;
  }

  get items(): Item[] {
    return this.entries.flatMap(({ items }) => items);
  }

  add(inputs: readonly Input[]): Entry[] {
    const added = inputs.map((input): Entry => ({ input, items: [] }));
    // After a cancel, new files must not wait behind the ones that the user gave up on.
    const postponed = this.#running ? [] : this.waiting.splice(0);
    for (const entry of added) {
      this.entries.push(entry);
      this.#enqueue(entry);
    }
    for (const entry of postponed) this.waiting.push(entry);
    this.resume();
    return added;
  }

  /** Tries an unrecognised file again, looking for pictures anywhere in it. */
  search(entry: Entry): void {
    entry.input = { ...entry.input, scan: true };
    entry.problem = undefined;
    this.#enqueue(entry);
    this.resume();
  }

  /** The file that was interrupted goes last, in case it is the slow one. */
  cancel(): void {
    this.#decoder.stop();
    this.#running = false;
    this.waiting.push(...this.waiting.splice(0, 1));
    this.#listener.progressed();
  }

  resume(): void {
    if (!this.#running) void this.#run();
    this.#listener.progressed();
  }

  clear(): void {
    for (const { thumbnail } of this.items) if (thumbnail) URL.revokeObjectURL(thumbnail.url);
    this.entries.length = this.waiting.length = 0;
    this.cancel();
  }

  #enqueue(entry: Entry): void {
    this.waiting.push(entry);
    this.#listener.entryChanged(entry);
  }

  async #run(): Promise<void> {
    this.#running = true;
    try {
      while (this.waiting.length > 0) {
        const [entry] = this.waiting;
        if (!entry.listing) await this.#open(entry);
        for (const item of entry.items) if (!item.status) await this.#draw(item);
        this.waiting.shift();
        this.#listener.progressed();
      }
      this.cancel();
    } catch (error) {
      if (!(error instanceof Cancelled)) throw error;
    }
  }

  async #open(entry: Entry): Promise<void> {
    try {
      const listing = (entry.listing = await this.#decoder.ask("list", { input: entry.input }));
      entry.items = listing.pictures.flatMap(({ alternative }, index) => (alternative ? [] : [{ entry, index }]));
    } catch (error) {
      if (error instanceof Cancelled) throw error;
      entry.problem = problemOf(error);
    }
    this.#listener.entryChanged(entry);
  }

  async #draw(item: Item): Promise<void> {
    const { entry, index } = item;
    try {
      const { image, diagnostics, ...size } = await this.#decoder.ask("thumbnail", { input: entry.input, index });
      item.thumbnail = { url: URL.createObjectURL(image), ...size };
      item.status = hasLoss(diagnostics) || hasLoss(entry.listing!.diagnostics) ? "partial" : "ok";
    } catch (error) {
      if (error instanceof Cancelled) throw error;
      item.problem = problemOf(error);
      item.status = "failed";
    }
    this.#listener.itemChanged(item);
    this.#listener.progressed();
  }
}

/** In a folder, a file that is no picture at all is not worth a complaint. */
export const isSkipped = ({ input, problem }: Entry): boolean =>
  problem?.code === "unrecognised" && input.path.includes("/") && !input.scan;
