import { clamp, element, find, handleKeys } from "../dom.js";
import { type Card, type CardActions, fillCard, stateOf } from "./cards.js";

/** Made above and below what is in sight, so that scrolling meets no gap. */
const SPARE_ROWS = 2;

/** The cards, of which only those in sight have elements. */
export class Grid {
  readonly #scroller = find("#gallery");
  readonly #list = find("#cards");
  readonly #cells = new Map<Card, { cell: HTMLElement; state: unknown[] }>();
  readonly #actions: CardActions;
  #cards: readonly Card[] = [];
  /** The one that Tab stops at. Arrow keys reach the others. It keeps its element, and so the focus, out of sight. */
  #current?: Card;
  /** The one in the viewer. */
  #selected?: Card;

  constructor(actions: CardActions) {
    this.#actions = actions;
    this.#scroller.onscroll = () => this.#render();
    new ResizeObserver(() => this.#render()).observe(this.#scroller);
    this.#list.onkeydown = (event) => this.#moveFocus(event);
  }

  show(cards: readonly Card[]): void {
    const hadFocus = this.#list.contains(document.activeElement);
    this.#cards = cards;
    if (this.#current && !cards.includes(this.#current)) this.#current = undefined;
    this.#render();
    if (hadFocus && !this.#list.contains(document.activeElement)) this.focus();
  }

  select(card: Card): void {
    this.#selected = card;
    this.#reveal(card);
  }

  focus(): void {
    const card = this.#current ?? this.#cards.at(0);
    if (card) this.#reveal(card);
    const button = card && this.#cells.get(card)?.cell.querySelector("button");
    (button ?? find("#summary")).focus();
  }

  get #layout(): { columns: number; rowHeight: number } {
    const style = getComputedStyle(this.#list);
    const size = (name: string): number => parseFloat(style.getPropertyValue(name));
    const columns = Math.max(1, Math.floor(this.#list.clientWidth / size("--least-width")));
    return { columns, rowHeight: size("--row-height") };
  }

  #reveal(card: Card): void {
    this.#current = card;
    this.#render();
    this.#cells.get(card)?.cell.scrollIntoView({ block: "nearest" });
    this.#render();
  }

  #render(): void {
    const cards = this.#cards;
    const { columns, rowHeight } = this.#layout;
    this.#list.style.height = `${Math.ceil(cards.length / columns) * rowHeight}px`;
    const top = this.#scroller.getBoundingClientRect().top - this.#list.getBoundingClientRect().top;
    const first = Math.max(0, Math.floor(top / rowHeight) - SPARE_ROWS) * columns;
    const end = (Math.ceil(Math.max(0, top + this.#scroller.clientHeight) / rowHeight) + SPARE_ROWS) * columns;
    const current = this.#current ? cards.indexOf(this.#current) : 0;
    const places = [...cards.keys()].filter((place) => (place >= first && place < end) || place === current);

    const wanted = new Set(places.map((place) => cards[place]));
    for (const [card, { cell }] of this.#cells) {
      if (wanted.has(card)) continue;
      cell.remove();
      this.#cells.delete(card);
    }
    for (const [order, place] of places.entries()) {
      const cell = this.#cellFor(cards[place]);
      // Moving an element would take the focus from it, so only new ones are put in.
      if (!cell.isConnected) this.#list.insertBefore(cell, this.#list.children.item(order));
      cell.style.top = `${Math.floor(place / columns) * rowHeight}px`;
      cell.style.left = `${((place % columns) * 100) / columns}%`;
      cell.style.width = `${100 / columns}%`;
      cell.ariaPosInSet = String(place + 1);
      cell.ariaSetSize = String(cards.length);
      cell.firstElementChild!.ariaCurrent = cards[place] === this.#selected ? "true" : null;
    }
    this.#setTabStop(cards[current]);
  }

  /** A file that is waiting has no button, so then the first card that has one takes its turn. */
  #setTabStop(card: Card): void {
    const own = this.#cells.get(card)?.cell.querySelector("button");
    const stop = (own ?? this.#list.querySelector("button"))?.closest("li");
    for (const button of this.#list.querySelectorAll("button")) button.tabIndex = stop?.contains(button) ? 0 : -1;
  }

  #cellFor(card: Card): HTMLElement {
    const state = stateOf(card);
    const known = this.#cells.get(card);
    if (known?.state.every((value, index) => value === state[index])) return known.cell;
    const cell = known?.cell ?? element("li");
    if (!known) {
      cell.addEventListener("focusin", () => {
        this.#current = card;
        this.#setTabStop(card);
      });
    }
    fillCard(cell, card, this.#actions);
    this.#cells.set(card, { cell, state });
    return cell;
  }

  #moveFocus(event: KeyboardEvent): void {
    const cards = this.#cards;
    const { columns, rowHeight } = this.#layout;
    const from = cards.indexOf(this.#current!);
    const page = columns * Math.max(1, Math.floor(this.#scroller.clientHeight / rowHeight));
    const canFocus = (card: Card): boolean => !("state" in card) || card.state === "done";
    const go = (start: number, step: number) => (): void => {
      let at = start;
      while (cards[at] && !canFocus(cards[at])) at += step;
      if (!cards[at]) return;
      this.#current = cards[at];
      this.focus();
    };
    handleKeys(event, {
      ArrowLeft: go(from - 1, -1),
      ArrowRight: go(from + 1, 1),
      ArrowUp: go(from - columns, -1),
      ArrowDown: go(from + columns, 1),
      PageUp: go(clamp(from - page, 0, from), 1),
      PageDown: go(clamp(from + page, from, cards.length - 1), -1),
      Home: go(0, 1),
      End: go(cards.length - 1, -1),
    });
  }
}
