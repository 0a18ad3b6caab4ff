import { fromLatin1, printable } from "@paleopix/bytes";
import { type Charset, os2Charset, symbol } from "@paleopix/charsets";
import type { FontRequest, TextNode } from "@paleopix/scene";
import {
  compose,
  invert,
  type Matrix,
  meanScale,
  type Point,
  transformPath,
  transformPoint,
} from "@paleopix/scene/geometry";
import { layoutText, measureText, textToPath } from "@paleopix/scene/text";
import { CodePage, TextMode } from "../constants.js";
import { MetafileRecorder } from "./recorder.js";
import { writeShape } from "./shapes.js";

/** Characters that may be set by the font's own advances. `x` is in text space. */
interface Piece {
  readonly font: Encoding;
  readonly x: number;
  text: string;
}

interface Encoding {
  readonly id: number;
  readonly family: string;
  readonly charset: Charset;
}

/** In order of preference. */
const CODE_PAGES = [CodePage.multilingual, 1004, 852, 866, 857, 437];
const SYMBOL_FACE = "Symbol Set";
const MAX_FACE_LENGTH = 31;
/** An order holds 255 bytes, and its position takes eight. */
const MAX_PIECE_LENGTH = 247;
/** How far, in ems, a word or a letter within one may stray before it is placed anew. */
const MAX_WORD_DRIFT = 0.02;
const MAX_LETTER_DRIFT = 0.08;
/** The length of the whole-number vectors that give the angle and the shear. */
const DIRECTION_LENGTH = 10_000;
const UNSEEN = /[\p{Cc}\p{Cf}]/u;

/** `transform` leads from the node's space to the sheet. */
export function writeText(node: TextNode, transform: Matrix, recorder: MetafileRecorder): void {
  const { paint, stroke, blend, font } = node;
  const toSheet = compose(transform, node.transform);
  if (!invert(toSheet) || !(font.size > 0) || (paint.kind === "solid" && paint.color.a === 0)) return;
  const pieces = paint.kind === "solid" && !stroke && piecesOf(node, recorder);
  if (!pieces) return writeOutlines(node, transform, recorder);

  recorder.setInk(paint.color, blend);
  setCharacterBox(toSheet, font.size, recorder);
  for (const { font: encoding, x, text } of pieces) {
    const from = recorder.rounded(transformPoint(toSheet, { x, y: 0 }));
    recorder.set({ kind: "setCharacterSet", value: encoding.id });
    recorder.draw([{ kind: "characterString", from, text: encoding.charset.encode(text) }]);
  }
}

/** Any transform of text is a box, a shear and an angle. A mirrored one has a negative height. */
function setCharacterBox([a, b, c, d]: Matrix, size: number, recorder: MetafileRecorder): void {
  const width = Math.hypot(a, b);
  const height = (b * c - a * d) / width;
  const lean = -(a * c + b * d) / width;
  const direction = (x: number, y: number): Point => {
    const scale = DIRECTION_LENGTH / Math.hypot(x, y);
    return recorder.rounded({ x: x * scale, y: y * scale });
  };
  // A box of no size would ask for the default one.
  const box = recorder.rounded({ x: width * size, y: height * size });
  recorder.set({ kind: "setCharacterMode", value: TextMode.stroke });
  recorder.set({ kind: "setCharacterBox", size: { x: box.x || 1, y: box.y || 1 } });
  recorder.set({ kind: "setCharacterAngle", direction: direction(a, b) });
  recorder.set({ kind: "setCharacterShear", direction: direction(lean * Math.sign(height), Math.abs(height)) });
}

/** `undefined` if some character is in no code page. */
function piecesOf(node: TextNode, recorder: MetafileRecorder): Piece[] | undefined {
  const { fonts } = recorder;
  const pieces: Piece[] = [];
  let pen = 0;
  recorder.spend(node.text.length);
  for (const { character, x } of layoutText(node, fonts)) {
    if (UNSEEN.test(character)) continue;
    const font = encodingWith(character.codePointAt(0)!, node.font, recorder);
    if (!font) return undefined;
    const open = pieces.at(-1);
    const allowed = (open?.text.endsWith(" ") ? MAX_WORD_DRIFT : MAX_LETTER_DRIFT) * node.font.size;
    const follows = character === " " || Math.abs(pen - x) <= allowed;
    if (open?.font.id === font.id && follows && open.text.length < MAX_PIECE_LENGTH) open.text += character;
    else {
      pieces.push({ font, x, text: character });
      pen = x;
    }
    pen += measureText(character, { ...node.font, family: font.family, prefersOutline: true }, fonts)[0];
  }
  return pieces;
}

/** The family in the first code page that has a character, or else the symbol font. */
function encodingWith(codePoint: number, request: FontRequest, { resources }: MetafileRecorder): Encoding | undefined {
  const { bold = false, italic = false } = request;
  const isSymbol = /^symbol/i.test(request.family);
  const own = CODE_PAGES.map((codePage) => ({
    family: isSymbol ? "Times New Roman" : request.family.slice(0, MAX_FACE_LENGTH),
    codePage,
    charset: os2Charset(codePage)!,
  }));
  const symbolic = { family: SYMBOL_FACE, codePage: CodePage.symbol, charset: symbol };
  const found = (isSymbol ? [symbolic, ...own] : [...own, symbolic]).find(({ charset }) =>
    charset.canEncode(codePoint),
  );
  if (!found) return undefined;
  const { family, codePage, charset } = found;
  const face = charset === symbol ? family : fromLatin1(charset.encode(family));
  const id = resources.font({ face, codePage, bold, italic });
  return id === undefined ? undefined : { id, family, charset };
}

function writeOutlines(node: TextNode, transform: Matrix, recorder: MetafileRecorder): void {
  const { text, paint, blend, stroke } = node;
  const { fonts } = recorder;
  const isMissing = layoutText(node, fonts).some(({ glyph, character }) => !glyph && character.trim() !== "");
  if (isMissing) recorder.loss(`"${printable(text)}" had to become outlines, and no font has all of its characters`);
  else recorder.remark("text that a metafile cannot set, for its characters or its paint, became outlines");
  const geometry = transformPath(node.transform, textToPath(node, fonts));
  const pen = stroke && { ...stroke, width: stroke.width * meanScale(node.transform) };
  writeShape({ kind: "shape", geometry, paint, blend, stroke: pen }, transform, recorder);
}
