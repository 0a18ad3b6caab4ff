// Haiku up to R1/beta5 laid several records out unlike BeOS, under the same header. The fixes landed one by one, so
// nightly builds mix the forms, and each record has to be told by its own bytes.
import type { ByteReader, Field } from "@paleopix/bytes";
import { f32, i32, list, rest, struct, u32 } from "@paleopix/bytes/field";
import type { CommandFields } from "../records.js";
import { POINT_BYTES, points, rect, RECT_BYTES, terminatedText } from "./values.js";

export interface LegacyLayout<Fields> {
  readonly layout: Field<Fields>;
  /** Whether a record's data is in this layout. It may move the reader. */
  matches(data: ByteReader): boolean;
}

const WORD_BYTES = 4;
const ESCAPEMENT_BYTES = 8;
const BITMAP_HEADER_BYTES = 52;

/** The fields before a bitmap's pixels, in both dialects. */
export const bitmapHeader = {
  source: rect,
  destination: rect,
  width: i32,
  height: i32,
  bytesPerRow: i32,
  colorSpace: u32,
  flags: u32,
};

/** Whether the next word is not the length of what follows it, less `tail` bytes. */
function lacksLength(data: ByteReader, tail = 0): boolean {
  return data.remaining < WORD_BYTES || data.i32() !== data.remaining - tail;
}

const endsInNul = (data: ByteReader): boolean => data.peek().at(-1) === 0;

function isLegacyString(data: ByteReader): boolean {
  if (!endsInNul(data)) return false;
  // Three letters with no extra advances are also an empty string in the BeOS form, with an absurd advance.
  const text = data.peek().subarray(ESCAPEMENT_BYTES, -1);
  const couldBeBoth = data.remaining === WORD_BYTES + ESCAPEMENT_BYTES;
  return !text.includes(0) && (couldBeBoth || lacksLength(data, ESCAPEMENT_BYTES));
}

const fontName: LegacyLayout<{ name: Uint8Array }> = {
  layout: struct({ name: rest }),
  matches: (data) => data.peek().indexOf(0) === data.remaining - 1 && lacksLength(data),
};

export const LEGACY_LAYOUTS: { readonly [Kind in keyof CommandFields]?: LegacyLayout<CommandFields[Kind]> } = {
  drawString: {
    layout: struct({ spaceExtra: f32, nonSpaceExtra: f32, text: terminatedText }),
    matches: isLegacyString,
  },
  drawStringLocations: {
    layout: struct({ points, text: terminatedText }),
    matches: (data) => endsInNul(data) && lacksLength(data.skip(data.i32() * POINT_BYTES)),
  },
  drawPixels: {
    layout: struct({ ...bitmapHeader, pixels: rest }),
    matches(data) {
      const pixelBytes = data.remaining - BITMAP_HEADER_BYTES;
      const { height, bytesPerRow } = struct(bitmapHeader).read(data);
      const expected = height * bytesPerRow;
      // A cut-off bitmap fits neither size, so there the length word decides.
      return pixelBytes === expected || (pixelBytes < expected && data.i32() !== expected);
    },
  },
  setClippingRects: {
    layout: struct({ rects: list(rect, u32) }),
    matches: (data) => data.remaining % RECT_BYTES === WORD_BYTES,
  },
  setFontFamily: fontName,
  setFontStyle: fontName,
};
