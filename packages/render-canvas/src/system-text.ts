// Text in the canvas's own fonts, for a caller who gives none.
import { printable } from "@paleopix/bytes";
import type { FontRequest, TextNode } from "@paleopix/scene";
import { compose, IDENTITY, invert, type Matrix, scaling } from "@paleopix/scene/geometry";
import type { PlacedCharacter } from "@paleopix/scene/text";
import type { CanvasContext, DrawTarget, TextMeasures } from "./canvas.js";
import { toContext } from "./shape.js";
import { styleOf } from "./style.js";

/** Text is set at this size and scaled, so that no minimum font size applies. */
const EM = 100;
/** No font has this code point, so it measures as whatever the canvas draws for a missing character. */
const NONCHARACTER = "\uffff";
/** From here on scripts join or run right to left, which the canvas must not do again to text in visual order. */
const FIRST_COMPLEX_SCRIPT = "\u0590";

/** Skia does not know the generic families, so common ones come first. */
const FAMILIES = {
  mono: '"Courier New", "Liberation Mono", "DejaVu Sans Mono", monospace',
  serif: '"Times New Roman", "Liberation Serif", "DejaVu Serif", serif',
  sans: 'Arial, "Liberation Sans", "DejaVu Sans", sans-serif',
};
const PICTURE_FONT = /symbol|dingbat|wingding|webding|cairo|mobile|taliesin/i;

/** Draws the characters that the canvas has, and returns the rest. `toOutput` is from text space. */
export function drawSystemText(
  target: DrawTarget,
  node: TextNode,
  characters: readonly PlacedCharacter[],
  space: { readonly toOutput: Matrix; readonly ofPaint: Matrix },
): readonly PlacedCharacter[] {
  const { context, area, log } = target;
  const { font, stroke, offset = 0 } = node;
  const unit = font.size / EM;
  const toOutput = compose(space.toOutput, scaling(unit));
  const toUser = invert(toOutput);
  if (!context.fillText || !context.strokeText || !context.measureText || !toUser) return characters;

  context.save();
  Object.assign(context, { font: cssFont(font), textAlign: "left", textBaseline: "alphabetic", direction: "ltr" });
  const lacking = signatureOf(context.measureText(NONCHARACTER));
  const isDrawn = ({ character }: PlacedCharacter): boolean =>
    !/[\s\p{Cc}]/u.test(character) && signatureOf(context.measureText!(character)) !== lacking;
  const drawn = new Set(characters.filter(isDrawn));
  context.setTransform(...compose(toContext(area), toOutput));
  context.fillStyle = styleOf(target, node.paint, space.ofPaint, toUser);
  context.strokeStyle = context.fillStyle;
  if (stroke) context.lineWidth = (stroke.width || 1 / Math.hypot(space.toOutput[0], space.toOutput[1])) / unit;
  for (const word of wordsOf([...drawn], font.size)) drawWord(context, word, unit, stroke !== undefined);
  context.setTransform(...IDENTITY);
  context.restore();

  const name = `the font "${printable(font.family)}"`;
  if (PICTURE_FONT.test(font.family)) {
    log?.loss("font-substituted", offset, `${name} holds symbols, which may be shown as letters`, { remedy: "fonts" });
  } else if (drawn.size > 0) {
    log?.remark("font-substituted", offset, `${name} is replaced by one of the canvas's own`, { remedy: "fonts" });
  }
  return characters.filter((character) => !drawn.has(character));
}

/** A word keeps the font's own spacing, and is narrowed if it would overrun its place. */
function drawWord(context: CanvasContext, word: readonly PlacedCharacter[], unit: number, isStroked: boolean): void {
  const text = word.map(({ character }) => character).join("");
  const width = word.reduce((sum, { advance }) => sum + advance, 0) / unit;
  const room = word.length > 1 ? width : EM * 2;
  if (isStroked) context.strokeText?.(text, word[0].x / unit, 0, room);
  else context.fillText?.(text, word[0].x / unit, 0, room);
}

/** Runs of characters that follow one another at ordinary distances. */
function wordsOf(characters: readonly PlacedCharacter[], size: number): PlacedCharacter[][] {
  const isPlain = ({ character, advance }: PlacedCharacter): boolean =>
    character < FIRST_COMPLEX_SCRIPT && advance > 0 && advance <= size;
  const words: PlacedCharacter[][] = [];
  for (const [index, next] of characters.entries()) {
    const last = characters[index - 1];
    if (last && isPlain(last) && isPlain(next) && last.x + last.advance === next.x) words[words.length - 1].push(next);
    else words.push([next]);
  }
  return words;
}

function cssFont({ family, bold, italic }: FontRequest): string {
  const isSerif = /times|roman|rmn|york|palatino|dutch|schoolbook|schlbk|bookman|garamond/i.test(family);
  const kind = /courier|mono|monaco/i.test(family) ? "mono" : isSerif ? "serif" : "sans";
  const name = family.replace(/[^\w -]/g, "") || "unnamed";
  return `${italic ? "italic " : ""}${bold ? "bold " : ""}${EM}px "${name}", ${FAMILIES[kind]}`;
}

function signatureOf(measures: TextMeasures): string {
  const { width, actualBoundingBoxLeft, actualBoundingBoxRight, actualBoundingBoxAscent } = measures;
  return [width, actualBoundingBoxLeft, actualBoundingBoxRight, actualBoundingBoxAscent].join();
}
