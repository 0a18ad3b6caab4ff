import { ByteReader, ByteWriter, concatBytes, DecodeError, type DiagnosticLog } from "@paleopix/bytes";
import { type Color, type Image, rgb } from "@paleopix/scene";
import { createRgbaImage } from "@paleopix/scene/image";
import { decode as decodePng } from "fast-png";
import { zlibSync } from "fflate";
import { grayRamp } from "../palettes.js";
import { reserve } from "./guards.js";
import type { Adapter, DecodedFile } from "./index.js";
import { inflateInto } from "./inflate.js";

const SIGNATURE_BYTES = 8;
const CHANNELS_BY_COLOR_TYPE = [1, 0, 3, 1, 2, 0, 4];
const INDEXED = 3;
const INCHES_PER_METRE = 1 / 0.0254;
type Pass = readonly [left: number, top: number, stepX: number, stepY: number];
const WHOLE: readonly Pass[] = [[0, 0, 1, 1]];
// prettier-ignore
const INTERLACED: readonly Pass[] = [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2]];

/**
 * The library inflates without bound, gives up on a cut file and misreads interlaced images of under 8 bits. So the
 * data is inflated here, and it gets each pass as a sound file of its own.
 */
export const decode: Adapter = (bytes, budget, log) => {
  const chunks = readChunks(bytes, log);
  const header = new ByteReader(chunks.get("IHDR")?.[0] ?? new Uint8Array());
  const width = header.u32();
  const height = header.u32();
  const depth = header.u8();
  const colorType = header.u8();
  const interlaced = header.skip(2).u8();
  const channels = CHANNELS_BY_COLOR_TYPE[colorType];
  if (!channels || ![1, 2, 4, 8, 16].includes(depth) || (channels > 1 && depth < 8)) {
    throw new DecodeError(
      "malformed",
      SIGNATURE_BYTES,
      `the PNG image has the impossible colour type ${colorType} at ${depth} bits`,
    );
  }
  reserve(budget, width, height, 4 + (channels * depth) / 8);

  const passes = (interlaced ? INTERLACED : WHOLE)
    .map(([left, top, stepX, stepY]) => ({
      left,
      top,
      stepX,
      stepY,
      width: Math.ceil((width - left) / stepX),
      height: Math.ceil((height - top) / stepY),
    }))
    .filter((pass) => pass.width > 0 && pass.height > 0)
    .map((pass) => ({ ...pass, stride: Math.ceil((pass.width * channels * depth) / 8) }));
  const rows = new Uint8Array(passes.reduce((sum, pass) => sum + (pass.stride + 1) * pass.height, 0));
  if (inflateInto(concatBytes(chunks.get("IDAT") ?? []), rows) < rows.length)
    log.loss("truncated", bytes.length, "the PNG image's pixel data is cut off or damaged");

  const transparency = chunks.get("tRNS")?.[0];
  const palette =
    channels === 1 && depth <= 8 ? readPalette(colorType, depth, chunks.get("PLTE")?.[0], transparency) : undefined;
  const image: Image = palette
    ? { format: "indexed", depth: 8, palette, width, height, stride: width, data: new Uint8Array(width * height) }
    : createRgbaImage(width, height);
  const key =
    transparency?.length === channels * 2 ? new DataView(transparency.buffer, transparency.byteOffset) : undefined;
  const source = new ByteReader(rows);
  for (const pass of passes) {
    const file = plainFile(
      pass.width,
      pass.height,
      depth,
      colorType === INDEXED ? 0 : colorType,
      source.bytes((pass.stride + 1) * pass.height),
    );
    const samples = decodePng(file).data;
    for (let y = 0; y < pass.height; y++) {
      for (let x = 0, to = (pass.top + y * pass.stepY) * width + pass.left; x < pass.width; x++, to += pass.stepX) {
        if (!palette) putPixel(samples, (y * pass.width + x) * channels, channels, depth - 8, key, image.data, to * 4);
        else
          image.data[to] =
            (samples[y * pass.stride + ((x * depth) >> 3)] >> (8 - depth - ((x * depth) & 7))) & ((1 << depth) - 1);
      }
    }
  }
  return { image, resolution: readResolution(chunks.get("pHYs")?.[0]) };
};

function putPixel(
  samples: ArrayLike<number>,
  from: number,
  channels: number,
  shift: number,
  key: DataView | undefined,
  target: Uint8Array,
  to: number,
): void {
  let isKey = key !== undefined;
  for (let channel = 0; channel < 3; channel++) {
    const own = channels < 3 ? 0 : channel;
    target[to + channel] = samples[from + own] >> shift;
    isKey &&= key?.getUint16(own * 2) === samples[from + own];
  }
  target[to + 3] = channels % 2 === 0 ? samples[from + channels - 1] >> shift : isKey ? 0 : 255;
}

function readChunks(bytes: Uint8Array, log: DiagnosticLog): Map<string, Uint8Array[]> {
  const reader = new ByteReader(bytes).skip(SIGNATURE_BYTES);
  const chunks = new Map<string, Uint8Array[]>();
  while (!chunks.has("IEND") && reader.remaining >= 8) {
    const length = reader.u32();
    const type = reader.fourCC();
    const data = reader.bytes(Math.min(length, reader.remaining));
    if (!chunks.get(type)?.push(data)) chunks.set(type, [data]);
    reader.skip(Math.min(4, reader.remaining));
  }
  if (!chunks.has("IEND"))
    log.loss("truncated", bytes.length, "the PNG image has no end marker, so it may have been cut");
  return chunks;
}

function readPalette(
  colorType: number,
  depth: number,
  colors: Uint8Array = new Uint8Array(),
  transparency?: Uint8Array,
): Color[] {
  if (colorType !== INDEXED)
    return grayRamp(depth).map((color, level) => (level === transparency?.[1] ? { ...color, a: 0 } : color));
  const length = Math.min(256, Math.floor(colors.length / 3));
  return Array.from({ length }, (_, index) =>
    rgb(colors[index * 3], colors[index * 3 + 1], colors[index * 3 + 2], transparency?.[index]),
  );
}

function readResolution(chunk?: Uint8Array): DecodedFile["resolution"] {
  if (chunk?.length !== 9 || chunk[8] !== 1) return undefined;
  const reader = new ByteReader(chunk);
  // Whole pixels a metre cannot state 72 or 300 dpi exactly.
  const [x, y] = [reader.u32(), reader.u32()].map((perMetre) => Math.round((perMetre / INCHES_PER_METRE) * 10) / 10);
  return x > 0 && y > 0 ? { x, y } : undefined;
}

function plainFile(width: number, height: number, depth: number, colorType: number, rows: Uint8Array): Uint8Array {
  const writer = new ByteWriter().bytes([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]);
  // The library does not verify checksums unless asked to.
  const chunk = (type: string, data: Uint8Array): ByteWriter => writer.u32(data.length).fourCC(type).bytes(data).u32(0);
  chunk("IHDR", new ByteWriter().u32(width).u32(height).u8(depth).u8(colorType).zeros(3).toBytes());
  chunk("IDAT", zlibSync(rows, { level: 0 }));
  return chunk("IEND", new Uint8Array()).toBytes();
}
