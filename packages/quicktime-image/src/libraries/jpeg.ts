import { ByteReader, concatBytes, DecodeError, hasSignature } from "@paleopix/bytes";
import { decode as decodeJpeg } from "jpeg-js";
import { reserve } from "./guards.js";
import type { Adapter, DecodedFile } from "./index.js";
import { readDirectory } from "./tiff-directory.js";

const MARKER = 0xff;
const JFIF = 0xe0;
const EXIF = 0xe1;
const START_OF_SCAN = 0xda;
const END_OF_IMAGE = 0xd9;
const FRAME_MARKERS = [0xc0, 0xc1, 0xc2];
const ORIENTATION_TAG = 274;
/** The library keeps every coefficient as a 32-bit number, beside its output. */
const WORKING_BYTES_PER_PIXEL = 12;

interface Header extends Pick<DecodedFile, "resolution" | "orientation"> {
  readonly width: number;
  readonly height: number;
  readonly components: number;
  readonly scanStart: number;
}

export const decode: Adapter = (bytes, budget, log) => {
  const { width, height, components, scanStart, ...facts } = readHeader(bytes);
  reserve(budget, width, height, WORKING_BYTES_PER_PIXEL);
  const isWhole = bytes.subarray(scanStart).some((byte, at, scan) => byte === MARKER && scan[at + 1] === END_OF_IMAGE);
  if (!isWhole) log.loss("truncated", bytes.length, "the JPEG image is cut off, so its lower part is missing");
  // Zeros are valid codes, so the library can finish a cut image and give the rows that were there.
  const input = isWhole
    ? bytes
    : concatBytes([bytes, new Uint8Array(width * height * components + 4096), Uint8Array.of(MARKER, END_OF_IMAGE)]);
  const limits = {
    maxResolutionInMP: (width * height + 1) / 1e6,
    maxMemoryUsageInMB: 16 + (width * height * 64) / 2 ** 20,
  };
  const decoded = decodeJpeg(input, { useTArray: true, formatAsRGBA: false, tolerantDecoding: false, ...limits });
  const jpeg = isWhole && components <= 3 && (facts.orientation ?? 1) === 1 ? bytes : undefined;
  return {
    ...facts,
    image: {
      format: "rgb",
      width: decoded.width,
      height: decoded.height,
      stride: decoded.width * 3,
      data: decoded.data,
      jpeg,
    },
  };
};

function readHeader(bytes: Uint8Array): Header {
  const reader = new ByteReader(bytes).skip(2);
  let header: Partial<Header> = {};
  for (;;) {
    while (reader.u8() !== MARKER || reader.peek(1)[0] === MARKER);
    const marker = reader.u8();
    const segment = reader.take(reader.u16() - 2);
    if (FRAME_MARKERS.includes(marker))
      header = { ...header, height: segment.skip(1).u16(), width: segment.u16(), components: segment.u8() };
    if (marker === JFIF && hasSignature(segment.peek(), "JFIF\0"))
      header = { ...header, resolution: readDensity(segment) };
    if (marker === EXIF && hasSignature(segment.peek(), "Exif\0\0"))
      header = { ...header, orientation: readOrientation(segment.skip(6).rest()) };
    if (marker !== START_OF_SCAN) continue;
    const { width, height, components } = header;
    if (width !== undefined && height !== undefined && components !== undefined)
      return { ...header, width, height, components, scanStart: reader.position };
    throw new DecodeError("unsupported", 0, "the JPEG image is lossless or arithmetic-coded, which is not supported");
  }
}

function readDensity(segment: ByteReader): Header["resolution"] {
  const [unit, x, y] = [segment.skip(7).u8(), segment.u16(), segment.u16()];
  const toInches = [0, 1, 2.54][unit];
  return toInches && x > 0 && y > 0 ? { x: x * toInches, y: y * toInches } : undefined;
}

function readOrientation(exif: Uint8Array): number | undefined {
  try {
    return readDirectory(exif, [ORIENTATION_TAG]).get(ORIENTATION_TAG)?.[0];
  } catch {
    // Damaged camera notes take nothing from the picture.
    return undefined;
  }
}
