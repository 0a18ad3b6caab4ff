import { Budget, DecodeError, DiagnosticLog, type LimitOptions } from "@paleopix/bytes";
import { type Color, type Image, WHITE } from "@paleopix/scene";
import { IDENTITY, POINTS_PER_INCH, rectOfSize } from "@paleopix/scene/geometry";
import { ditherImage, flattenColor, isOpaque } from "@paleopix/scene/image";
import { Mode } from "./play/port.js";
import type { PictDocument } from "./records.js";
import { bitsRecords, toOpaque } from "./write/bitmaps.js";
import { MAX_COORDINATE } from "./write/coordinates.js";
import { documentOf, storableResolution } from "./write/document.js";
import { isPlainBitMap } from "./write/pixels.js";

/** The options of `fromImage`. */
export interface FromImageOptions extends LimitOptions {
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
const MAX_VERSION_1_BYTES = 0x7fff;

/** A picture of one image, at the smallest depth that loses nothing. Throws `DecodeError` if PICT cannot hold its size. */
export function fromImage(image: Image, options: FromImageOptions = {}): PictDocument {
  const { version = 2, resolution: given = SCREEN, background = WHITE, iccProfile } = options;
  const { width, height } = image;
  Budget.from(options).checkPixels(width, height, 0);
  if (Math.max(width, height) > MAX_COORDINATE || Math.min(width, height) < 1) {
    const message = `a PICT has from 1 to ${MAX_COORDINATE} pixels on a side, but the image is ${width} x ${height}`;
    throw new DecodeError("unsupported", 0, message);
  }
  const log = new DiagnosticLog();
  if (!isOpaque(image))
    log.remark("approximated", 0, "PICT has no transparency, so the image was laid on the background");
  const opaque = toOpaque(image, flattenColor(background));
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
