import { BLACK, type Color, hexColor, type Image, rgb, WHITE } from "@paleopix/scene";
import { DEVICE_TABLE_FLAG } from "../layout/fields.js";
import type { ColorTable, RgbColor } from "../records.js";

/** The eight colours of the original QuickDraw, as Color QuickDraw shows them, by their cyan, magenta and yellow bits. */
const OLD_COLORS = [0x000000, 0xfcf305, 0xf20884, 0xdd0806, 0x02abea, 0x008011, 0x0000d4, 0xffffff];

const MAX_INDEX = 0xff;

export const colorOf = ({ red, green, blue }: RgbColor): Color => rgb(red >> 8, green >> 8, blue >> 8);

/** The order in which an RGB pattern's four pixels are worked out. */
const DITHER_ORDER = [0, 3, 2, 1];

/** The 2 by 2 pixels that QuickDraw makes of an RGB pattern. Each overshoots to make up for the last one's error. */
export function ditherOf({ red, green, blue }: RgbColor): Image {
  const data = new Uint8Array(12);
  [red, green, blue].forEach((value, channel) => {
    for (const pixel of DITHER_ORDER) {
      data[3 * pixel + channel] = value >> 8;
      value = Math.max(0, Math.min(0xffff, 2 * value - 0x101 * (value >> 8)));
    }
  });
  return { format: "rgb", width: 2, height: 2, stride: 6, data };
}

/** Bit 0 is what a black-and-white screen shows, and without it any colour is white. */
export const oldColor = (code: number): Color => (code & 1 ? hexColor(OLD_COLORS[(code >> 6) & 7]) : WHITE);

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
