import { type Budget, ByteReader, concatBytes, crc32, DecodeError, findZeroRun, printable } from "@paleopix/bytes";
import { type Color, type Image, rgb } from "@paleopix/scene";
import { createRgbaImage } from "@paleopix/scene/image";
import { grayRamp } from "../palettes.js";
import { reserve, rgbProfile, withCause } from "./common.js";
import type { DecodedFile, FormatDecoder } from "./index.js";
import { inflateInto } from "./inflate.js";
import { unfilterRows } from "./png-filters.js";
import { sampleAt } from "./samples.js";
import { readExif } from "./tiff/directory.js";

const SIGNATURE_BYTES = 8;
const CHECKSUM_BYTES = 4;
const CHANNELS_BY_COLOR_TYPE = [1, 0, 3, 1, 2, 0, 4];
const INDEXED = 3;
const METRES_PER_INCH = 0.0254;
const MAX_PROFILE_BYTES = 2 ** 22;
/** Damage to any other chunk changes nothing that is drawn. */
const USED_CHUNKS = ["IHDR", "PLTE", "tRNS", "IDAT", "iCCP", "pHYs", "eXIf"];
type Pass = readonly [left: number, top: number, stepX: number, stepY: number];
const WHOLE: readonly Pass[] = [[0, 0, 1, 1]];
// prettier-ignore
const INTERLACED: readonly Pass[] = [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2]];

interface Chunks {
  readonly byType: ReadonlyMap<string, readonly Uint8Array[]>;
  readonly firstBad?: { readonly type: string; readonly offset: number };
}

export const decode: FormatDecoder = (bytes, budget, log) => {
  const { byType, firstBad } = readChunks(bytes, budget);
  const chunk = (type: string): Uint8Array => byType.get(type)?.[0] ?? new Uint8Array(0);
  const header = new ByteReader(chunk("IHDR"), { origin: 2 * SIGNATURE_BYTES });
  const width = header.u32();
  const height = header.u32();
  const depth = header.u8();
  const colorType = header.u8();
  const isInterlaced = header.skip(2).u8() !== 0;
  const channels = CHANNELS_BY_COLOR_TYPE[colorType];
  const depths = channels > 1 ? [8, 16] : colorType === INDEXED ? [1, 2, 4, 8] : [1, 2, 4, 8, 16];
  if (!channels || !depths.includes(depth)) {
    const message = `the PNG image has the impossible colour type ${colorType} at ${depth} bits`;
    throw new DecodeError("malformed", SIGNATURE_BYTES, message);
  }
  reserve(budget, width, height, 4 + (channels * depth) / 8);

  const passes = (isInterlaced ? INTERLACED : WHOLE)
    .map(([left, top, stepX, stepY]) => {
      const columns = Math.ceil((width - left) / stepX);
      const stride = 1 + Math.ceil((columns * channels * depth) / 8);
      return { left, top, stepX, stepY, columns, rows: Math.ceil((height - top) / stepY), stride };
    })
    .filter(({ columns, rows }) => columns > 0 && rows > 0);
  const data = new Uint8Array(passes.reduce((sum, { stride, rows }) => sum + stride * rows, 0));
  const packed = concatBytes(byType.get("IDAT") ?? []);
  // What follows a bad sector unpacks to noise, if at all.
  const filled = inflateInto(packed.subarray(0, firstBad && findZeroRun(packed)?.start), data);

  const transparency = chunk("tRNS");
  const palette = channels === 1 && depth <= 8 ? readPalette(colorType, depth, chunk("PLTE"), transparency) : undefined;
  const image: Image = palette
    ? { format: "indexed", depth: 8, palette, width, height, stride: width, data: new Uint8Array(width * height) }
    : createRgbaImage(width, height);
  const key = transparency.length === channels * 2 ? transparency : undefined;
  let isWhole = true;
  let start = 0;
  for (const { left, top, stepX, stepY, columns, rows, stride } of passes) {
    const stored = data.subarray(start, Math.min(filled, start + stride * rows));
    const soundRows = unfilterRows(stored, stride, Math.ceil((channels * depth) / 8));
    for (let y = 0; y < soundRows; y++) {
      const row = stored.subarray(y * stride + 1, (y + 1) * stride);
      const first = (top + y * stepY) * width + left;
      if (!palette) putPixels(row, channels, depth / 8, key, image.data.subarray(first * 4), stepX * 4);
      else for (let x = 0; x < columns; x++) image.data[first + x * stepX] = sampleAt(row, x, depth);
    }
    isWhole &&= soundRows === rows;
    start += stride * rows;
  }

  if (firstBad) {
    const message = `the PNG image's ${printable(firstBad.type)} chunk fails its checksum, so the picture may be wrong`;
    log.loss("malformed", firstBad.offset, withCause(message, bytes, firstBad.offset));
  } else if (!isWhole) {
    log.loss("truncated", bytes.length, withCause("the PNG image's pixel data is cut off or damaged", bytes));
  } else if (!byType.has("IEND")) {
    log.loss("truncated", bytes.length, "the PNG image has no end marker, so it may have been cut");
  } else if (palette?.length === 0) log.loss("malformed", SIGNATURE_BYTES, "the PNG image has no palette");
  const { orientation, resolution } = readExif(chunk("eXIf"));
  const iccProfile = readProfile(chunk("iCCP"));
  return { image, orientation, resolution: readResolution(chunk("pHYs")) ?? resolution, iccProfile };
};

