import { element, find, setText } from "./dom.js";

const SECONDS_SHOWN = 4;

/** One line at the foot of the page. Each job has its own, so none hides another's. */
export class Notice {
  readonly #text = element("span");
  readonly #button = element("button");
  readonly #box = element("div", { className: "notice" }, this.#text, this.#button);
  #focusedBefore: Element | null = null;

  constructor() {
    find("#notices").append(this.#box);
  }

  get hasFocus(): boolean {
    return this.#box.contains(document.activeElement);
  }

  /** The focus goes back when the notice is removed. */
  takeFocus(): void {
    this.#focusedBefore = document.activeElement;
    this.#button.focus();
  }

  showWork(message: string, cancel: () => void): void {
    this.#show(message, "Cancel", cancel);
  }

  /** News goes away by itself. A result or a problem stays until it is dismissed. */
  showOutcome(message: string, kind: "news" | "result" | "problem"): void {
    this.#box.classList.toggle("problem", kind === "problem");
    this.#show(message, "Dismiss", () => this.remove());
    if (kind === "news") setTimeout(() => this.remove(), SECONDS_SHOWN * 1000);
  }

  remove(): void {
    const { hasFocus } = this;
    this.#box.remove();
    if (!hasFocus) return;
    // Only one that is on the screen can take it.
    for (const heir of [find("#summary"), find("#stage"), this.#focusedBefore]) {
      if (heir instanceof HTMLElement) heir.focus({ preventScroll: true });
    }
  }

  #show(message: string, label: string, action: () => void): void {
    setText(this.#text, message);
    setText(this.#button, label);
    this.#button.onclick = action;
  }
}

export const tell = (message: string, kind: "news" | "problem"): void => new Notice().showOutcome(message, kind);

export const clearNotices = (): void => find("#notices").replaceChildren();
