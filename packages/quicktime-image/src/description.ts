import { ByteReader, DecodeError, fromLatin1 } from "@paleopix/bytes";
import { BLACK, type Color, rgb } from "@paleopix/scene";
import { standardPalette } from "./palettes.js";

/** What QuickTime says about an image, in front of its data. */
export interface ImageDescription {
  /** Four letters, such as "jpeg" or "rle ". */
  readonly codec: string;
  /** The compressor's own name for itself. Untrusted text. */
  readonly name: string;
  readonly width: number;
  readonly height: number;
  /** Bits a pixel. */
  readonly depth: number;
  readonly gray: boolean;
  /** For depths up to 8. */
  readonly palette: readonly Color[];
  /** The atoms that follow the fixed fields, by type. */
  readonly extensions: ReadonlyMap<string, Uint8Array>;
  /** Where the data starts, which is the description's own length. */
  readonly dataOffset: number;
  /** What the description promises; `data` is shorter if the file was cut. */
  readonly dataSize: number;
  readonly data: Uint8Array;
}

const FIXED_BYTES = 86;
const WIDTH_AT = 32;
const DATA_SIZE_AT = 44;
const NAME_AT = 50;
const NAME_BYTES = 31;
/** Depths above this are greys of `depth - 32` bits. */
const GRAY_BASE = 32;
const OWN_TABLE = 0;
const DEVICE_TABLE_FLAG = 0x8000;
const ATOM_HEAD_BYTES = 8;

/** Reads an image description that is followed by its data. Throws `DecodeError` if it is damaged. */
export function readDescription(bytes: Uint8Array): ImageDescription {
  const outer = new ByteReader(bytes);
  const dataOffset = outer.u32();
  if (dataOffset < FIXED_BYTES) {
    throw new DecodeError(
      "malformed",
      0,
      `a QuickTime image description has ${dataOffset} bytes, not ${FIXED_BYTES} or more`,
    );
  }
  const reader = outer.seek(0).take(dataOffset);
  const codec = reader.skip(4).fourCC();
  const width = reader.seek(WIDTH_AT).u16();
  const height = reader.u16();
  const dataSize = reader.seek(DATA_SIZE_AT).u32() || outer.remaining;
  const nameLength = reader.seek(NAME_AT).u8();
  const name = fromLatin1(reader.bytes(NAME_BYTES).subarray(0, nameLength));
  const statedDepth = reader.u16();
  const tableId = reader.i16();
  const gray = statedDepth > GRAY_BASE;
  const depth = gray ? statedDepth - GRAY_BASE : statedDepth;
  const own = tableId === OWN_TABLE ? readColorTable(reader) : undefined;
  const palette = own ?? standardPalette(tableId) ?? standardPalette(statedDepth) ?? [];
  const extensions = readAtoms(reader);
  return {
    codec,
    name,
    width,
    height,
    depth,
    gray,
    palette,
    extensions,
    dataOffset,
    dataSize,
    data: outer.peek(dataSize),
  };
}

function readColorTable(reader: ByteReader): Color[] | undefined {
  const table = new ByteReader(reader.peek());
  if (table.remaining < 8) return undefined;
  const flags = table.skip(4).u16();
  const count = table.i16() + 1;
  if (count <= 0 || count > 256 || count * 8 > table.remaining) return undefined;
  const entries = Array.from({ length: count }, () => ({
    value: table.u16(),
    color: rgb(table.u16() >> 8, table.u16() >> 8, table.u16() >> 8),
  }));
  reader.skip(table.position);
  if (flags & DEVICE_TABLE_FLAG || entries.every(({ value }) => value === entries[0].value))
    return entries.map(({ color }) => color);
  const palette = new Array<Color>(256).fill(BLACK);
  for (const { value, color } of entries) palette[value & 0xff] = color;
  return palette;
}

function readAtoms(reader: ByteReader): Map<string, Uint8Array> {
  const atoms = new Map<string, Uint8Array>();
  while (reader.remaining >= ATOM_HEAD_BYTES) {
    const length = reader.u32() - ATOM_HEAD_BYTES;
    const type = reader.fourCC();
    if (length < 0 || length > reader.remaining) break;
    atoms.set(type, reader.bytes(length));
  }
  return atoms;
}
