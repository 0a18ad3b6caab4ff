import { Budget, DiagnosticLog, printable, toHex } from "@paleopix/bytes";
import {
  BLACK,
  type FontProvider,
  type PlayOptions,
  type PlayResult,
  SceneBuilder,
  type SceneNode,
  solid,
} from "@paleopix/scene";
import {
  compose,
  geometryBounds,
  isEmptyRect,
  type Matrix,
  scaling,
  transformPath,
  translation,
} from "@paleopix/scene/geometry";
import { measureText } from "@paleopix/scene/text";
import { emTransform, OUTLINE_EM } from "./play/sizes.js";
import { decodeTypeface, type FontGlyph, type Typeface } from "./play/typeface.js";
import type { FontChoice, FontDocument } from "./records.js";
import { chooseFont } from "./serialize.js";

const DPI = 96;
const MARGIN = 16;
const HEADING_HEIGHT = 44;
const LABEL_WIDTH = 34;
const LABEL_HEIGHT = 16;
const CELL_PADDING = 4;
const LEAST_CELL = 14;
const COLUMNS = 16;
const SAMPLE = "The quick brown fox jumps over the lazy dog";
const TITLE = { family: "sans-serif", size: 16, bold: true };
const SMALL = { family: "sans-serif", size: 11 };
const QUIET = { ...SMALL, fill: "#666" };
const RULE = { fill: "#ddd" };

/** A specimen sheet of one font: its name, a line of text, and every glyph in a grid by number. */
export function toScene(document: Pick<FontDocument, "fonts">, options: PlayOptions & FontChoice = {}): PlayResult {
  const log = new DiagnosticLog();
  const typeface = decodeTypeface(chooseFont(document, options), Budget.from(options), log);
  const { glyphs } = typeface;
  const scale = typeface.outline ? emTransform(typeface, OUTLINE_EM) : scaling(1);
  const [ascent, descent] = [typeface.ascent, typeface.descent].map((length) => Math.ceil(length * scale[3]));
  const widest = glyphs.reduce((most, { advance }) => Math.max(most, advance), 0);
  const [cellWidth, cellHeight] = [widest * scale[0], ascent + descent].map(
    (inner) => Math.max(LEAST_CELL, Math.ceil(inner)) + 2 * CELL_PADDING,
  );

  const sample = setLine(SAMPLE, typeface) ?? setLine(SAMPLE.toUpperCase(), typeface) ?? { placed: [], width: 0 };
  const title = printable(typeface.face || typeface.family);
  const facts = factsOf(typeface);
  const firstRow = Math.floor(glyphs[0].number / COLUMNS);
  const rows = Math.floor(glyphs[glyphs.length - 1].number / COLUMNS) - firstRow + 1;
  const left = MARGIN + LABEL_WIDTH;
  const top = MARGIN + HEADING_HEIGHT + (sample.placed.length > 0 ? cellHeight : 0) + LABEL_HEIGHT;
  const widths = [
    LABEL_WIDTH + COLUMNS * cellWidth,
    sample.width * scale[0],
    widthOf(title, TITLE, options.fonts),
    widthOf(facts, SMALL, options.fonts),
  ];
  const sheet = new SceneBuilder(Math.max(...widths) + 2 * MARGIN, top + rows * cellHeight + MARGIN, DPI);

  sheet.text(title, MARGIN, MARGIN + TITLE.size, TITLE).text(facts, MARGIN, MARGIN + TITLE.size + LABEL_HEIGHT, QUIET);
  for (const { glyph, x } of sample.placed)
    sheet.add(glyphNode(glyph, scale, MARGIN + x * scale[0], MARGIN + HEADING_HEIGHT + ascent));
  for (let column = 0; column <= COLUMNS; column++) {
    sheet.rect(left + column * cellWidth, top, 1, rows * cellHeight + 1, RULE);
    if (column < COLUMNS)
      sheet.text(toHex(column, 1), left + (column + 0.5) * cellWidth - 3, top - CELL_PADDING, QUIET);
  }
  for (let row = 0; row <= rows; row++) {
    sheet.rect(left, top + row * cellHeight, COLUMNS * cellWidth, 1, RULE);
    if (row < rows)
      sheet.text(toHex((firstRow + row) * COLUMNS, 3), MARGIN, top + (row + 0.5) * cellHeight + CELL_PADDING, QUIET);
  }
  for (const glyph of glyphs) {
    const x = left + (glyph.number % COLUMNS) * cellWidth + (cellWidth - glyph.advance * scale[0]) / 2;
    const y = top + (Math.floor(glyph.number / COLUMNS) - firstRow) * cellHeight + (cellHeight + ascent - descent) / 2;
    sheet.add(glyphNode(glyph, scale, x, y));
  }
  return { scene: sheet.build(), diagnostics: log.diagnostics };
}

function widthOf(text: string, font: typeof SMALL, fonts?: FontProvider): number {
  return measureText(text, font, fonts).reduce((sum, advance) => sum + advance, 0);
}

function factsOf({ outline, metrics, glyphs, ascent, descent }: Typeface): string {
  const size = outline
    ? "outlines"
    : `${metrics.nominalPointSize / 10} pt at ${metrics.yDeviceResolution} dpi, ${ascent + descent} pixels high`;
  return `${size}, ${glyphs.length} glyphs, code page ${metrics.codePage}`;
}

/** `undefined` unless the font has a shape for every letter. */
function setLine(
  text: string,
  { glyphs, kerning }: Typeface,
): { placed: { glyph: FontGlyph; x: number }[]; width: number } | undefined {
  const placed: { glyph: FontGlyph; x: number }[] = [];
  let x = 0;
  for (const character of text) {
    const glyph = glyphs.find(({ codePoint }) => codePoint === character.codePointAt(0));
    if (!glyph || (character !== " " && isEmptyRect(geometryBounds(glyph.shape)))) return undefined;
    const pair = kerning.find(({ first, second }) => first === placed.at(-1)?.glyph.number && second === glyph.number);
    x += pair?.amount ?? 0;
    placed.push({ glyph, x });
    x += glyph.advance;
  }
  return { placed, width: x };
}

function glyphNode({ shape, codePoint, offset }: FontGlyph, scale: Matrix, x: number, y: number): SceneNode {
  const paint = solid(BLACK);
  if (shape.kind === "path")
    return { kind: "shape", geometry: transformPath(compose(translation(x, y), scale), shape), paint, offset };
  const text = codePoint === undefined ? "" : String.fromCodePoint(codePoint);
  return { kind: "glyphs", text, glyphs: [{ x: Math.round(x), y: Math.round(y), ink: shape }], paint, offset };
}
