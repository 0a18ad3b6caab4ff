import { ByteReader, concatBytes, DecodeError, hasSignature } from "@paleopix/bytes";
import * as field from "@paleopix/bytes/field";
import { decode as decodeJpeg } from "jpeg-js";
import { yuvToRgb } from "./chroma.js";
import { reserve } from "./guards.js";
import type { Adapter, DecodedFile } from "./index.js";
import { readDirectory } from "./tiff-directory.js";

const MARKER = 0xff;
const JFIF = 0xe0;
const EXIF = 0xe1;
const ADOBE = 0xee;
const UNUSED_APPLICATION = 0xef;
const START_OF_SCAN = 0xda;
const END_OF_IMAGE = 0xd9;
const FRAME_MARKERS = [0xc0, 0xc1, 0xc2];
const ADOBE_TRANSFORM_AT = 11;
const ORIENTATION_TAG = 274;
/** The library keeps every coefficient as a 32-bit number, in a small array for each block. */
const WORKING_BYTES_PER_PIXEL = 24;

interface FrameHeader {
  readonly precision: number;
  readonly height: number;
  readonly width: number;
  /** `sampling` has a nibble for across and one for down. */
  readonly components: readonly { readonly id: number; readonly sampling: number; readonly table: number }[];
}

export const decode: Adapter = (bytes, budget, log) => {
  const { segments, scanStart } = readSegments(bytes);
  const { width, height, components } = readFrame(segments);
  reserve(budget, width, height, WORKING_BYTES_PER_PIXEL);
  const isWhole = bytes.subarray(scanStart).some((byte, at, scan) => byte === MARKER && scan[at + 1] === END_OF_IMAGE);
  if (!isWhole) log.loss("truncated", bytes.length, "the JPEG image is cut off, so its lower part is missing");
  // Zeros are valid codes, so the library can finish a cut image and give the rows that were there.
  const input = concatBytes(
    isWhole
      ? [bytes]
      : [bytes, new Uint8Array(width * height * components.length + 4096), Uint8Array.of(MARKER, END_OF_IMAGE)],
  );

  // Three components are converted here. The library would insist on doing it if it saw Adobe's marker.
  const isColor = components.length === 3;
  const adobe = segments.get(ADOBE);
  if (isColor && adobe) input[adobe.offset - 3] = UNUSED_APPLICATION;
  const limits = {
    maxResolutionInMP: (width * height + 1) / 1e6,
    maxMemoryUsageInMB: 16 + (width * height * 64) / 2 ** 20,
  };
  const decoded = decodeJpeg(input, {
    useTArray: true,
    formatAsRGBA: false,
    tolerantDecoding: false,
    colorTransform: !isColor,
    ...limits,
  });

  const orientation = readOrientation(segments.get(EXIF));
  const jpeg = isWhole && components.length <= 3 && (orientation ?? 1) === 1 ? bytes : undefined;
  const image = {
    format: "rgb",
    width: decoded.width,
    height: decoded.height,
    stride: decoded.width * 3,
    data: decoded.data,
    jpeg,
  } as const;
  if (isColor && adobe?.peek()[ADOBE_TRANSFORM_AT] !== 0) {
    const [luma, ...chroma] = components.map(({ sampling }) => sampling);
    const cell = (shift: number): number =>
      Math.max(
        1,
        Math.floor(((luma >> shift) & 15) / Math.max(1, ...chroma.map((sampling) => (sampling >> shift) & 15))),
      );
    yuvToRgb(image, cell(4), cell(0));
  }
  return { image, orientation, resolution: readDensity(segments.get(JFIF)) };
};

/** The first segment of each kind, up to the first scan. */
function readSegments(bytes: Uint8Array): { segments: Map<number, ByteReader>; scanStart: number } {
  const reader = new ByteReader(bytes).skip(2);
  const segments = new Map<number, ByteReader>();
  while (!segments.has(START_OF_SCAN)) {
    while (reader.u8() !== MARKER || reader.peek(1)[0] === MARKER);
    const marker = reader.u8();
    const segment = reader.take(reader.u16() - 2);
    if (!segments.has(marker)) segments.set(marker, segment);
  }
  return { segments, scanStart: reader.position };
}

function readFrame(segments: ReadonlyMap<number, ByteReader>): FrameHeader {
  const component = field.struct<FrameHeader["components"][number]>({
    id: field.u8,
    sampling: field.u8,
    table: field.u8,
  });
  const layout = field.struct<FrameHeader>({
    precision: field.u8,
    height: field.u16,
    width: field.u16,
    components: field.list(component, field.u8),
  });
  const segment = FRAME_MARKERS.map((marker) => segments.get(marker)).find(Boolean);
  const frame = segment && layout.read(segment);
  if (frame?.precision === 8 && frame.components.length <= 4) return frame;
  throw new DecodeError(
    "unsupported",
    0,
    "the JPEG image is lossless, 12-bit or arithmetic-coded, which is not supported",
  );
}

function readDensity(segment?: ByteReader): DecodedFile["resolution"] {
  if (!segment || segment.remaining < 12 || !hasSignature(segment.peek(), "JFIF\0")) return undefined;
  const unit = segment.skip(7).u8();
  const x = segment.u16();
  const y = segment.u16();
  const toInches = [0, 1, 2.54][unit];
  return toInches && x > 0 && y > 0 ? { x: x * toInches, y: y * toInches } : undefined;
}

function readOrientation(segment?: ByteReader): number | undefined {
  if (!segment || !hasSignature(segment.peek(), "Exif\0\0")) return undefined;
  try {
    return readDirectory(segment.skip(6).rest(), [ORIENTATION_TAG]).get(ORIENTATION_TAG)?.[0];
  } catch {
    // Damaged camera notes take nothing from the picture.
    return undefined;
  }
}
