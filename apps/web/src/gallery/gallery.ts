import { printable } from "@paleopix/bytes";
import { element, find, findButtons, setText } from "../dom.js";
import { type Entry, hasFailed, isDamaged, isSkipped, type Item } from "../entries.js";
import { sentenceOf } from "../problems.js";
import { count, dotted, fileName, formatName, numeral } from "../words.js";
import { type Card, type CardActions, cardsOf, fullNameOf, isItem, searchButton, text } from "./cards.js";
import { Folders } from "./folders.js";
import { Grid } from "./grid.js";

/** More files with no picture are only counted. */
const SKIPPED_LISTED = 1000;

function statusOf(card: Card): string | undefined {
  if (isItem(card)) return card.drawn?.status;
  if (hasFailed(card)) return "failed";
  return isDamaged(card) ? "damaged" : undefined;
}

/** Without case or accents. */
const folded = (name: string): string => name.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** The summary, the filters, and the cards that pass them. */
export class Gallery {
  readonly #search = find<HTMLInputElement>("#search");
  readonly #status = find<HTMLSelectElement>("#status");
  readonly #format = find<HTMLSelectElement>("#format");
  readonly #folders = new Folders(() => this.refresh());
  readonly #grid: Grid;
  readonly #entries: readonly Entry[];
  readonly #actions: CardActions;
  #items: readonly Item[] = [];

  /** `entries` is the library's own list, which changes. */
  constructor(entries: readonly Entry[], actions: CardActions) {
    this.#entries = entries;
    this.#actions = actions;
    this.#grid = new Grid(actions);
    find("#filters").oninput = () => this.refresh();
    find("#skipped").ontoggle = () => this.refresh();
    for (const link of findButtons("#summary button")) link.onclick = () => this.showOnly(link.value);
  }

  /** The pictures that pass the filters. */
  get items(): readonly Item[] {
    return this.#items;
  }

  /** Drops every filter but one for this status. */
  showOnly(status = ""): void {
    this.#search.value = "";
    this.#format.value = "";
    this.#status.value = status;
    this.#folders.reset();
    this.refresh();
  }

  /** Marks the picture that the viewer shows. */
  select(item: Item): void {
    if (!this.#items.includes(item)) this.showOnly();
    this.#grid.select(item);
  }

  focus(): void {
    this.#grid.focus();
  }

  refresh(): void {
    const cards = this.#entries.flatMap(cardsOf);
    const items = cards.filter(isItem);
    this.#showSummary(cards, items.length);
    this.#showFormats(items);
    this.#showFonts();
    this.#showSkipped();
    const shown = this.#folders.narrow(this.#filter(cards));
    this.#items = shown.filter(isItem);
    const note = shown.length === 0 ? "Nothing matches" : `${numeral(shown.length)} shown`;
    setText(find("#shown"), shown.length < cards.length ? note : "");
    this.#grid.show(shown);
  }

  #filter(cards: readonly Card[]): Card[] {
    const words = folded(this.#search.value).split(" ").filter(Boolean);
    const status = this.#status.value;
    const format = this.#format.value;
    return cards.filter(
      (card) =>
        (status === "" || statusOf(card) === status) &&
        (format === "" || (isItem(card) && card.picture.format === format)) &&
        words.every((word) => folded(fullNameOf(card)).includes(word)),
    );
  }

  #showSummary(cards: readonly Card[], pictures: number): void {
    setText(find("#summary > button"), `${count(pictures, "picture")} in ${count(this.#entries.length, "file")}`);
    const phrases: Record<string, (amount: number) => string> = {
      partial: (amount) => `${numeral(amount)} incomplete`,
      failed: (amount) => `${numeral(amount)} could not be opened`,
      damaged: (amount) => `${count(amount, "file")} with problems`,
    };
    for (const link of findButtons("#summary span button")) {
      const amount = cards.filter((card) => statusOf(card) === link.value).length;
      link.parentElement!.hidden = amount === 0;
      setText(link, phrases[link.value](amount));
    }
  }

  #showFormats(items: readonly Item[]): void {
    const missing = new Set(items.map(({ picture }) => picture.format));
    for (const option of [...this.#format.options].slice(1)) if (!missing.delete(option.value)) option.remove();
    for (const value of missing) this.#format.append(element("option", { value }, formatName(value)));
  }

  #showFonts(): void {
    const givers = this.#entries.filter(({ fonts }) => fonts?.length);
    const lines = givers.map(({ input, fonts = [] }) => {
      const families = new Set(fonts.flatMap((font) => (font.isDamaged ? [] : font.families)));
      const damaged = fonts.filter((font) => font.isDamaged).length;
      const note = dotted([...families].join(", "), damaged > 0 && `${count(damaged, "damaged font file")}, not used`);
      return [fileName(input.path), printable(note)];
    });
    const hasDamage = givers.some(({ fonts }) => fonts?.some((font) => font.isDamaged));
    const heading = dotted(`Fonts from ${count(givers.length, "file")}`, hasDamage && "some are damaged");
    find("#fonts").hidden = givers.length === 0;
    if (find("#fonts summary").textContent === heading) return;
    find("#fonts summary").textContent = heading;
    find("#fonts ul").replaceChildren(
      ...lines.map(([name, note]) => element("li", {}, text("name", name), text("reason", note))),
    );
  }

  #showSkipped(): void {
    const skipped = this.#entries.filter((entry) => isSkipped(entry) && entry.fonts?.length === 0);
    const box = find<HTMLDetailsElement>("#skipped");
    const list = find("#skipped ul");
    const listed = box.open ? skipped.slice(0, SKIPPED_LISTED) : [];
    const more = skipped.length > SKIPPED_LISTED && `the first ${numeral(SKIPPED_LISTED)} are listed`;
    box.hidden = skipped.length === 0;
    setText(find("#skipped summary"), dotted(`${count(skipped.length, "file")} with no picture`, more));
    const keys = listed.map(({ input }) => input.key).join();
    if (list.dataset.keys === keys) return;
    list.dataset.keys = keys;
    if (list.contains(document.activeElement)) find(box.hidden ? "#summary" : "#skipped summary").focus();
    list.replaceChildren(
      ...listed.map((entry) => {
        const reason = text("reason", sentenceOf(entry.listing!.problem!));
        return element("li", {}, text("name", fullNameOf(entry)), reason, searchButton(entry, this.#actions));
      }),
    );
  }
}
