import { Budget, checkChoice, DecodeError, DiagnosticLog, type LimitOptions } from "@paleopix/bytes";
import { type Color, type Image, WHITE, withColor, type WithCssColor } from "@paleopix/scene";
import { IDENTITY, POINTS_PER_INCH, rectOfSize } from "@paleopix/scene/geometry";
import {
  atDepth,
  type DepthOptions,
  ditherImage,
  flattenColor,
  flattenImage,
  isOpaque,
  type PlainImage,
  toImage,
} from "@paleopix/scene/image";
import { Mode } from "./play/port.js";
import type { PictDocument } from "./records.js";
import { bitsRecords } from "./write/bitmaps.js";
import { MAX_COORDINATE } from "./write/coordinates.js";
import { documentOf, storableResolution } from "./write/document.js";
import { isPlainBitMap, type OpaqueImage } from "./write/pixels.js";

/** The options of `fromImage`. */
export interface FromImageOptions extends LimitOptions, DepthOptions<1 | 2 | 4 | 8 | 16 | 32> {
  /** Pixels to the inch. Default: 72. */
  readonly resolution?: number | { readonly x: number; readonly y: number };
  /** Version 1, which every Mac reads, holds only black and white at 72 dpi, so the image is dithered. Default: 2. */
  readonly version?: 1 | 2;
  /** What see-through pixels are laid on. Default: white. */
  readonly background?: Color;
  /** The ICC profile of the image's colours. */
  readonly iccProfile?: Uint8Array;
}

const SCREEN = { x: POINTS_PER_INCH, y: POINTS_PER_INCH };
const DEPTHS = [1, 2, 4, 8, 16, 32];
const MAX_VERSION_1_BYTES = 0x7fff;

/** A picture of one image, such as an `ImageData`. Throws `DecodeError` if PICT cannot hold its size. */
export function fromImage(source: Image | PlainImage, options: WithCssColor<FromImageOptions> = {}): PictDocument {
  const { version = 2, resolution: given = SCREEN, background = WHITE, iccProfile } = withColor(options);
  checkChoice("version", version, [1, 2]);
  const { width, height } = source;
  if (!(width >= 0 && height >= 0)) throw new TypeError("give an image with a width, a height and data");
  Budget.from(options).checkPixels(width, height, 0);
  if (Math.max(width, height) > MAX_COORDINATE || Math.min(width, height) < 1) {
    const message = `a PICT has from 1 to ${MAX_COORDINATE} pixels on a side, but the image is ${width} x ${height}`;
    throw new DecodeError("unsupported", 0, message);
  }
  const image = toImage(source);
  const log = new DiagnosticLog();
  if (!isOpaque(image))
    log.remark("approximated", 0, "PICT has no transparency, so the image was laid on the background");
  const opaque = atDepth(
    flattenImage(image, flattenColor(background)),
    options,
    version === 1 ? [1] : DEPTHS,
    log,
  ) as OpaqueImage;
  const area = rectOfSize(width, height);
  const wanted = typeof given === "number" ? { x: given, y: given } : given;
  if (version === 2) {
    const resolution = storableResolution(area, wanted, log);
    // Even black and white is a PixMap, since ImageMagick 6 shows a BitMap as all black.
    const drawing = bitsRecords(opaque, IDENTITY, Mode.srcCopy, resolution);
    return documentOf({ area, resolution, version, iccProfile }, drawing, log);
  }

  const note = (message: string): void => log.remark("approximated", 0, `version 1 ${message}`);
  if (!isPlainBitMap(opaque)) note("has only black and white, so the image was dithered");
  if (Math.round(wanted.x) !== SCREEN.x || Math.round(wanted.y) !== SCREEN.y) note("has no resolution but 72 dpi");
  const drawing = bitsRecords(isPlainBitMap(opaque) ? opaque : ditherImage(opaque), IDENTITY, Mode.srcCopy);
  if (drawing.reduce((sum, { data }) => sum + data.length, 0) > MAX_VERSION_1_BYTES) {
    log.remark("quirk", 0, "the picture is over 32 KB, which is too much for the Macintosh 128K and 512K");
  }
  return documentOf({ area, resolution: SCREEN, version }, drawing, log);
}
