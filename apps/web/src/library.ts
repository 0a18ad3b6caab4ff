import type { Script } from "@paleopix/convert";
import { Cancelled, Decoder } from "./decoder.js";
import type { Drawn, Entry, Item } from "./entries.js";
import { lossesOf, problemOf } from "./problems.js";
import type { FontFile, Input } from "./protocol.js";

/** The user's files, and the queue that opens them and draws their thumbnails. */
export class Library {
  readonly entries: Entry[] = [];
  /** The first is being worked on. */
  readonly #queue: Entry[] = [];
  readonly #decoder = new Decoder();
  readonly #onChange: () => void;
  /** Those that the entries' inputs name. */
  #fonts: readonly FontFile[] = [];

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** The file that is being worked on. */
  get current(): Entry | undefined {
    return this.#queue.at(0);
  }

  get items(): Item[] {
    return this.entries.flatMap(({ items }) => items);
  }

  add(inputs: readonly Input[]): Entry[] {
    const fonts = this.#fonts;
    const added = inputs.map((input): Entry => ({
      input: { ...input, fonts },
      state: "done",
      pictures: [],
      items: [],
    }));
    for (const entry of added) this.entries.push(entry);
    this.#enqueue(added);
    return added;
  }

  /** Tries a file that gave no picture again, looking for pictures anywhere in it. */
  search(entry: Entry): void {
    entry.input = { ...entry.input, scan: true };
    entry.listing = undefined;
    this.#enqueue([entry]);
  }

  setScript(entry: Entry, script: Script | undefined): void {
    this.#redrawText(entry, { script });
  }

  /** The files that were waiting stay unopened until `resume`, whatever else is added. */
  cancel(): void {
    this.#decoder.stop();
    for (const entry of this.#queue.splice(0)) entry.state = "cancelled";
    this.#onChange();
  }

  /** The file that was interrupted goes last, in case it is the slow one. */
  resume(): void {
    const cancelled = this.entries.filter(({ state }) => state === "cancelled");
    this.#enqueue([...cancelled.slice(1), ...cancelled.slice(0, 1)]);
  }

  clear(): void {
    for (const item of this.items) forgetThumbnail(item);
    this.entries.length = 0;
    this.#fonts = [];
    this.cancel();
  }

  #enqueue(entries: readonly Entry[]): void {
    const wasIdle = this.#queue.length === 0;
    for (const entry of entries) {
      if (entry.state !== "waiting") this.#queue.push(entry);
      entry.state = "waiting";
    }
    if (wasIdle) void this.#run();
    this.#onChange();
  }

  #redrawText(entry: Entry, changes: Partial<Input>): void {
    entry.input = { ...entry.input, ...changes };
    const stale = entry.items.filter(({ drawn }) => drawn?.hasText);
    for (const item of stale) item.isStale = true;
    if (stale.length > 0 && entry.state === "done") this.#enqueue([entry]);
    this.#onChange();
  }

  /** A file's own fonts are found by the reader, so each is given only those of the others. */
  #shareFonts(): void {
    const all = this.entries.flatMap(({ fonts = [] }) => fonts).filter(({ isDamaged }) => !isDamaged);
    if (all.length === this.#fonts.length) return;
    this.#fonts = all;
    for (const entry of this.entries) {
      const fonts = entry.fonts?.length ? all.filter((font) => !entry.fonts!.includes(font)) : all;
      if (fonts.length !== entry.input.fonts?.length) this.#redrawText(entry, { fonts });
    }
  }

  async #run(): Promise<void> {
    try {
      while (this.#queue.length > 0) {
        const [entry] = this.#queue;
        await this.#open(entry);
        // A folder of fonts redraws the text once, and not once for each.
        if (this.#queue.length === 1) this.#shareFonts();
        if (entry.items.some(({ isStale }) => isStale)) continue;
        entry.state = "done";
        this.#queue.shift();
        this.#onChange();
      }
      this.#decoder.stop();
    } catch (error) {
      if (!(error instanceof Cancelled)) throw error;
    }
  }

  async #open(entry: Entry): Promise<void> {
    for (const item of entry.items) if (!item.drawn || item.isStale) await this.#draw(item);
    try {
      while (!entry.listing) await this.#findNext(entry);
      entry.fonts ??= mayHoldFonts(entry) ? await this.#decoder.ask("fonts", { input: entry.input }) : [];
    } catch (error) {
      if (error instanceof Cancelled) throw error;
      const problem = problemOf(error);
      const failure = entry.pictures.length > 0 ? { diagnostics: [problem] } : { diagnostics: [], problem };
      entry.listing ??= { details: {}, passedOver: [], isPassedOver: false, ...failure };
      entry.fonts = [];
    }
  }

  /** Each picture is drawn as soon as it is found, while the worker has its bytes at hand. */
  async #findNext(entry: Entry): Promise<void> {
    const index = entry.pictures.length;
    const found = await this.#decoder.ask("next", { input: entry.input, index });
    if ("listing" in found) {
      entry.listing = found.listing;
      return;
    }
    const { picture } = found;
    entry.pictures.push(picture);
    if (picture.alternative) return;
    const item = { entry, index, picture };
    entry.items.push(item);
    this.#onChange();
    await this.#draw(item);
  }

  async #draw(item: Item): Promise<void> {
    const { input } = item.entry;
    let drawn: Drawn;
    try {
      const made = await this.#decoder.ask("thumbnail", { input, index: item.index });
      const { image, diagnostics, hasText, width, height } = made;
      const losses = [...new Set(lossesOf(diagnostics))];
      const thumbnail = { url: URL.createObjectURL(image), width, height };
      drawn = { status: losses.length > 0 ? "partial" : "ok", losses, hasText, thumbnail };
    } catch (error) {
      if (error instanceof Cancelled) throw error;
      drawn = { status: "failed", losses: lossesOf([problemOf(error)]) };
    }
    forgetThumbnail(item);
    item.drawn = drawn;
    item.isStale = input !== item.entry.input;
    this.#onChange();
  }
}

function forgetThumbnail({ drawn }: Item): void {
  if (drawn?.thumbnail) URL.revokeObjectURL(drawn.thumbnail.url);
}

/** A file that is itself a picture is not searched. */
function mayHoldFonts({ input, listing, pictures }: Entry): boolean {
  const format = pictures.at(0)?.format;
  return (
    format === undefined || format === "os2-font" || format !== listing?.format || input.resourceFork !== undefined
  );
}
