import { fromLatin1 } from "@paleopix/bytes";
import { convert, type Status } from "@paleopix/convert";

/** Larger pictures would take most of the time, and say no more. */
const LIMITS = { maxPixels: 2 ** 22, maxPictures: 200 };
const PPM_HEADER = /^P6\n(\d+) \d+\n255\n/;
const LONGEST_PPM_HEADER = 32;
const WHITE = 0xffffff;

interface Pixels {
  readonly label?: string;
  readonly width: number;
  readonly rgb: Uint8Array;
}

/** What a user gets from a file. */
export interface Result {
  readonly status: Status;
  readonly pictures: readonly Pixels[];
}

export async function resultOf(bytes: Uint8Array, modernImages = false): Promise<Result> {
  const { status, outputs } = await convert(bytes, { to: "ppm", modernImages, limits: LIMITS });
  const pictures = outputs.map(({ label, bytes: file }) => {
    const [header, width] = PPM_HEADER.exec(fromLatin1(file.subarray(0, LONGEST_PPM_HEADER)))!;
    return { label, width: Number(width), rgb: file.subarray(header.length) };
  });
  return { status, pictures };
}

const colorAt = (rgb: Uint8Array, at: number): number => (rgb[at] << 16) | (rgb[at + 1] << 8) | rgb[at + 2];

/**
 * The share of pixels that are still right, from 0 to 1. Those that are white in both do not count, so that a blank
 * page saves nothing. A picture that is missing or has another size saves nothing either.
 */
export function shareSaved(sound: Result, damaged: Result): number {
  let counted = 0;
  let right = 0;
  for (const { label, width, rgb } of sound.pictures) {
    const twin = damaged.pictures.find(
      (other) =>
        other.width === width &&
        other.rgb.length === rgb.length &&
        (other.label === label || other.label === undefined || label === undefined),
    );
    for (let at = 0; at < rgb.length; at += 3) {
      const color = colorAt(rgb, at);
      const found = twin ? colorAt(twin.rgb, at) : WHITE;
      if (color === WHITE && found === WHITE) continue;
      counted++;
      if (color === found) right++;
    }
  }
  return counted === 0 ? 1 : right / counted;
}
