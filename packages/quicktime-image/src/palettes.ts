import { BLACK, type Color, hexColor, rgb } from "@paleopix/scene";

const FOUR_COLORS = [0xffffff, 0xacacac, 0x555555, 0x000000];
// prettier-ignore
const SIXTEEN_COLORS = [
  0xffffff, 0xfcf305, 0xff6402, 0xdd0806, 0xf20884, 0x4600a5, 0x0000d4, 0x02abea,
  0x1fb714, 0x006411, 0x562c05, 0x90713a, 0xc0c0c0, 0x808080, 0x404040, 0x000000,
];
/** The sixteenths that the colour cube leaves out. */
const RAMP_LEVELS = [14, 13, 11, 10, 8, 7, 5, 4, 2, 1];

/** The Macintosh's built-in colour table with this id. */
export function standardPalette(id: number): Color[] | undefined {
  if (id === 2) return FOUR_COLORS.map(hexColor);
  if (id === 4) return SIXTEEN_COLORS.map(hexColor);
  if (id === 8) return systemPalette();
  return [1, 33, 34, 36, 40].includes(id) ? grayRamp(id % 32).reverse() : undefined;
}

/** From black to white. */
export function grayRamp(depth: number): Color[] {
  const last = 2 ** depth - 1;
  return Array.from({ length: last + 1 }, (_, index) => hexColor(((index * 255) / last) * 0x010101));
}

function systemPalette(): Color[] {
  const level = (step: number): number => 255 - 51 * (Math.floor(step) % 6);
  const cube = Array.from({ length: 215 }, (_, index) => rgb(level(index / 36), level(index / 6), level(index)));
  const ramps = [0x110000, 0x001100, 0x000011, 0x111111].flatMap((unit) =>
    RAMP_LEVELS.map((steps) => hexColor(steps * unit)),
  );
  return [...cube, ...ramps, BLACK];
}
