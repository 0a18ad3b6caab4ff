import type { DiagnosticLog } from "@paleopix/bytes";
import { BLACK, type Color, hexColor, rgb, WHITE } from "@paleopix/scene";
import { ValueFlag } from "../constants.js";
import type { ColorElement } from "../records.js";

// prettier-ignore
const STANDARD_COLORS = [
  0xffffff, 0x0000ff, 0xff0000, 0xff00ff, 0x00ff00, 0x00ffff, 0xffff00, 0x000000,
  0x808080, 0x000080, 0x800000, 0x800080, 0x008000, 0x008080, 0x808000, 0xcccccc,
];

/** The colours that bypass the table: black, white, all ones and all zeros. */
const SPECIAL_COLORS: Readonly<Record<number, Color | undefined>> = { 1: BLACK, 2: WHITE, 4: WHITE, 5: BLACK };

const Extended = { white: 0x0007, black: 0x0008, named: 0xff00, paper: 0xff08 } as const;

/** The entries that a colour table's element lists set, by index. */
export function colorEntries(elements: readonly ColorElement[]): Map<number, Color> {
  const colors = new Map<number, Color>();
  for (const element of elements) {
    if (element.kind !== "list" || element.entrySize < 3) continue;
    const { start, entrySize, entries } = element;
    for (let end = entrySize, index = start; end <= entries.length; end += entrySize, index++) {
      colors.set(index, rgb(entries[end - 3], entries[end - 2], entries[end - 1]));
    }
  }
  return colors;
}

/** Resolves each way of naming a colour. `undefined` stands for the attribute's default. */
export class ColorTable {
  readonly #entries: ReadonlyMap<number, Color>;
  readonly #isRgb: boolean;

  constructor(
    elements: readonly ColorElement[],
    private readonly log: DiagnosticLog,
  ) {
    this.#entries = colorEntries(elements);
    this.#isRgb = elements.some(({ kind }) => kind === "generator");
  }

  indexed(flags: number, index: number, offset: number): Color | undefined {
    if (flags & ValueFlag.useDefault) return undefined;
    if (flags & ValueFlag.special) return SPECIAL_COLORS[index];
    return this.#isRgb ? hexColor(index) : this.#lookUp(index, offset);
  }

  extended(value: number, offset: number): Color | undefined {
    if (value === 0 || value === Extended.named) return undefined;
    if (value === Extended.white) return WHITE;
    if (value === Extended.black) return BLACK;
    if (value < Extended.named) return this.indexed(0, value, offset);
    return this.#lookUp(value === Extended.paper ? 0 : value - Extended.named, offset);
  }

  named(value: number, offset: number): Color | undefined {
    return this.extended(Extended.named + value, offset);
  }

  /** The descriptor holds colours as programs give them, with the special ones negative. */
  signed(value: number, offset: number): Color | undefined {
    return value < 0 ? SPECIAL_COLORS[-value] : this.indexed(0, value, offset);
  }

  #lookUp(index: number, offset: number): Color {
    const color = this.#entries.get(index);
    if (color) return color;
    if (index < STANDARD_COLORS.length) return hexColor(STANDARD_COLORS[index]);
    this.log.loss("malformed", offset, `colour ${index} is not in the colour table, so it is drawn black`);
    return BLACK;
  }
}
