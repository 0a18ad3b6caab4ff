import { ByteReader } from "@paleopix/bytes";
import { BLACK, type Color } from "@paleopix/scene";
import { colorAt } from "@paleopix/scene/image";
import type { Frame } from "../frame.js";
import { grayRamp } from "../palettes.js";
import { copyReversedPixels } from "./pixels.js";

const INDEXED = 1;
const GRAY = 3;
const RUN_LENGTH = 8;
const RIGHT_TO_LEFT = 0x10;
const TOP_DOWN = 0x20;
const REPEAT = 0x80;

/** `tga `: a whole Targa file. */
export function decodeTarga(data: ByteReader, frame: Frame): void {
  const reader = new ByteReader(data.peek(), { littleEndian: true, origin: data.offset });
  const idLength = reader.u8();
  const hasPalette = reader.u8();
  const type = reader.u8();
  const firstIndex = reader.u16();
  const colorCount = reader.u16();
  const colorBits = reader.u8();
  const width = reader.skip(4).u16();
  const height = reader.u16();
  const bits = reader.u8();
  const flags = reader.u8();
  const pixelBytes = Math.ceil(bits / 8);
  const kind = type & ~RUN_LENGTH;
  if (
    kind < INDEXED ||
    kind > GRAY ||
    flags & RIGHT_TO_LEFT ||
    (pixelBytes === 1) !== (kind === INDEXED || kind === GRAY)
  ) {
    throw frame.unsupported(`type ${type}, ${bits} bits and flags ${flags}`);
  }
  reader.skip(idLength);
  const own = hasPalette && colorCount > 0 ? readPalette(reader, firstIndex, colorCount, colorBits, frame) : undefined;
  const palette = kind === GRAY ? grayRamp(8) : (own ?? frame.description.palette);
  const image = frame.allocate({ width, height, depth: pixelBytes * 8, palette });

  if (type & RUN_LENGTH) frame.checkForZeros(reader);
  const nextRow = type & RUN_LENGTH ? runReader(reader, width, pixelBytes) : () => reader.bytes(width * pixelBytes);
  for (let row = 0; row < height; row++) {
    copyReversedPixels(nextRow(), pixelBytes * 8, image, (flags & TOP_DOWN ? row : height - 1 - row) * image.stride);
  }
}

function readPalette(reader: ByteReader, firstIndex: number, count: number, bits: number, frame: Frame): Color[] {
  if (![15, 16, 24, 32].includes(bits)) throw frame.unsupported(`${bits}-bit palette entries`);
  const depth = Math.max(16, bits);
  const data = new Uint8Array(count * 3);
  const colors = {
    format: depth === 16 ? "rgb555" : "rgb",
    width: count,
    height: 1,
    stride: data.length,
    data,
  } as const;
  copyReversedPixels(reader.bytes((count * depth) / 8), depth, colors, 0);
  return Array.from({ length: 256 }, (_, index) =>
    index >= firstIndex && index < firstIndex + count ? colorAt(colors, index - firstIndex, 0) : BLACK,
  );
}

/** Gives one row at a time, although packets may run on from row to row. */
function runReader(reader: ByteReader, width: number, pixelBytes: number): () => Uint8Array {
  const row = new Uint8Array(width * pixelBytes);
  let packet: Uint8Array = row;
  let done = 0;
  let length = 0;
  return () => {
    for (let at = 0; at < row.length; at++) {
      if (done === length) {
        const head = reader.u8();
        done = 0;
        length = ((head & ~REPEAT) + 1) * pixelBytes;
        packet = reader.bytes(head & REPEAT ? pixelBytes : length);
      }
      row[at] = packet[done++ % packet.length];
    }
    return row;
  };
}
