import type { ColorSpace } from "../model/blend.js";

/** Room for four components, which the conversions overwrite so that they allocate nothing. */
export type ColorComponents = Float64Array | number[];

/** How many components a colour of this space has, without alpha. */
export function componentCount(space: ColorSpace): number {
  return space === "cmyk" ? 4 : space === "gray" ? 1 : 3;
}

/**
 * Converts a colour of `space`, in place, to sRGB from 0 to 1. Every component runs from 0 to 1: hue is a fraction of
 * a turn, and HLS has lightness second; X, Y and Z are halved, so 0.5 is white's Y; L stands for 0 to 100, and the
 * u, v, a and b beside it for −128 to 128; the i and q of YIQ stand for −1 to 1. The CIE spaces have D50 as white.
 */
export function colorSpaceToRgb(space: ColorSpace, color: ColorComponents): void {
  const first = color[0];
  const second = color[1];
  const third = color[2];
  if (space === "gray") set(color, first, first, first);
  else if (space === "cmyk") set(color, 1 - first - color[3], 1 - second - color[3], 1 - third - color[3]);
  else if (space === "hsv") setHue(color, first, second * third, third - second * third);
  else if (space === "hls") {
    const chroma = (1 - Math.abs(2 * second - 1)) * third;
    setHue(color, first, chroma, second - chroma / 2);
  } else if (space === "yiq") {
    multiply(color, YIQ_TO_RGB, first, 2 * second - 1, 2 * third - 1);
  } else if (space !== "rgb") {
    cieToXyz(space, color);
    multiply(color, XYZ_TO_RGB, color[0], color[1], color[2]);
    set(color, toGamma(color[0]), toGamma(color[1]), toGamma(color[2]));
  }
  set(color, clamp(color[0]), clamp(color[1]), clamp(color[2]));
}

/** The inverse of `colorSpaceToRgb`. */
export function rgbToColorSpace(space: ColorSpace, color: ColorComponents): void {
  const r = color[0];
  const g = color[1];
  const b = color[2];
  const high = Math.max(r, g, b);
  const chroma = high - Math.min(r, g, b);
  if (space === "gray") color[0] = 0.3 * r + 0.59 * g + 0.11 * b;
  else if (space === "cmyk") {
    set(color, high - r, high - g, high - b);
    color[3] = 1 - high;
  } else if (space === "hsv") set(color, hueOf(r, g, b, high, chroma), ratio(chroma, high), high);
  else if (space === "hls") {
    const lightness = high - chroma / 2;
    set(color, hueOf(r, g, b, high, chroma), lightness, ratio(chroma, 1 - Math.abs(2 * lightness - 1)));
  } else if (space === "yiq") {
    multiply(color, RGB_TO_YIQ, r, g, b);
    set(color, color[0], (color[1] + 1) / 2, (color[2] + 1) / 2);
  } else if (space !== "rgb") {
    multiply(color, RGB_TO_XYZ, toLinear(r), toLinear(g), toLinear(b));
    xyzToCie(space, color);
  }
}

const YIQ_TO_RGB = [1, 0.956, 0.621, 1, -0.272, -0.647, 1, -1.106, 1.703];
const RGB_TO_YIQ = [0.299, 0.587, 0.114, 0.596, -0.2746, -0.3214, 0.2115, -0.5227, 0.3112];
const XYZ_TO_RGB = [3.1339, -1.6169, -0.4906, -0.9788, 1.9161, 0.0335, 0.0719, -0.229, 1.4052];
const RGB_TO_XYZ = [0.43607, 0.38508, 0.14307, 0.22251, 0.71689, 0.06059, 0.01395, 0.09713, 0.7142];

// D50, as X and Z for a Y of 1, and as the chromaticity u′, v′.
const WHITE_X = 0.9642;
const WHITE_Z = 0.8249;
const WHITE_U = 0.2092;
const WHITE_V = 0.4881;

