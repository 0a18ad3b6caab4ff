// Text as a text shape, or as a glyph shape where each character has a place of its own.
import { ByteWriter } from "@paleopix/bytes";
import { type Charset, macFontCharset, macRoman } from "@paleopix/charsets";
import type { FontRequest, TextNode } from "@paleopix/scene";
import { compose, type Matrix, scaling } from "@paleopix/scene/geometry";
import { cached } from "@paleopix/scene/target";
import { layoutText } from "@paleopix/scene/text";
import { FILL, FONT_NAME_KIND, PLATFORM } from "../constants.js";
import { createShape, DEFAULT_STYLE, type GxGeometry } from "../graph/objects.js";
import type { GxFontName } from "../values.js";
import type { GxRecorder } from "./recorder.js";
import { shrinkage, splitMatrix, type Unmapped } from "./placement.js";
import { penOf } from "./strokes.js";

/** Roman on the Macintosh, and the default version of Unicode; also English. */
const FIRST = 1;

/** In the Macintosh encoding if that holds every character, since all GX fonts have it; otherwise in Unicode. */
function encode(text: string, charset: Charset): { bytes: Uint8Array; platform: number } {
  const codes = Array.from(text, (character) => character.codePointAt(0)!);
  if (codes.every((code) => charset.canEncode(code))) {
    return { bytes: charset.encode(text), platform: PLATFORM.macintosh };
  }
  const writer = new ByteWriter();
  for (let index = 0; index < text.length; index++) writer.u16(text.charCodeAt(index));
  return { bytes: writer.toBytes(), platform: PLATFORM.unicode };
}

/** GX has no style bits: a bold font is another font, with a full name of its own. */
function fontNameOf({ family, bold, italic }: FontRequest, recorder: GxRecorder): GxFontName {
  const nameKind = bold || italic ? FONT_NAME_KIND.full : FONT_NAME_KIND.family;
  const name = `${family.slice(0, MAX_FAMILY)}${bold ? " Bold" : ""}${italic ? " Italic" : ""}`;
  return cached(recorder.fontNames, `${nameKind} ${name}`, () => {
    const { bytes, platform } = encode(name, macRoman);
    return { nameKind, platform, script: FIRST, language: FIRST, name: bytes };
  });
}

const MAX_FAMILY = 100;

export function textShape(node: TextNode, transform: Matrix, recorder: GxRecorder): Unmapped {
  const { text, font, stroke, advances } = node;
  recorder.spend(text.length);
  const split = splitMatrix(compose(transform, node.transform));
  const [, , , , left, top] = split.inner;
  // GX counts each half of a surrogate pair as a character.
  const places = advances
    ? layoutText(node).flatMap(({ character, x }) => new Array<number>(character.length).fill(left + x * split.scale))
    : [left];
  const lengths = [font.size, stroke?.width ?? 0].map((length) => length * split.scale);
  const factor = shrinkage([top, ...lengths, ...places], recorder);
  const positions = places.map((x) => ({ x: x / factor, y: top / factor }));

  const { bytes, platform } = encode(text, macFontCharset(font.family) ?? macRoman);
  const characters = { text: bytes, characterCount: text.length };
  const geometry: GxGeometry =
    positions.length === 1
      ? { kind: "text", ...characters, position: positions[0] }
      : { kind: "glyph", ...characters, positions, absolute: positions.map(() => true), tangents: [], runs: [] };
  const scale = split.scale / factor;
  const style = cached(recorder.styles, JSON.stringify([font, platform, scale, stroke]), () => ({
    ...DEFAULT_STYLE,
    ...(stroke && penOf({ ...stroke, cap: "butt" }, scale)),
    font: fontNameOf(font, recorder),
    textSize: font.size * scale,
    encoding: platform === PLATFORM.unicode ? (platform << 16) | (FIRST << 8) : 0,
  }));
  return {
    shape: createShape(geometry, { style, fill: stroke ? FILL.closedFrame : FILL.winding }),
    matrix: compose(split.outer, scaling(factor)),
  };
}