/** Writes a row as RGBA pixels that lie `step` bytes apart. A pixel that equals `key` is transparent. */
function putPixels(
  row: Uint8Array,
  channels: number,
  sampleBytes: number,
  key: Uint8Array | undefined,
  target: Uint8Array,
  step: number,
): void {
  const pixelBytes = channels * sampleBytes;
  const toNextColor = channels < 3 ? 0 : sampleBytes;
  const hasAlpha = channels % 2 === 0;
  for (let from = 0, to = 0; from < row.length; from += pixelBytes, to += step) {
    target[to] = row[from];
    target[to + 1] = row[from + toNextColor];
    target[to + 2] = row[from + 2 * toNextColor];
    let isKey = key !== undefined;
    // The key's samples are words at any depth.
    for (let byte = 0; isKey && byte < pixelBytes; byte++) {
      isKey = row[from + byte] === key![sampleBytes === 2 ? byte : byte * 2 + 1];
    }
    target[to + 3] = hasAlpha ? row[from + pixelBytes - sampleBytes] : isKey ? 0 : 0xff;
  }
}

function readChunks(bytes: Uint8Array, budget: Budget): Chunks {
  const reader = new ByteReader(bytes).skip(SIGNATURE_BYTES);
  const byType = new Map<string, Uint8Array[]>();
  let firstBad: Chunks["firstBad"];
  while (!byType.has("IEND") && reader.remaining >= 8) {
    const { offset } = reader;
    budget.spendWork(1, offset);
    const length = reader.u32();
    const type = reader.fourCC();
    if (!/^[a-z]{4}$/i.test(type)) break;
    const chunks = byType.get(type) ?? [];
    chunks.push(reader.bytes(Math.min(length, reader.remaining)));
    byType.set(type, chunks);
    if (reader.remaining < CHECKSUM_BYTES) break;
    const checked = bytes.subarray(offset + 4, reader.offset);
    const checksum = reader.u32();
    if (USED_CHUNKS.includes(type) && checksum !== crc32(checked)) firstBad ??= { type, offset };
  }
  return { byType, firstBad };
}

function readPalette(colorType: number, depth: number, colors: Uint8Array, transparency: Uint8Array): Color[] {
  if (colorType !== INDEXED) {
    return grayRamp(depth).map((color, level) => (level === transparency[1] ? { ...color, a: 0 } : color));
  }
  const length = Math.min(256, Math.floor(colors.length / 3));
  return Array.from({ length }, (_, index) =>
    rgb(colors[index * 3], colors[index * 3 + 1], colors[index * 3 + 2], transparency[index]),
  );
}

function readResolution(chunk: Uint8Array): DecodedFile["resolution"] {
  if (chunk.length !== 9 || chunk[8] !== 1) return undefined;
  const reader = new ByteReader(chunk);
  // Whole pixels a metre cannot state 72 or 300 dpi exactly.
  const readDpi = (): number => Math.round(reader.u32() * METRES_PER_INCH * 10) / 10;
  const resolution = { x: readDpi(), y: readDpi() };
  return resolution.x > 0 && resolution.y > 0 ? resolution : undefined;
}

/** The chunk has a name, a zero, the compression method and the packed profile, which starts with its length. */
function readProfile(chunk: Uint8Array): Uint8Array | undefined {
  const packed = chunk.subarray(chunk.indexOf(0) + 2);
  const head = new Uint8Array(4);
  inflateInto(packed, head);
  const profile = new Uint8Array(Math.min(MAX_PROFILE_BYTES, new ByteReader(head).u32()));
  return rgbProfile(profile.subarray(0, inflateInto(packed, profile)));
}
