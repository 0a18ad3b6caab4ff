import { type Budget, ByteReader, DecodeError } from "@paleopix/bytes";
import type { Charset } from "@paleopix/charsets";
import type { BitmapFont, BitmapGlyph, FamilySpacing } from "@paleopix/scene";
import { EMPTY_REGION, regionWhere } from "@paleopix/scene/geometry";
import { WORK } from "@paleopix/scene/play";

const HAS_WIDTH_TABLE = 0x02;
const WIDTH_TABLE_POINTER_OFFSET = 16;
const ABSENT = 0xffff;
const LAST_CODE = 0xff;
const SPACE = 0x20;

export type StrikeData = Pick<BitmapFont, "ascent" | "descent" | "leading" | "glyphs" | "missing" | "spacing">;

export interface StrikeContext {
  readonly charset?: Charset;
  /** What the family says of the strike. */
  readonly spacing?: FamilySpacing;
  readonly size: number;
  readonly face: number;
  readonly budget: Budget;
  readonly reportBadGlyph: (code: number) => void;
}

// Named as in Inside Macintosh: Text, "The Bitmapped Font Resource".
const HEADER_FIELDS = [
  "fontType",
  "firstChar",
  "lastChar",
  "widMax",
  "kernMax",
  "nDescent",
  "fRectWidth",
  "fRectHeight",
  "owTLoc",
  "ascent",
  "descent",
  "leading",
  "rowWords",
] as const;

type Header = Record<(typeof HEADER_FIELDS)[number], number>;

/** A header alone, which tells the system that an sfnt resource holds the strike. */
export const isStub = (data: Uint8Array): boolean =>
  data.length === 2 * HEADER_FIELDS.length && data.at(-1) === 0 && data.at(-2) === 0;

/** Reads a FONT or NFNT resource. */
export function readStrike(data: Uint8Array, context: StrikeContext): StrikeData {
  const { charset, size, face, budget } = context;
  const reader = new ByteReader(data);
  const header = Object.fromEntries(HEADER_FIELDS.map((name) => [name, reader.i16()])) as Header;
  const { firstChar, lastChar, ascent, descent, leading, fRectHeight } = header;
  checkHeader(header);
  const rowBytes = 2 * header.rowWords;
  const image = reader.bytes(rowBytes * fRectHeight);
  // After the characters comes the "missing" glyph. The tables' closing entries are not always there.
  const count = lastChar - firstChar + 2;
  const words = (length: number): number[] => Array.from({ length }, () => reader.u16());
  const columns = words(count + 1);
  const tableWords = Math.max(0, header.nDescent) * 0x10000 + (header.owTLoc & 0xffff);
  reader.seek(WIDTH_TABLE_POINTER_OFFSET + 2 * tableWords);
  const placings = words(count);
  const hasWidths = header.fontType & HAS_WIDTH_TABLE && reader.remaining >= 2 * (count + 1);
  const widths = hasWidths ? words(count + 1).slice(1) : undefined;
  // A strike's own widths outrank its family's.
  const spacing: FamilySpacing | undefined =
    context.spacing && widths ? { ...context.spacing, widths: new Map() } : context.spacing;

  const glyphAt = (index: number): BitmapGlyph | undefined => {
    if (placings[index] === ABSENT) return undefined;
    const code = firstChar + index;
    const column = columns[index];
    const width = columns[index + 1] - columns[index];
    if (width < 0 || column + width > 8 * rowBytes) {
      context.reportBadGlyph(code);
      return undefined;
    }
    budget.spendWork(1 + fRectHeight * (WORK.row + width * WORK.computedPixel), 0);
    const left = header.kernMax + (placings[index] >> 8);
    const isInked = (x: number, y: number): boolean => {
      const bit = column + x - left;
      return (image[(y + ascent) * rowBytes + (bit >> 3)] & (0x80 >> (bit & 7))) !== 0;
    };
    const area = { left, top: -ascent, right: left + width, bottom: fRectHeight - ascent };
    const character = code <= lastChar ? charset?.decode(Uint8Array.of(code)) : undefined;
    const ems = spacing?.widths.get(face)?.[code];
    return {
      codePoint: character === "\ufffd" ? undefined : character?.codePointAt(0),
      advance: placings[index] & 0xff,
      fractionalAdvance: widths ? widths[index] / 0x100 : ems && ems * size,
      ink: code === SPACE && code <= lastChar ? EMPTY_REGION : regionWhere(area, isInked),
    };
  };

  const glyphs = new Map<number, BitmapGlyph>();
  for (let code = firstChar; code <= lastChar; code++) {
    const glyph = glyphAt(code - firstChar);
    if (glyph) glyphs.set(code, glyph);
  }
  return { ascent, descent, leading, glyphs, missing: glyphAt(count - 1), spacing };
}

function checkHeader({ fontType, firstChar, lastChar, fRectHeight, rowWords }: Header): void {
  const depth = 1 << ((fontType >> 2) & 3);
  if (depth > 1) throw new DecodeError("unsupported", 0, `it has ${depth} bits a pixel, and only 1-bit fonts are read`);
  if (firstChar < 0 || lastChar < firstChar || lastChar > LAST_CODE || fRectHeight < 0 || rowWords < 0) {
    throw new DecodeError("malformed", 0, "its header holds impossible values");
  }
}
