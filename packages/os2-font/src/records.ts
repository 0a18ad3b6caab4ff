import type { Diagnostic } from "@paleopix/bytes";

/** FOCAMETRICS. */
export interface FontMetrics {
  /** 32 bytes, ended by a zero. */
  readonly familyName: Uint8Array;
  readonly faceName: Uint8Array;
  readonly registryId: number;
  readonly codePage: number;
  readonly emHeight: number;
  readonly xHeight: number;
  readonly maxAscender: number;
  readonly maxDescender: number;
  readonly lowerCaseAscent: number;
  readonly lowerCaseDescent: number;
  readonly internalLeading: number;
  readonly externalLeading: number;
  readonly averageCharWidth: number;
  readonly maxCharIncrement: number;
  readonly emIncrement: number;
  readonly maxBaselineExtent: number;
  readonly charSlope: number;
  readonly inlineDirection: number;
  readonly charRotation: number;
  /** 1 to 9; 5 is normal and 7 bold. */
  readonly weightClass: number;
  readonly widthClass: number;
  /** Dots an inch; for an outline font, design units to the em. */
  readonly xDeviceResolution: number;
  readonly yDeviceResolution: number;
  readonly firstChar: number;
  /** This and the next two count from `firstChar`. */
  readonly lastChar: number;
  readonly defaultChar: number;
  readonly breakChar: number;
  /** In tenths of a point, like the next two. */
  readonly nominalPointSize: number;
  readonly minimumPointSize: number;
  readonly maximumPointSize: number;
  readonly typeFlags: number;
  readonly definitionFlags: number;
  readonly selectionFlags: number;
  readonly capabilities: number;
  readonly subscriptXSize: number;
  readonly subscriptYSize: number;
  readonly subscriptXOffset: number;
  readonly subscriptYOffset: number;
  readonly superscriptXSize: number;
  readonly superscriptYSize: number;
  readonly superscriptXOffset: number;
  readonly superscriptYOffset: number;
  readonly underscoreSize: number;
  readonly underscorePosition: number;
  readonly strikeoutSize: number;
  readonly strikeoutPosition: number;
  readonly kerningPairs: number;
  readonly familyClass: number;
  readonly deviceNameOffset: number;
}

/** FONTDEFINITIONHEADER. Its measures stand for any that the character records leave out. */
export interface DefinitionHeader {
  readonly fontFlags: number;
  /** Says which fields each character record has. */
  readonly characterFlags: number;
  /** The length of a character record. */
  readonly cellSize: number;
  readonly width: number;
  readonly height: number;
  readonly increment: number;
  readonly aSpace: number;
  readonly bSpace: number;
  readonly cSpace: number;
  /** Rows above the baseline. */
  readonly baseOffset: number;
}

/** The measures that a character record may give in place of the header's. */
export type Measure = "width" | "height" | "increment" | "aSpace" | "bSpace" | "cSpace" | "baseOffset";

/** One glyph's line in the character table. */
export interface CharacterRecord extends Partial<Pick<DefinitionHeader, Measure>> {
  /** Where the glyph starts in the definition's `glyphData`. Absent for a blank. */
  readonly dataOffset?: number;
  /** Bytes of the record that no flag accounts for. */
  readonly spare?: Uint8Array;
}

/** A change to the advance between two glyphs, named by their numbers. */
export interface KerningPair {
  readonly first: number;
  readonly second: number;
  readonly amount: number;
}

/** The fields of a record; `kind` tells which. */
export type FontRecordBody =
  | { readonly kind: "signature"; readonly signature: Uint8Array }
  | { readonly kind: "metrics"; readonly metrics: FontMetrics }
  | {
      readonly kind: "definition";
      readonly header: DefinitionHeader;
      /** One for each glyph, and in an image font one more for the null character. */
      readonly characters: readonly CharacterRecord[];
      readonly glyphData: Uint8Array;
    }
  | {
      readonly kind: "kerning";
      readonly pairs: readonly KerningPair[];
      /** Set where amounts take 32 bits. */
      readonly wide?: boolean;
      /** Only where the record's size field leaves out the pairs. */
      readonly statedSize?: number;
    }
  | { readonly kind: "panose"; readonly digits: Uint8Array }
  | { readonly kind: "end" }
  | { readonly kind: "unknown"; readonly identity: number };

/** `offset` counts from the start of the font. `rest` is what the record holds beyond its fields. */
export type FontRecord = FontRecordBody & { readonly offset?: number; readonly rest?: Uint8Array };

/** One font: a whole FNT file. */
export interface FontResource {
  /** In a module. */
  readonly id?: number;
  readonly records: readonly FontRecord[];
  /** Whatever follows the end record. */
  readonly trailer?: Uint8Array;
}

/** An FNT file, or the fonts of an NE or LX module. */
export interface FontDocument {
  readonly fonts: readonly FontResource[];
  readonly diagnostics: readonly Diagnostic[];
}

/** Picks one font of a document. */
export interface FontChoice {
  /** Which of a module's fonts, counted from 0. Default: the first. */
  readonly index?: number;
  /** @deprecated Use `index`. */
  readonly font?: number;
}

/** The first of a font's records that has this kind. */
export function findRecord<Kind extends FontRecord["kind"]>(
  { records }: FontResource,
  kind: Kind,
): Extract<FontRecord, { kind: Kind }> | undefined {
  return records.find((record): record is Extract<FontRecord, { kind: Kind }> => record.kind === kind);
}
