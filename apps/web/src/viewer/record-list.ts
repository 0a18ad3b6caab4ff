import { printable } from "@paleopix/bytes";
import { clamp, element, find, handleKeys } from "../dom.js";
import type { RecordTable } from "../protocol.js";

const ROW_HEIGHT = 26;
/** Browsers cut taller elements short, so beyond this a pixel of scrolling stands for more than a pixel of rows. */
const MAX_HEIGHT = 8_000_000;
const MAX_INDENT = 8;
/** Kept in sight on each side of the selected row. */
const ROWS_AROUND = 2;

/** A list that makes elements only for the rows in sight. */
export class RecordList {
  readonly #box = find("#records");
  readonly #rows = element("div", { className: "rows" });
  readonly #filler = element("div", {}, this.#rows);
  #table?: RecordTable;
  #selected = 0;

  constructor(select: (index: number) => void) {
    this.#box.append(this.#filler);
    this.#box.onscroll = () => this.#render();
    new ResizeObserver(() => this.#render()).observe(this.#box);
    this.#box.onclick = ({ target }) => {
      const row = (target as Element).closest("[role=option]");
      if (row) select(Number(row.ariaPosInSet) - 1);
    };
    this.#box.onkeydown = (event) => {
      const by = (rows: number) => (): void => select(this.#selected + rows);
      const page = Math.max(1, Math.floor(this.#box.clientHeight / ROW_HEIGHT) - 1);
      handleKeys(event, {
        ArrowUp: by(-1),
        ArrowDown: by(1),
        PageUp: by(-page),
        PageDown: by(page),
        Home: by(-Infinity),
        End: by(Infinity),
      });
    };
  }

  setTable(table?: RecordTable): void {
    this.#table = table;
    this.#filler.style.height = `${Math.min(MAX_HEIGHT, this.#length * ROW_HEIGHT)}px`;
    this.#render();
  }

  /** Marks a row and scrolls it into sight. */
  reveal(index: number): void {
    this.#selected = index;
    const top = index * ROW_HEIGHT;
    const room = this.#box.clientHeight - ROW_HEIGHT;
    const margin = Math.min(ROWS_AROUND * ROW_HEIGHT, room / 2);
    const wanted = clamp(this.#box.scrollTop * this.#stretch, top - room + margin, top - margin);
    this.#box.scrollTop = wanted / this.#stretch;
    this.#render();
  }

  get #length(): number {
    return this.#table?.names.length ?? 0;
  }

  get #stretch(): number {
    const { clientHeight } = this.#box;
    return Math.max(1, (this.#length * ROW_HEIGHT - clientHeight) / (MAX_HEIGHT - clientHeight));
  }

  #render(): void {
    const { scrollTop, clientHeight } = this.#box;
    const top = scrollTop * this.#stretch;
    const first = Math.floor(top / ROW_HEIGHT);
    const end = Math.min(this.#length, Math.ceil((top + clientHeight) / ROW_HEIGHT));
    this.#rows.style.top = `${scrollTop - (top % ROW_HEIGHT)}px`;
    this.#rows.replaceChildren(...Array.from({ length: end - first }, (_, row) => this.#createRow(first + row)));
    this.#box.setAttribute("aria-activedescendant", `record-${this.#selected}`);
  }

  #createRow(index: number): HTMLElement {
    const { names, offsets, depths } = this.#table!;
    const row = element(
      "div",
      {
        id: `record-${index}`,
        className: index > this.#selected ? "unplayed" : "",
        role: "option",
        ariaSelected: String(index === this.#selected),
        ariaPosInSet: String(index + 1),
        ariaSetSize: String(names.length),
      },
      element("span", { className: "offset" }, `${offsets[index]} `),
      "  ".repeat(Math.min(MAX_INDENT, depths[index])) + printable(names[index]),
    );
    row.style.height = row.style.lineHeight = `${ROW_HEIGHT}px`;
    return row;
  }
}
