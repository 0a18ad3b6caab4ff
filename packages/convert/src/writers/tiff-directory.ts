import { ByteWriter, toLatin1 } from "@paleopix/bytes";
import { BLACK, type Scene } from "@paleopix/scene";
import { isRgbProfile } from "@paleopix/scene/image";
import type { TiffKind, TiffPixels } from "./tiff-strips.js";

interface Facts {
  readonly resolution: Scene["resolution"];
  readonly iccProfile?: Uint8Array;
  readonly source: string;
}

/** Each type's number, and the size of one of its values. A rational is given as two longs. */
const TYPES = {
  ascii: { code: 2, size: 1 },
  short: { code: 3, size: 2 },
  long: { code: 4, size: 4 },
  rational: { code: 5, size: 4 },
  opaque: { code: 7, size: 1 },
} as const;

type Field = readonly [tag: number, type: keyof typeof TYPES, values: ArrayLike<number> & Iterable<number>];

const Tag = {
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  photometric: 262,
  description: 270,
  stripOffsets: 273,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripByteCounts: 279,
  xResolution: 282,
  yResolution: 283,
  resolutionUnit: 296,
  software: 305,
  colorMap: 320,
  extraSamples: 338,
  iccProfile: 34675,
} as const;

const Photometric = { whiteIsZero: 0, blackIsZero: 1, rgb: 2, palette: 3 } as const;
const PACK_BITS = 32773;
const INCH = 2;
const STRAIGHT_ALPHA = 2;
const HEADER_BYTES = 8;
const ENTRY_BYTES = 12;
const INLINE_BYTES = 4;

/** All of a TIFF file that comes before its strips. */
export function tiffHeader(pixels: TiffPixels, facts: Facts): Uint8Array {
  // The header's length does not depend on where the strips start, so a first one measures it.
  const { length } = encode(fieldsOf(pixels, facts, 0));
  return encode(fieldsOf(pixels, facts, length));
}

function fieldsOf(pixels: TiffPixels, { resolution, iccProfile, source }: Facts, stripsStart: number): Field[] {
  const lengths = pixels.strips.map(({ length }) => length);
  const offsets = [stripsStart];
  for (const length of lengths.slice(0, -1)) offsets.push(offsets[offsets.length - 1] + length);
  const fields: Field[] = [
    [Tag.width, "long", [pixels.width]],
    [Tag.height, "long", [pixels.height]],
    [Tag.compression, "short", [PACK_BITS]],
    [Tag.description, "ascii", toLatin1(`${source.replace(/[^ -~]/gu, "?")}\0`)],
    [Tag.stripOffsets, "long", offsets],
    [Tag.rowsPerStrip, "long", [pixels.rowsPerStrip]],
    [Tag.stripByteCounts, "long", lengths],
    [Tag.xResolution, "rational", fraction(resolution.x)],
    [Tag.yResolution, "rational", fraction(resolution.y)],
    [Tag.resolutionUnit, "short", [INCH]],
    [Tag.software, "ascii", toLatin1("paleopix\0")],
    ...colorFields(pixels.layout),
  ];
  if (isRgbProfile(iccProfile) && pixels.layout.kind !== "bilevel") {
    fields.push([Tag.iccProfile, "opaque", iccProfile]);
  }
  return fields.sort(([one], [other]) => one - other);
}

function colorFields(layout: TiffKind): Field[] {
  if (layout.kind === "bilevel") {
    return [
      [Tag.bitsPerSample, "short", [1]],
      [Tag.photometric, "short", [layout.isZeroWhite ? Photometric.whiteIsZero : Photometric.blackIsZero]],
    ];
  }
  if (layout.kind === "palette") {
    const colors = Array.from({ length: 1 << layout.depth }, (_, index) => layout.palette[index] ?? BLACK);
    const map = (["r", "g", "b"] as const).flatMap((channel) => colors.map((color) => color[channel] * 257));
    return [
      [Tag.bitsPerSample, "short", [layout.depth]],
      [Tag.photometric, "short", [Photometric.palette]],
      [Tag.colorMap, "short", map],
    ];
  }
  const fields: Field[] = [
    [Tag.bitsPerSample, "short", new Array<number>(layout.samples).fill(8)],
    [Tag.photometric, "short", [Photometric.rgb]],
    [Tag.samplesPerPixel, "short", [layout.samples]],
  ];
  return layout.samples === 4 ? [...fields, [Tag.extraSamples, "short", [STRAIGHT_ALPHA]]] : fields;
}

function fraction(value: number): number[] {
  const denominator = Number.isInteger(value) ? 1 : 1000;
  return [Math.min(2 ** 32 - 1, Math.max(1, Math.round(value * denominator))), denominator];
}

/** The header, the directory, and then the values that do not fit in their entries. */
function encode(fields: readonly Field[]): Uint8Array {
  const directory = new ByteWriter().bytes(toLatin1("MM\0*")).u32(HEADER_BYTES).u16(fields.length);
  const overflowStart = directory.length + fields.length * ENTRY_BYTES + 4;
  const overflow = new ByteWriter();
  for (const [tag, type, values] of fields) {
    const { code, size } = TYPES[type];
    directory.u16(tag).u16(code);
    directory.u32(type === "rational" ? values.length / 2 : values.length);
    const length = values.length * size;
    const isInline = length <= INLINE_BYTES;
    if (!isInline) directory.u32(overflowStart + overflow.length);
    const target = isInline ? directory : overflow;
    const write = ({ 1: "u8", 2: "u16", 4: "u32" } as const)[size];
    for (const value of values) target[write](value);
    // Values start on even bytes.
    target.zeros(isInline ? INLINE_BYTES - length : length % 2);
  }
  return directory.u32(0).bytes(overflow.toBytes()).toBytes();
}
