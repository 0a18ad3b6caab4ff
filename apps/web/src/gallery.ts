import { printable } from "@paleopix/bytes";
import { element, find, handleKeys } from "./dom.js";
import { type Entry, isSkipped, type Item } from "./library.js";
import { sentenceOf } from "./problems.js";
import { dotted, fileName, formatName, pictureLabel, sizeText } from "./words.js";

export interface GalleryActions {
  open(item: Item): void;
  search(entry: Entry): void;
}

const text = (className: string, content: string): HTMLElement => element("span", { className }, content);

/** The cards: one for each picture, and one for each file that is waiting or could not be opened. */
export class Gallery {
  readonly #list = find("#cards");
  readonly #skipped = find("#skipped ul");
  readonly #actions: GalleryActions;
  /** What stands for a file until it has pictures. */
  readonly #standIns = new Map<Entry, HTMLElement>();
  readonly #buttons = new Map<Item, HTMLButtonElement>();
  /** The one picture that Tab stops at. Arrow keys reach the others. */
  #current?: HTMLButtonElement;

  constructor(actions: GalleryActions) {
    this.#actions = actions;
    this.#list.onkeydown = (event) => this.#moveFocus(event);
  }

  showEntry(entry: Entry): void {
    const shown = document.createDocumentFragment();
    const old = this.#standIns.get(entry);
    if (entry.listing) for (const item of entry.items) shown.append(element("li", {}, this.#createButton(item)));
    else this.#standIns.set(entry, shown.appendChild(this.#createStandIn(entry)));

    const list = isSkipped(entry) ? this.#skipped : this.#list;
    if (old?.parentElement === list) old.before(shown);
    else list.append(shown);
    old?.remove();
  }

  showItem(item: Item): void {
    const { entry, index, thumbnail, status, problem } = item;
    const picture = entry.listing!.pictures[index];
    const [file, isOneOfMany] = [fileName(entry.input.path), entry.items.length > 1];
    const image = thumbnail && element("img", { src: thumbnail.url, alt: "", loading: "lazy", draggable: false });
    this.#buttons
      .get(item)
      ?.replaceChildren(
        element(
          "span",
          { className: "thumbnail" },
          image,
          status === "partial" && text("badge", "Incomplete"),
          problem && text("reason", sentenceOf(problem)),
        ),
        text("name", isOneOfMany ? pictureLabel(picture) : file),
        text("note", dotted(sizeText(thumbnail ?? picture), isOneOfMany ? file : formatName(picture.format))),
      );
  }

  /** Marks the picture that the viewer shows. */
  select(item: Item): void {
    this.#list.querySelector("[aria-current]")?.removeAttribute("aria-current");
    const button = this.#buttons.get(item)!;
    button.setAttribute("aria-current", "true");
    button.scrollIntoView({ block: "nearest" });
    this.#makeCurrent(button);
  }

  focus(): void {
    this.#current?.focus();
  }

  clear(): void {
    for (const list of [this.#list, this.#skipped]) list.replaceChildren();
    for (const map of [this.#standIns, this.#buttons]) map.clear();
    this.#current = undefined;
  }

  #createButton(item: Item): HTMLButtonElement {
    const { input, listing } = item.entry;
    const title = dotted(
      printable(input.path),
      item.entry.items.length > 1 && pictureLabel(listing!.pictures[item.index]),
    );
    const button = element("button", { className: "card", title, tabIndex: -1 });
    button.onclick = () => this.#actions.open(item);
    button.onfocus = () => this.#makeCurrent(button);
    if (!this.#current) this.#makeCurrent(button);
    this.#buttons.set(item, button);
    this.showItem(item);
    return button;
  }

  #createStandIn(entry: Entry): HTMLElement {
    const { input, problem } = entry;
    const canSearch = problem?.code === "unrecognised" && !input.scan && Boolean(input.data?.size);
    const search = canSearch && element("button", { onclick: () => this.#actions.search(entry) }, "Search inside");
    const reason = problem && text("reason", sentenceOf(problem));
    if (isSkipped(entry)) return element("li", {}, text("name", printable(input.path)), reason, search);
    return element(
      "li",
      { className: problem ? "card failed" : "card", title: printable(input.path) },
      element("span", { className: "thumbnail" }, reason, search),
      text("name", fileName(input.path)),
      text("note", problem ? "Could not be opened" : "Not opened yet"),
    );
  }

  #makeCurrent(button: HTMLButtonElement): void {
    if (this.#current) this.#current.tabIndex = -1;
    (this.#current = button).tabIndex = 0;
  }

  #moveFocus(event: KeyboardEvent): void {
    const cells = [...this.#list.children];
    const from = cells.indexOf((event.target as HTMLElement).closest("li")!);
    const columns = getComputedStyle(this.#list).gridTemplateColumns.split(" ").length;
    const go = (start: number, step: number) => (): void => {
      let at = start;
      while (cells[at] && !cells[at].querySelector("button")) at += step;
      cells[at]?.querySelector("button")?.focus();
    };
    handleKeys(event, {
      ArrowLeft: go(from - 1, -1),
      ArrowRight: go(from + 1, 1),
      ArrowUp: go(from - columns, -1),
      ArrowDown: go(from + columns, 1),
      Home: go(0, 1),
      End: go(cells.length - 1, -1),
    });
  }
}
