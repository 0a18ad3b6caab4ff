import { type Field, hasSignature } from "@paleopix/bytes";
import * as field from "@paleopix/bytes/field";
import type { CharacterRecord, DefinitionHeader, FontMetrics, FontRecord, KerningPair, Measure } from "./records.js";

/** Every record starts with its identity and its size, which counts these bytes too. */
export const RECORD_HEAD_BYTES = 8;
export const DEFINITION_HEAD_BYTES = 28;
/** Reading the records and reading the glyphs both find a cut. With one message, a log keeps it once. */
export const CUT_FONT = "the font is cut off, so any glyphs past that point are blank";
export const SIGNATURE_TEXT = "OS/2 FONT";

export const RECORDS: Readonly<Record<Exclude<FontRecord["kind"], "unknown">, { identity: number; name: string }>> = {
  signature: { identity: 0xfffffffe, name: "FONTSIGNATURE" },
  metrics: { identity: 1, name: "FOCAMETRICS" },
  definition: { identity: 2, name: "FONTDEFINITIONHEADER" },
  kerning: { identity: 3, name: "KERNPAIRTABLE" },
  panose: { identity: 4, name: "ADDITIONALMETRICS" },
  end: { identity: 0xffffffff, name: "ENDFONT" },
};

export const SIGNATURE = field.bytes(12);
export const PANOSE = field.bytes(10);

export const METRICS = field.struct<FontMetrics>({
  familyName: field.bytes(32),
  faceName: field.bytes(32),
  registryId: field.u16,
  codePage: field.u16,
  emHeight: field.i16,
  xHeight: field.i16,
  maxAscender: field.i16,
  maxDescender: field.i16,
  lowerCaseAscent: field.i16,
  lowerCaseDescent: field.i16,
  internalLeading: field.i16,
  externalLeading: field.i16,
  averageCharWidth: field.i16,
  maxCharIncrement: field.i16,
  emIncrement: field.i16,
  maxBaselineExtent: field.i16,
  charSlope: field.i16,
  inlineDirection: field.i16,
  charRotation: field.i16,
  weightClass: field.u16,
  widthClass: field.u16,
  xDeviceResolution: field.i16,
  yDeviceResolution: field.i16,
  firstChar: field.u16,
  lastChar: field.u16,
  defaultChar: field.u16,
  breakChar: field.u16,
  nominalPointSize: field.i16,
  minimumPointSize: field.i16,
  maximumPointSize: field.i16,
  typeFlags: field.u16,
  definitionFlags: field.u16,
  selectionFlags: field.u16,
  capabilities: field.u16,
  subscriptXSize: field.i16,
  subscriptYSize: field.i16,
  subscriptXOffset: field.i16,
  subscriptYOffset: field.i16,
  superscriptXSize: field.i16,
  superscriptYSize: field.i16,
  superscriptXOffset: field.i16,
  superscriptYOffset: field.i16,
  underscoreSize: field.i16,
  underscorePosition: field.i16,
  strikeoutSize: field.i16,
  strikeoutPosition: field.i16,
  kerningPairs: field.u16,
  familyClass: field.i16,
  deviceNameOffset: field.u32,
});

export const DEFINITION_HEADER = field.struct<DefinitionHeader>({
  fontFlags: field.u16,
  characterFlags: field.u16,
  cellSize: field.u16,
  width: field.u16,
  height: field.u16,
  increment: field.u16,
  aSpace: field.i16,
  bSpace: field.u16,
  cSpace: field.i16,
  baseOffset: field.i16,
});

/** The optional fields of a character record, in the order of both the record and the flag bits. */
const MEASURES: readonly (readonly [Measure, Field<number>])[] = [
  ["width", field.u16],
  ["height", field.u16],
  ["increment", field.u16],
  ["aSpace", field.i16],
  ["bSpace", field.u16],
  ["cSpace", field.i16],
  ["baseOffset", field.i16],
];
export const ABC_FLAGS = 0x38;
const WIDTH_FLAG = 0x01;
const OFFSET_BYTES = 4;

/** `dataStart` is where the glyph data starts in the font, because the file counts glyph offsets from the font's start. */
export function characterLayout(
  { characterFlags, cellSize }: DefinitionHeader,
  dataStart: number,
): Field<CharacterRecord> {
  const flagged = (flags: number): typeof MEASURES => MEASURES.filter((_, bit) => flags & (1 << bit));
  // Fonts with a, b and c spaces may set the width flag without having a width.
  const fits = OFFSET_BYTES + 2 * flagged(characterFlags).length <= cellSize;
  const measures = flagged(fits ? characterFlags : characterFlags & ~WIDTH_FLAG);
  const spareBytes = cellSize - OFFSET_BYTES - 2 * measures.length;
  return {
    read(reader) {
      const cell = reader.take(cellSize);
      const offset = cell.u32();
      const character: { -readonly [Key in keyof CharacterRecord]: CharacterRecord[Key] } = {};
      if (offset !== 0) character.dataOffset = offset - dataStart;
      for (const [name, layout] of measures) character[name] = layout.read(cell);
      if (spareBytes > 0) character.spare = cell.rest();
      return character;
    },
    write(writer, character) {
      writer.u32(character.dataOffset === undefined ? 0 : dataStart + character.dataOffset);
      for (const [name, layout] of measures) layout.write(writer, character[name] ?? 0);
      field.bytes(spareBytes).write(writer, character.spare ?? new Uint8Array());
    },
  };
}

export function pairLayout(wide = false): Field<KerningPair> {
  return field.struct<KerningPair>({ first: field.u16, second: field.u16, amount: wide ? field.i32 : field.i16 });
}

export function isOutlineFont({ definitionFlags }: FontMetrics): boolean {
  return (definitionFlags & 1) !== 0;
}

export function isFontFile(bytes: Uint8Array): boolean {
  return hasSignature(bytes, "\xfe\xff\xff\xff") && hasSignature(bytes, SIGNATURE_TEXT, RECORD_HEAD_BYTES);
}
