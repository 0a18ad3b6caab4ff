import { BLACK, type Color, hexColor, rgb } from "@paleopix/scene";
import type { ColorTable, RgbColor } from "../records.js";

/** The eight colours of the original QuickDraw, as Color QuickDraw shows them. */
const OLD_COLORS: Readonly<Record<number, number | undefined>> = {
  33: 0x000000,
  30: 0xffffff,
  205: 0xdd0806,
  341: 0x008011,
  409: 0x0000d4,
  273: 0x02abea,
  137: 0xf20884,
  69: 0xfcf305,
};

const DEVICE_TABLE_FLAG = 0x8000;
const MAX_INDEX = 0xff;

export const colorOf = ({ red, green, blue }: RgbColor): Color => rgb(red >> 8, green >> 8, blue >> 8);

export function oldColor(code: number): Color | undefined {
  const value = OLD_COLORS[code];
  return value === undefined ? undefined : hexColor(value);
}

/** A colour for every index at this depth. Those that the table leaves out are black. */
export function paletteOf({ flags, entries }: ColorTable, depth: number): Color[] {
  const palette = new Array<Color>(1 << depth).fill(BLACK);
  const areAllEqual = entries.length > 1 && entries.every(({ value }) => value === entries[0].value);
  const valuesAreJunk = areAllEqual || entries.every(({ value }) => value > MAX_INDEX);
  const byPosition = (flags & DEVICE_TABLE_FLAG) !== 0 || valuesAreJunk;
  entries.forEach((entry, position) => {
    const index = byPosition ? position : entry.value;
    if (index < palette.length) palette[index] = colorOf(entry);
  });
  return palette;
}
