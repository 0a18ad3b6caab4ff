import { concatBytes } from "@paleopix/bytes";
import type { Matrix } from "../geometry/matrix.js";
import type { Image } from "../image/image.js";

// The largest number that every SVG and PDF reader takes.
const MAX_NUMBER = 2 ** 31 - 1;

/** A number as SVG and PDF spell it: short, finite, and with no exponent. */
export function formatNumber(value: number, decimals: number): string {
  const finite = Math.max(-MAX_NUMBER, Math.min(MAX_NUMBER, value || 0));
  if (Number.isInteger(finite)) return String(finite);
  const text = finite.toFixed(Math.max(1, decimals)).replace(/\.?0+$/, "");
  return text === "-0" ? "0" : text.replace(/^(-?)0\./, "$1.");
}

/** Six numbers, with spaces between them. */
export function formatMatrix(matrix: Matrix): string {
  return matrix.map((value, index) => formatNumber(value, index < 4 ? 9 : 6)).join(" ");
}

/** How many decimals keep coordinates within a thousandth of a pixel, once `transform` has taken them to pixels. */
export function decimalsUnder([a, b, c, d]: Matrix): number {
  const growth = Math.max(Math.hypot(a, b), Math.hypot(c, d));
  return Math.max(1, Math.min(12, 3 + Math.ceil(Math.log10(growth) || 0)));
}

const MARKER = { baseline: 0xc0, progressive: 0xc2, scan: 0xda, exif: 0xe1 };

/**
 * An image's original JPEG, if every viewer will show it as the same pixels: 8-bit grey or colour, of the same size.
 * Its Exif block is left out, because some viewers would turn the picture by it.
 */
export function embeddableJpeg({ jpeg, width, height }: Image): { bytes: Uint8Array; gray: boolean } | undefined {
  if (!jpeg) return undefined;
  const word = (at: number): number => (jpeg[at] << 8) | jpeg[at + 1];
  const kept = [jpeg.subarray(0, 2)];
  let components = 0;
  for (let at = 2; jpeg[at] === 0xff; at += 2 + word(at + 2)) {
    const marker = jpeg[at + 1];
    if (marker === MARKER.scan) {
      if (components !== 1 && components !== 3) break;
      return { bytes: concatBytes([...kept, jpeg.subarray(at)]), gray: components === 1 };
    }
    if (marker >= MARKER.baseline && marker <= MARKER.progressive) {
      if (jpeg[at + 4] !== 8 || word(at + 5) !== height || word(at + 7) !== width) break;
      components = jpeg[at + 9];
    }
    if (marker !== MARKER.exif) kept.push(jpeg.subarray(at, at + 2 + word(at + 2)));
  }
  return undefined;
}
