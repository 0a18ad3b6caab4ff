import {
  Budget,
  type Diagnostic,
  DiagnosticLog,
  type LimitOptions,
  type OwnBytes,
  toHex,
  toLatin1,
} from "@paleopix/bytes";
import type { BitmapFont, BitmapGlyph } from "@paleopix/scene";
import {
  POINTS_PER_INCH,
  type Rect,
  rectOfSize,
  regionBounds,
  regionRects,
  unionRects,
} from "@paleopix/scene/geometry";
import { OUTLINE_EM, toStrike } from "./play/sizes.js";
import { decodeTypeface, type Typeface } from "./play/typeface.js";
import type { FontChoice, FontDocument } from "./records.js";
import { chooseFont } from "./serialize.js";

const FIXED_PITCH = 0x01;
const UNENCODED = -1;

/** One font in the Glyph Bitmap Distribution Format: encoded as Unicode, or by glyph number if it is a symbol font. */
export function toBdf(
  document: Pick<FontDocument, "fonts">,
  options: FontChoice & LimitOptions = {},
): { bytes: OwnBytes; diagnostics: readonly Diagnostic[] } {
  const budget = Budget.from(options);
  const log = new DiagnosticLog();
  const typeface = decodeTypeface(chooseFont(document, options), budget, log);
  if (typeface.outline)
    log.loss("approximated", 0, `BDF holds only pixels, so the outlines were drawn at ${OUTLINE_EM} pixels to the em`);
  if (typeface.kerning.length > 0)
    log.remark("approximated", 0, "BDF has no kerning, so the font's kerning pairs were left out");
  const strike = toStrike(typeface, budget);

  const isUnicode = typeface.glyphs.some(({ codePoint }) => codePoint !== undefined);
  const used = new Set<number>();
  const encodings = new Map<number, number>();
  for (const { number, codePoint } of typeface.glyphs) {
    const encoding = isUnicode ? codePoint : number;
    encodings.set(number, encoding === undefined || used.has(encoding) ? UNENCODED : encoding);
    used.add(encoding ?? UNENCODED);
  }
  const glyphs = [...strike.glyphs].map(([number, glyph]) =>
    glyphLines(number, encodings.get(number)!, glyph, strike.size, budget).join("\n"),
  );
  const fallback = encodings.get(typeface.metrics.firstChar + typeface.metrics.defaultChar) ?? UNENCODED;
  const lines = [...headerLines(typeface, strike, isUnicode, fallback), ...glyphs, "ENDFONT", ""];
  return { bytes: toLatin1(lines.join("\n")), diagnostics: log.diagnostics };
}

/** Printable ASCII without the characters that mean something in a BDF string or an X font name. */
function plain(name: string): string {
  return name.replace(/[^ -~]|["*?,-]/g, " ").trim() || "Unnamed";
}

function box({ left, top, right, bottom }: Rect): string {
  return `${right - left} ${bottom - top} ${left} ${-bottom}`;
}

function headerLines(
  { family, face, outline, metrics }: Typeface,
  strike: BitmapFont,
  isUnicode: boolean,
  fallback: number,
): string[] {
  const glyphs = [...strike.glyphs.values()];
  const [xDpi, yDpi] = [metrics.xDeviceResolution, metrics.yDeviceResolution].map((dpi) =>
    outline || dpi <= 0 ? POINTS_PER_INCH : dpi,
  );
  const tenths =
    outline || metrics.nominalPointSize <= 0
      ? Math.round((10 * strike.size * POINTS_PER_INCH) / yDpi)
      : metrics.nominalPointSize;
  const nameParts = {
    FOUNDRY: "OS2",
    FAMILY_NAME: plain(family || face),
    WEIGHT_NAME: strike.bold ? "Bold" : "Medium",
    SLANT: strike.italic ? "I" : "R",
    SETWIDTH_NAME: "Normal",
    ADD_STYLE_NAME: "",
    PIXEL_SIZE: Math.max(1, strike.size),
    POINT_SIZE: tenths,
    RESOLUTION_X: xDpi,
    RESOLUTION_Y: yDpi,
    SPACING:
      metrics.typeFlags & FIXED_PITCH && glyphs.every(({ advance }) => advance === glyphs[0].advance) ? "M" : "P",
    AVERAGE_WIDTH: Math.round((10 * glyphs.reduce((sum, { advance }) => sum + advance, 0)) / glyphs.length),
    CHARSET_REGISTRY: isUnicode ? "ISO10646" : "Misc",
    CHARSET_ENCODING: isUnicode ? "1" : "FontSpecific",
  };
  const extras = { FACE_NAME: plain(face), FONT_ASCENT: strike.ascent, FONT_DESCENT: strike.descent };
  const properties = Object.entries({
    ...nameParts,
    ...extras,
    ...(fallback === UNENCODED ? {} : { DEFAULT_CHAR: fallback }),
  });
  const cell = rectOfSize(1, strike.ascent + strike.descent, 0, -strike.ascent);
  return [
    "STARTFONT 2.1",
    `FONT -${Object.values(nameParts).join("-")}`,
    `SIZE ${Math.max(1, Math.round(tenths / 10))} ${xDpi} ${yDpi}`,
    `FONTBOUNDINGBOX ${box(glyphs.reduce((bounds, { ink }) => unionRects(bounds, regionBounds(ink)), cell))}`,
    `STARTPROPERTIES ${properties.length}`,
    ...properties.map(([name, value]) => `${name} ${typeof value === "string" ? `"${value}"` : value}`),
    "ENDPROPERTIES",
    `CHARS ${glyphs.length}`,
  ];
}

function glyphLines(
  number: number,
  encoding: number,
  { codePoint, advance, ink }: BitmapGlyph,
  em: number,
  budget: Budget,
): string[] {
  const bounds = regionBounds(ink);
  const stride = Math.ceil((bounds.right - bounds.left) / 8);
  const height = bounds.bottom - bounds.top;
  budget.spendWork(stride * height, 0);
  const rows = Array.from({ length: height }, () => new Uint8Array(stride));
  for (const { left, top, right, bottom } of regionRects(ink)) {
    for (let y = top; y < bottom; y++) {
      for (let x = left - bounds.left; x < right - bounds.left; x++) rows[y - bounds.top][x >> 3] |= 0x80 >> (x & 7);
    }
  }
  return [
    `STARTCHAR ${encoding === codePoint ? `uni${toHex(codePoint, 4)}` : `glyph${number}`}`,
    `ENCODING ${encoding}`,
    `SWIDTH ${Math.round((1000 * advance) / Math.max(1, em))} 0`,
    `DWIDTH ${advance} 0`,
    `BBX ${box(bounds)}`,
    "BITMAP",
    ...rows.map((row) => Array.from(row, (byte) => toHex(byte)).join("")),
    "ENDCHAR",
  ];
}
