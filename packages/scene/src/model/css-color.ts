import { type Color, parseColor, rgb } from "./paint.js";

/** Options whose `background` may also be a CSS-style string, as `toColor` reads it. */
export type WithCssColor<Options> = Omit<Options, "background"> & { readonly background?: Color | string };

/** The basic colours of CSS. */
const NAMES: Readonly<Record<string, string>> = {
  transparent: "0000",
  black: "000",
  silver: "c0c0c0",
  gray: "808080",
  grey: "808080",
  white: "fff",
  maroon: "800000",
  red: "f00",
  purple: "800080",
  fuchsia: "f0f",
  magenta: "f0f",
  green: "008000",
  lime: "0f0",
  olive: "808000",
  yellow: "ff0",
  navy: "000080",
  blue: "00f",
  teal: "008080",
  aqua: "0ff",
  cyan: "0ff",
  orange: "ffa500",
};

/**
 * A colour from `#rgb`, `#rrggbb` (each with or without alpha), `rgb()`, `rgba()` or a basic CSS name; or from
 * channels, opaque by default. Throws a `TypeError` that names `option` for anything else.
 */
export function toColor(given: Color | string, option = "a colour"): Color {
  const color = typeof given === "string" ? readCss(given.trim().toLowerCase()) : given;
  const { r, g, b, a = 255 } = color ?? ({} as Color);
  if ([r, g, b, a].every((channel) => channel >= 0 && channel <= 255)) return { r, g, b, a };
  const choices = '"#rrggbb", "rgb(r g b)", a basic CSS name, or { r, g, b, a } from 0 to 255';
  throw new TypeError(`${option} must be ${choices}; not ${JSON.stringify(given)}`);
}

/** The same options, with `background` as a `Color`. */
export function withColor<Options extends { readonly background?: Color | string }>(
  options: Options,
): Omit<Options, "background"> & { readonly background?: Color } {
  const given = options.background ?? undefined;
  return Object.assign({}, options, { background: given === undefined ? undefined : toColor(given, "background") });
}

function readCss(text: string): Color | undefined {
  const parts = /^rgba?\(([\d.%\s,/]+)\)$/.exec(text)?.[1].match(/[\d.]+%?/g);
  if (!parts) return parseColor(NAMES[text] ?? text);
  const [r, g, b, a] = parts.map((part, index) => {
    const whole = part.endsWith("%") ? 100 : index < 3 ? 255 : 1;
    return Math.round((parseFloat(part) * 255) / whole);
  });
  return parts.length > 4 ? undefined : rgb(r, g, b, a);
}
