import { printable, toHex } from "@paleopix/bytes";
import { clamp, element, find, showPairs } from "../dom.js";
import type { RecordContents, RecordTable } from "../protocol.js";
import { count, numeral } from "../words.js";
import { RecordList } from "./record-list.js";

const BYTES_PER_LINE = 8;
const BYTES_AT_FIRST = 512;
const MOST_BYTES = BYTES_AT_FIRST * 4 ** 4;

function hexDump({ bytes, offset }: RecordContents): string {
  const lines: string[] = [];
  const digits = String(offset + bytes.length).length;
  for (let start = 0; start < bytes.length; start += BYTES_PER_LINE) {
    const line = [...bytes.subarray(start, start + BYTES_PER_LINE)];
    const hex = line.map((byte) => toHex(byte)).join(" ");
    const letters = line.map((byte) => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : "·")).join("");
    lines.push(`${String(offset + start).padStart(digits)}  ${hex.padEnd(BYTES_PER_LINE * 3)} ${letters}`);
  }
  return lines.join("\n");
}

/** The records of one picture, the one that is selected, and its fields and bytes. */
export class Inspector {
  readonly #slider = find<HTMLInputElement>("#replay");
  readonly #list = new RecordList((index) => this.#select(index));
  readonly #onChange: () => void;
  #table?: RecordTable;
  #selected = 0;
  #wanted?: { record: number; mostBytes: number };

  constructor(onChange: () => void) {
    this.#onChange = onChange;
    this.#slider.oninput = () => this.#select(this.#slider.valueAsNumber - 1);
    find("#step-back").onclick = () => this.#select(this.#selected - 1);
    find("#step-on").onclick = () => this.#select(this.#selected + 1);
  }

  get hasTable(): boolean {
    return this.#table !== undefined;
  }

  /** The record to replay up to. None when that is the whole picture. */
  get lastRecord(): number | undefined {
    return this.#selected < this.#length - 1 ? this.#selected : undefined;
  }

  /** The record whose contents have yet to be shown. */
  get wanted(): { record: number; mostBytes: number } | undefined {
    return this.#wanted;
  }

  /** Starts at the last record, where the picture is whole. */
  setTable(table?: RecordTable): void {
    this.#table = table;
    this.#wanted = undefined;
    this.#list.setTable(table);
    this.#slider.max = String(this.#length);
    this.#slider.disabled = this.#length === 0;
    find("#replay-text").textContent = "No records";
    find("#record").replaceChildren();
    this.#select(Infinity);
  }

  /** A hidden list forgets where it was scrolled to. */
  reveal(): void {
    this.#list.reveal(this.#selected);
  }

  /** `request` is what `wanted` was. If that has changed since, this is still nearer than what was shown. */
  showRecord(request: { record: number; mostBytes: number }, contents: RecordContents): void {
    if (this.#wanted === request) this.#wanted = undefined;
    const { name, offset, length, fields, bytes } = contents;
    const showMore = (): void => {
      this.#wanted = { ...request, mostBytes: request.mostBytes * 4 };
      this.#onChange();
      find("#record").focus();
    };
    const more = element(
      "p",
      { className: "note" },
      `The first ${count(bytes.length, "byte")}. `,
      bytes.length === request.mostBytes &&
        bytes.length < MOST_BYTES &&
        element("button", { onclick: showMore }, "Show more"),
    );
    if (request.mostBytes === BYTES_AT_FIRST) find("#record").scrollTo(0, 0);
    find("#record").replaceChildren(
      element("h2", {}, printable(name), element("small", {}, ` ${count(length, "byte")} at ${offset}`)),
      showPairs(element("dl", { className: "facts" }), fields),
      element("pre", { tabIndex: 0 }, hexDump(contents)),
      bytes.length < length ? more : "",
    );
  }

  get #length(): number {
    return this.#table?.names.length ?? 0;
  }

  #select(index: number): void {
    if (this.#length === 0) return;
    this.#selected = clamp(index, 0, this.#length - 1);
    this.#wanted = { record: this.#selected, mostBytes: BYTES_AT_FIRST };
    this.#slider.valueAsNumber = this.#selected + 1;
    find("#replay-text").textContent = `Drawn up to record ${numeral(this.#selected + 1)} of ${numeral(this.#length)}`;
    this.reveal();
    this.#onChange();
  }
}
