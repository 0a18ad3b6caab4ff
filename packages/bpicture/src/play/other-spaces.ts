// Be's video and print colour spaces. Each is turned into RGB, which the drawing modes then treat as usual.
import { type ColorComponents, colorSpaceToRgb } from "@paleopix/scene/image";
import { ColorSpace } from "../constants.js";
import type { Bitmap } from "./pixels.js";

/** Turns components from 0 to 1 into red, green and blue, in place. */
type ToRgb = (color: ColorComponents) => void;

export interface OtherSpace {
  readonly name: string;
  /** The size of a group of pixels, which may share their colour and differ only in brightness. */
  readonly groupBytes: number;
  /** For each pixel of a group, which of the group's bytes hold its components. */
  readonly pixels: readonly (readonly number[])[];
  readonly toRgb: ToRgb;
  /** The fourth byte is alpha. */
  readonly hasAlpha?: boolean;
  /** The second component lies in even rows, and the third in odd ones. */
  readonly pairsRows?: boolean;
  /** It is not known whether the colour axes are signed or centred on 128. */
  readonly isUncertain?: boolean;
}

/** `white` and `black` are luma values. `blue` and `red` are the colour differences of pure blue and pure red. */
function fromLuma(black: number, white: number, blue: number, red: number): ToRgb {
  // The weights of ITU-R BT.601.
  return (color) => {
    const luma = (255 * color[0] - black) / (white - black);
    const b = luma + (0.886 * (255 * color[1] - 128)) / blue;
    const r = luma + (0.701 * (255 * color[2] - 128)) / red;
    color[0] = r;
    color[1] = (luma - 0.299 * r - 0.114 * b) / 0.587;
    color[2] = b;
  };
}

const fromYCbCr = fromLuma(16, 235, 112, 112);
const fromYuv = fromLuma(0, 207, 91, 127);

const fromCmy: ToRgb = (color) => {
  for (let channel = 0; channel < 3; channel++) color[channel] = 1 - color[channel];
};

const fromHsi: ToRgb = (color) => {
  const thirds = (3 * color[0]) % 3;
  const first = Math.floor(thirds);
  const angle = ((thirds - first) * 2 * Math.PI) / 3;
  const intensity = color[2];
  const least = intensity * (1 - color[1]);
  const leading = intensity * (1 + (color[1] * Math.cos(angle)) / Math.cos(Math.PI / 3 - angle));
  color[first] = leading;
  color[(first + 1) % 3] = 3 * intensity - least - leading;
  color[(first + 2) % 3] = least;
};

const from =
  (space: "cmyk" | "hls" | "hsv"): ToRgb =>
  (color) =>
    colorSpaceToRgb(space, color);

/** The two colour axes are taken to be centred on 128, which is a little over half of 255. */
const fromCie =
  (space: "lab" | "luv"): ToRgb =>
  (color) => {
    color[1] *= 255 / 256;
    color[2] *= 255 / 256;
    colorSpaceToRgb(space, color);
  };

const ALPHA_BIT = 0x2000;

/** A space of three bytes a pixel; the next code pads that to four, or with the alpha bit adds alpha. */
function family(code: number, name: string, toRgb: ToRgb, more?: Partial<OtherSpace>): [number, OtherSpace][] {
  const space = { name, toRgb, pixels: [[0, 1, 2]], ...more };
  return [
    [code, { ...space, groupBytes: 3 }],
    [code + 1, { ...space, groupBytes: 4 }],
    [code + 1 + ALPHA_BIT, { ...space, groupBytes: 4, hasAlpha: true }],
  ];
}

const YCBCR = { name: "YCbCr", toRgb: fromYCbCr };
const YUV = { name: "YUV", toRgb: fromYuv };
// prettier-ignore
const PAIRED_ROWS = { groupBytes: 3, pixels: [[1, 0, 0], [2, 0, 0]], pairsRows: true };

// prettier-ignore
export const OTHER_SPACES: ReadonlyMap<number, OtherSpace> = new Map<number, OtherSpace>([
  [0x4000, { ...YCBCR, groupBytes: 4, pixels: [[0, 1, 3], [2, 1, 3]] }],
  [0x4001, { ...YCBCR, groupBytes: 12, pixels: [
    [1, 0, 2], [3, 0, 2], [5, 0, 2], [7, 0, 2], [8, 4, 6], [9, 4, 6], [10, 4, 6], [11, 4, 6],
  ] }],
  [0x4003, { ...YCBCR, groupBytes: 3, pixels: [[0, 1, 2]] }],
  [0x4004, { ...YCBCR, ...PAIRED_ROWS }],
  [0x4020, { ...YUV, groupBytes: 4, pixels: [[1, 0, 2], [3, 0, 2]] }],
  [0x4021, { ...YUV, groupBytes: 6, pixels: [[1, 0, 3], [2, 0, 3], [4, 0, 3], [5, 0, 3]] }],
  [0x4023, { ...YUV, groupBytes: 3, pixels: [[1, 0, 2]] }],
  [0x4024, { ...YUV, ...PAIRED_ROWS }],
  ...family(0x4030, "UVL", fromCie("luv"), { pixels: [[2, 0, 1]], isUncertain: true }),
  ...family(0x4032, "Lab", fromCie("lab"), { isUncertain: true }),
  ...family(0x4040, "HSI", fromHsi),
  ...family(0x4042, "HSV", from("hsv")),
  ...family(0x4044, "HLS", from("hls")),
  ...family(0xc001, "CMY", fromCmy),
  [0xc003, { name: "CMYK", toRgb: from("cmyk"), groupBytes: 4, pixels: [[0, 1, 2, 3]] }],
]);

/** The same picture in RGB24, or in RGBA32 if it has alpha. */
export function toRgbBitmap({ width, height, bytesPerRow, pixels }: Bitmap, space: OtherSpace): Bitmap {
  const pixelBytes = space.hasAlpha ? 4 : 3;
  const converted = new Uint8ClampedArray(width * height * pixelBytes);
  const color = new Float64Array(4);
  const groupSize = space.pixels.length;
  for (let y = 0, to = 0; y < height; y++) {
    // A last even row has no odd one of its own, and shares the one before.
    const oddRow = (y | 1) < height ? y | 1 : y - 1;
    for (let x = 0; x < width; x++, to += pixelBytes) {
      const group = Math.floor(x / groupSize) * space.groupBytes;
      const start = y * bytesPerRow + group;
      const places = space.pixels[x % groupSize];
      for (let at = 0; at < places.length; at++) color[at] = pixels[start + places[at]] / 255;
      if (space.pairsRows) {
        color[1] = pixels[(y & ~1) * bytesPerRow + group] / 255;
        color[2] = (oddRow < 0 ? 128 : pixels[oddRow * bytesPerRow + group]) / 255;
      }
      space.toRgb(color);
      for (let channel = 0; channel < 3; channel++) converted[to + 2 - channel] = 255 * color[channel];
      if (space.hasAlpha) converted[to + 3] = pixels[start + 3];
    }
  }
  const colorSpace = space.hasAlpha ? ColorSpace.rgba32 : ColorSpace.rgb24;
  return { width, height, bytesPerRow: width * pixelBytes, colorSpace, pixels: new Uint8Array(converted.buffer) };
}
