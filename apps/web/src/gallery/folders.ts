import { printable } from "@paleopix/bytes";
import { element, find, handleKeys } from "../dom.js";
import { numeral } from "../words.js";
import { type Card, foldersOf, isItem } from "./cards.js";

/** The folder that the gallery is in: the way to it, and the folders inside it. */
export class Folders {
  readonly #box = find("#folders");
  readonly #inside = find("#subfolders");
  readonly #onChange: () => void;
  #path: readonly string[] = [];
  #shown = "";

  constructor(onChange: () => void) {
    this.#onChange = onChange;
    // Tab stops at one folder, however many there are.
    this.#inside.onkeydown = (event) => {
      const from = event.target as HTMLElement;
      const go = (to: Element | null) => (): void => {
        if (!(to instanceof HTMLElement)) return;
        from.tabIndex = -1;
        to.tabIndex = 0;
        to.focus();
      };
      handleKeys(event, { ArrowLeft: go(from.previousElementSibling), ArrowRight: go(from.nextElementSibling) });
    };
  }

  reset(): void {
    this.#path = [];
  }

  /** Shows the folders that these cards are in, and returns the cards in or below the present one. */
  narrow(cards: readonly Card[]): Card[] {
    const inside = cards
      .map((card) => ({ card, folders: foldersOf(card) }))
      .filter(({ folders }) => this.#path.every((name, depth) => name === folders[depth]));
    // A folder that holds all there is needs no opening.
    const path = [...this.#path];
    const sharesNext = ({ folders }: { folders: string[] }): boolean =>
      folders.length > path.length && folders[path.length] === inside[0].folders[path.length];
    while (inside.length > 0 && inside.every(sharesNext)) path.push(inside[0].folders[path.length]);

    const counts = new Map<string, number>();
    for (const { card, folders } of inside) {
      const name = folders.at(path.length);
      if (name !== undefined) counts.set(name, (counts.get(name) ?? 0) + Number(isItem(card)));
    }
    this.#show(path, [...counts]);
    return inside.map(({ card }) => card);
  }

  #show(path: readonly string[], counts: readonly (readonly [name: string, pictures: number])[]): void {
    this.#box.hidden = this.#path.length === 0 && counts.length === 0;
    const shown = JSON.stringify([path, counts]);
    if (shown === this.#shown) return;
    this.#shown = shown;
    const focused = this.#box.querySelector<HTMLButtonElement>(":focus")?.value;
    const buttonTo = (to: readonly string[], label: string): HTMLButtonElement => {
      const onclick = (): void => {
        this.#path = to;
        this.#onChange();
      };
      return element("button", { value: JSON.stringify(to), onclick }, printable(label));
    };

    const trail = ["All", ...path].map((name, depth) => buttonTo(path.slice(0, depth), name));
    for (const button of trail) button.className = "link";
    trail.at(-1)!.ariaCurrent = "location";
    find("#trail").replaceChildren(...trail.flatMap((button) => [" › ", button]).slice(1));
    const folders = counts.map(([name, pictures], index) => {
      const button = buttonTo([...path, name], name);
      button.append(element("small", {}, ` ${numeral(pictures)}`));
      button.tabIndex = index === 0 ? 0 : -1;
      return button;
    });
    this.#inside.replaceChildren(...folders);
    if (focused !== undefined) ([...trail, ...folders].find(({ value }) => value === focused) ?? trail[0]).focus();
  }
}
