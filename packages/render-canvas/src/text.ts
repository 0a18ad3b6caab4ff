import { toHex } from "@paleopix/bytes";
import { snapText } from "@paleopix/render-pixels";
import { PathBuilder, type TextNode } from "@paleopix/scene";
import { compose, insetRect, type Matrix, type Path, transformPath, translation } from "@paleopix/scene/geometry";
import { layoutText, type PlacedCharacter } from "@paleopix/scene/text";
import type { DrawTarget } from "./canvas.js";
import { fillOutlines, type Outline, strokeOutline } from "./shape.js";
import { fillStoredGlyphs } from "./stored-glyphs.js";
import { drawSystemText } from "./system-text.js";

/** The box for a missing character, in ems. */
const BOX = { height: 0.7, margin: 0.07, line: 0.06 };
const INVISIBLE = /[\p{White_Space}\p{Cc}\p{Cf}\p{Variation_Selector}]/u;

export function drawText(target: DrawTarget, node: TextNode, transform: Matrix): void {
  const ink = { paint: node.paint, transform };
  const toOutput = snapText(node, transform);
  const all = layoutText(node, target.fonts);
  const characters = target.fonts ? all : drawSystemText(target, node, all, { toOutput, ofPaint: transform });
  for (const { character, glyph } of characters) {
    if (glyph || INVISIBLE.test(character)) continue;
    const message = `no font has U+${toHex(character.codePointAt(0)!, 4)}, so it is drawn as a box`;
    target.log?.loss("unsupported", node.offset ?? 0, message, { remedy: "fonts" });
  }
  const glyphs = characters.flatMap((character) => outlineOf(character, node.font.size) ?? []);
  if (node.stroke) {
    const builder = new PathBuilder();
    for (const glyph of glyphs) builder.append(transformPath(glyph.transform, glyph.path));
    return strokeOutline(target, { path: builder.build(), transform: toOutput }, node.stroke, ink);
  }
  const placed = glyphs.map(({ path, transform }) => ({ path, transform: compose(toOutput, transform) }));
  if (!fillStoredGlyphs(target, placed, ink)) fillOutlines(target, placed, ink);
}

/** In text space. */
function outlineOf({ character, x, advance, glyph }: PlacedCharacter, size: number): Outline | undefined {
  if (glyph) return { path: glyph.outline, transform: compose(translation(x, 0), glyph.transform) };
  return INVISIBLE.test(character) ? undefined : { path: missingBox(advance, size), transform: translation(x, 0) };
}

function missingBox(advance: number, size: number): Path {
  const outer = { left: BOX.margin * size, top: -BOX.height * size, right: advance - BOX.margin * size, bottom: 0 };
  const { left, top, right, bottom } = insetRect(outer, BOX.line * size);
  // With its sides exchanged, the inner rectangle winds the other way and makes a hole.
  return new PathBuilder().rect(outer).rect({ left: right, top, right: left, bottom }).build();
}
