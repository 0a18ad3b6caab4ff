// TIFF's directory of tags, which Exif uses too.
import { ByteReader, DiagnosticLog, type Field, hasSignature } from "@paleopix/bytes";
import * as field from "@paleopix/bytes/field";
import type { DecodedFile } from "../index.js";

const TAGS = {
  subfileType: 254,
  width: 256,
  height: 257,
  bits: 258,
  compression: 259,
  photometric: 262,
  fillOrder: 266,
  stripOffsets: 273,
  orientation: 274,
  samples: 277,
  rowsPerStrip: 278,
  stripLengths: 279,
  xResolution: 282,
  yResolution: 283,
  planar: 284,
  resolutionUnit: 296,
  predictor: 317,
  colorMap: 320,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileLengths: 325,
  inkSet: 332,
  extraSamples: 338,
  sampleFormat: 339,
  jpegTables: 347,
  iccProfile: 34675,
};
type TagName = keyof typeof TAGS;
const TAG_NAMES = new Map(Object.entries(TAGS).map(([name, tag]) => [tag, name as TagName]));

const rational: Pick<Field<number>, "read"> = { read: (reader) => reader.u32() / reader.u32() };

const VALUE_TYPES = new Map<number, { value: Pick<Field<number>, "read">; size: number }>([
  [1, { value: field.u8, size: 1 }],
  [3, { value: field.u16, size: 2 }],
  [4, { value: field.u32, size: 4 }],
  [5, { value: rational, size: 8 }],
  [7, { value: field.u8, size: 1 }],
]);
const SLOT_BYTES = 4;
const INCH = 2;
const CENTIMETRE = 3;
export const CENTIMETRES_PER_INCH = 2.54;

/** The tags of one directory, by default the file's first. A value is read when it is asked for, and that may throw. */
export class Directory {
  readonly littleEndian: boolean;
  /** Where the next directory is; 0 after the last. */
  readonly next: number;
  readonly #entries = new Map<TagName, { type: number; count: number; slot: number }>();

  constructor(
    private readonly file: Uint8Array,
    start?: number,
  ) {
    this.littleEndian = hasSignature(file, "II");
    const reader = this.#readerAt(4);
    const length = reader.seek(start ?? reader.u32()).u16();
    for (let index = 0; index < length; index++) {
      const name = TAG_NAMES.get(reader.u16());
      const entry = { type: reader.u16(), count: reader.u32(), slot: reader.position };
      reader.skip(SLOT_BYTES);
      const isUsable = entry.count > 0 && VALUE_TYPES.has(entry.type);
      if (name && isUsable && !this.#entries.has(name)) this.#entries.set(name, entry);
    }
    this.next = reader.remaining >= 4 ? reader.u32() : 0;
  }

  /** The first `most` values of a tag; none if it is absent. */
  values(name: TagName, most: number): number[] {
    const entry = this.#entries.get(name);
    if (!entry) return [];
    const reader = new ByteReader(this.bytes(name), { littleEndian: this.littleEndian });
    const { value } = VALUE_TYPES.get(entry.type)!;
    return Array.from({ length: Math.min(most, entry.count) }, () => value.read(reader));
  }

  /** A tag's first value, as a whole number. */
  value(name: TagName, otherwise: number): number {
    const [first] = this.values(name, 1);
    return Number.isInteger(first) ? first : otherwise;
  }

  /** A tag's values as they are stored. */
  bytes(name: TagName): Uint8Array {
    const entry = this.#entries.get(name);
    if (!entry) return new Uint8Array(0);
    const length = entry.count * VALUE_TYPES.get(entry.type)!.size;
    const reader = this.#readerAt(entry.slot);
    return (length > SLOT_BYTES ? reader.seek(reader.u32()) : reader).bytes(length);
  }

  #readerAt(position: number): ByteReader {
    return new ByteReader(this.file, { littleEndian: this.littleEndian }).seek(position);
  }
}

/** The resolution and orientation in an Exif block or a TIFF file. Damage to them takes nothing from the pixels. */
export function readExif(bytes: Uint8Array): Pick<DecodedFile, "resolution" | "orientation"> {
  const ignored = new DiagnosticLog();
  const tags = ignored.attempt(() => new Directory(bytes));
  if (!tags) return {};
  return {
    orientation: ignored.attempt(() => tags.values("orientation", 1).at(0)),
    resolution: ignored.attempt(() => resolutionOf(tags)),
  };
}

function resolutionOf(tags: Directory): DecodedFile["resolution"] {
  const unit = tags.value("resolutionUnit", INCH);
  if (unit !== INCH && unit !== CENTIMETRE) return undefined;
  const scale = unit === INCH ? 1 : CENTIMETRES_PER_INCH;
  const x = tags.values("xResolution", 1)[0] * scale;
  const y = tags.values("yResolution", 1)[0] * scale;
  return [x, y].every((value) => value >= 1 && value < 2 ** 15) ? { x, y } : undefined;
}