type CieSpace = "xyz" | "yxy" | "lab" | "luv";

function cieToXyz(space: CieSpace, color: ColorComponents): void {
  if (space === "xyz") return set(color, 2 * color[0], 2 * color[1], 2 * color[2]);
  if (space === "yxy") {
    const sum = ratio(color[0], color[2]);
    return set(color, color[1] * sum, color[0], (1 - color[1] - color[2]) * sum);
  }
  const lightness = 100 * color[0];
  const first = 256 * color[1] - 128;
  const second = 256 * color[2] - 128;
  const root = (lightness + 16) / 116;
  const y = cube(root);
  if (space === "lab") return set(color, WHITE_X * cube(root + first / 500), y, WHITE_Z * cube(root - second / 200));
  const u = ratio(first, 13 * lightness) + WHITE_U;
  const v = ratio(second, 13 * lightness) + WHITE_V;
  set(color, ratio(9 * u * y, 4 * v), y, ratio(y * (12 - 3 * u - 20 * v), 4 * v));
}

function xyzToCie(space: CieSpace, color: ColorComponents): void {
  const x = color[0];
  const y = color[1];
  const z = color[2];
  if (space === "xyz") return set(color, x / 2, y / 2, z / 2);
  if (space === "yxy") return set(color, y, ratio(x, x + y + z), ratio(y, x + y + z));
  const root = cubeRoot(y);
  const lightness = 116 * root - 16;
  const sum = x + 15 * y + 3 * z;
  const first = space === "lab" ? 500 * (cubeRoot(x / WHITE_X) - root) : 13 * lightness * (ratio(4 * x, sum) - WHITE_U);
  const second =
    space === "lab" ? 200 * (root - cubeRoot(z / WHITE_Z)) : 13 * lightness * (ratio(9 * y, sum) - WHITE_V);
  set(color, lightness / 100, (first + 128) / 256, (second + 128) / 256);
}

// CIE lightness is a cube root, with a straight piece near black.
const cube = (t: number): number => (t > 6 / 29 ? t ** 3 : ((t - 4 / 29) * 108) / 841);
const cubeRoot = (t: number): number => (t > 216 / 24389 ? Math.cbrt(t) : (t * 841) / 108 + 4 / 29);

// The sRGB transfer curve.
const toGamma = (t: number): number => (t > 0.0031308 ? 1.055 * t ** (1 / 2.4) - 0.055 : 12.92 * t);
const toLinear = (t: number): number => (t > 0.04045 ? ((t + 0.055) / 1.055) ** 2.4 : t / 12.92);

const clamp = (value: number): number => (value > 0 ? Math.min(1, value) : 0);
const ratio = (part: number, whole: number): number => (whole === 0 ? 0 : part / whole);

function hueOf(r: number, g: number, b: number, high: number, chroma: number): number {
  if (chroma === 0) return 0;
  const sixths = high === r ? (g - b) / chroma + 6 : high === g ? (b - r) / chroma + 2 : (r - g) / chroma + 4;
  return (sixths % 6) / 6;
}

function setHue(color: ColorComponents, hue: number, chroma: number, low: number): void {
  for (let channel = 0; channel < 3; channel++) {
    // Red, green and blue peak a third of a turn apart.
    const sixthsFromOpposite = Math.abs(((6 * hue + 6 - 2 * channel) % 6) - 3);
    color[channel] = low + chroma * clamp(sixthsFromOpposite - 1);
  }
}

function multiply(color: ColorComponents, matrix: readonly number[], x: number, y: number, z: number): void {
  for (let row = 0; row < 3; row++)
    color[row] = matrix[3 * row] * x + matrix[3 * row + 1] * y + matrix[3 * row + 2] * z;
}

function set(color: ColorComponents, first: number, second: number, third: number): void {
  color[0] = first;
  color[1] = second;
  color[2] = third;
}
