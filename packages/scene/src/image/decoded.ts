// What the formats' one-call `decode` functions share.
import { type BytesLike, DecodeError, type Diagnostic, type LimitOptions } from "@paleopix/bytes";
import { toColor } from "../model/css-color.js";
import { type Color, sameColor } from "../model/paint.js";
import { type Image, indexAt, packColor, toRgba } from "./image.js";

/** The options of every format's `decode`. */
export interface DecodeOptions extends LimitOptions {
  /** Give palette indices instead of RGBA. A picture that has no palette then throws `DecodeError`. */
  readonly indexed?: boolean;
  /** Pixels of this colour become transparent. */
  readonly colorKey?: Color | string;
  /** A picture of the same format and size, or its pixels. Black keeps a pixel, white clears it, and grey fades it. */
  readonly mask?: BytesLike | Omit<Decoded, "diagnostics">;
}

/** A picture's pixels. */
export interface Decoded {
  readonly width: number;
  readonly height: number;
  /** RGBA from the top row down, as `new ImageData` takes it. */
  readonly data: ReturnType<Uint8ClampedArray["slice"]>;
  /** Of reading, playing and drawing. A `loss` means that something is missing from the pixels. */
  readonly diagnostics: readonly Diagnostic[];
}

/** A picture as indices: `data` has one byte for each pixel. */
export interface DecodedIndices extends Decoded {
  readonly palette: readonly Color[];
}

/** A format's `decode`, whose result follows the option `indexed`. */
export interface Decoder<Options extends DecodeOptions> {
  (bytes: BytesLike, options: Options & { readonly indexed: true }): DecodedIndices;
  (bytes: BytesLike, options?: Options): Decoded;
}

/** A picture in strips from the top down. The strips of RGBA pixels must be one, whose data may be changed. */
export interface Strips extends Omit<Decoded, "data"> {
  readonly bands: Iterable<Image>;
}

/** Makes a `decode` function of the way that a format draws a file. */
export function createDecoder<Options extends DecodeOptions>(
  draw: (bytes: BytesLike, options: Partial<Options>) => Strips,
): Decoder<Options> {
  function decode(bytes: BytesLike, options: Partial<Options> = {}): Decoded {
    const { indexed, colorKey, mask, limits } = options;
    if (indexed && mask) throw new TypeError("give indexed or mask, not both");
    const key = colorKey === undefined ? undefined : toColor(colorKey, "colorKey");
    const strips = draw(bytes, options);
    const picture = indexed ? indicesOf(strips, key) : pixelsOf(strips, key);
    if (!mask) return picture;
    return masked(picture, "width" in mask ? mask : decode(mask, { limits } as Options));
  }
  return decode as Decoder<Options>;
}

function pixelsOf({ bands: [image], ...picture }: Strips, key: Color | undefined): Decoded {
  const rgba = toRgba(image).data;
  const data = new Uint8ClampedArray(rgba.buffer as ArrayBuffer, rgba.byteOffset, rgba.length);
  if (key) {
    const words = new Uint32Array(data.buffer, data.byteOffset, data.length / 4);
    const keyWord = packColor(key);
    for (let at = 0; at < words.length; at++) if (words[at] === keyWord) data[4 * at + 3] = 0;
  }
  return { ...picture, data };
}

function indicesOf({ bands, ...picture }: Strips, key: Color | undefined): DecodedIndices {
  const data = new Uint8ClampedArray(picture.width * picture.height);
  let palette: readonly Color[] = [];
  let at = 0;
  for (const band of bands) {
    if (band.format !== "indexed") throw new DecodeError("unsupported", 0, "the picture has no palette");
    palette = band.palette;
    for (let y = 0; y < band.height; y++) for (let x = 0; x < band.width; x++) data[at++] = indexAt(band, x, y);
  }
  return {
    ...picture,
    data,
    palette: palette.map((color) => (key && sameColor(color, key) ? { ...color, a: 0 } : color)),
  };
}

function masked(picture: Decoded, mask: Omit<Decoded, "diagnostics"> & Partial<Decoded>): Decoded {
  const { width, height, data } = picture;
  const shades = mask.data;
  if (mask.width !== width || shades.length !== data.length) {
    throw new RangeError(`mask must be ${width} x ${height} RGBA pixels, not ${mask.width} x ${mask.height}`);
  }
  for (let at = 0; at < data.length; at += 4) {
    const darkness = 1 - (shades[at] + shades[at + 1] + shades[at + 2]) / (3 * 255);
    data[at + 3] *= (darkness * shades[at + 3]) / 255;
  }
  const ofMask = (mask.diagnostics ?? []).map((found) => ({ ...found, message: `mask: ${found.message}` }));
  return { ...picture, diagnostics: [...picture.diagnostics, ...ofMask] };
}
