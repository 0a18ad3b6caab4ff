import { ByteWriter, printable } from "@paleopix/bytes";
import { BLACK, boundsOf, type Color, type SolidPaint, type TextNode, WHITE } from "@paleopix/scene";
import {
  compose,
  EMPTY_REGION,
  isEmptyRect,
  type Matrix,
  meanScale,
  type Path,
  type Region,
  regionBounds,
  regionRects,
  roundOutRect,
  transformPath,
  translation,
} from "@paleopix/scene/geometry";
import type { IndexedImage } from "@paleopix/scene/image";
import { layoutText, measureText, textToPath } from "@paleopix/scene/text";
import { Comment } from "../comments.js";
import { Mode } from "../play/port.js";
import { Face } from "../play/text/run.js";
import { encodeRegion } from "../region.js";
import { bitsRecords } from "./bitmaps.js";
import { fitsCoordinates, roundPoint } from "./coordinates.js";
import { fontWith, type NamedFont, selectFont } from "./fonts.js";
import { setColors } from "./modes.js";
import type { PictRecorder } from "./recorder.js";
import { regionUnder } from "./regions.js";
import { writeShape } from "./shapes.js";

/** Characters that QuickDraw may set by the font's own advances. `x` is in text space. */
interface Piece {
  readonly font: NamedFont;
  readonly x: number;
  text: string;
}

/** How text space lies in the picture: stretched, then turned clockwise about its origin. */
interface Pose {
  readonly across: number;
  readonly down: number;
  readonly degrees: number;
}

const LEFT_JUSTIFIED = 1;
const RATIO_UNIT = 1024;
const MAX_RATIO = 16;
const MAX_TEXT_SIZE = 4096;
const MIN_OUTLINED_SIZE = 32;
/** A string holds 255 bytes, and a character takes at most two. */
const MAX_PIECE_LENGTH = 127;
/** How far, in ems, a word or a letter within one may stray before it is placed anew. */
const MAX_DRIFT = { word: 0.02, letter: 0.1 };
const UNSEEN = /[\p{Cc}\p{Cf}]/u;

/** `transform` leads from the node's space to picture units. */
export function writeText(node: TextNode, transform: Matrix, recorder: PictRecorder): void {
  const { fonts } = recorder;
  const { paint } = node;
  const bounds = roundOutRect(boundsOf([node], transform, fonts));
  if (isEmptyRect(recorder.visiblePart(bounds)) || (paint.kind === "solid" && paint.color.a === 0)) return;
  const toPicture = compose(transform, node.transform);
  const pose = poseOf(toPicture, node.font.size);
  if (!isPlain(node) || !pose || !fitsCoordinates(bounds)) return writeOutlines(node, transform, recorder);
  const pieces = piecesOf(node, pose, recorder);
  if (!pieces) return writeOutlines(node, transform, recorder);

  setStyle(node, node.paint.color, pose, recorder);
  if (pose.degrees !== 0) return writeTurned(node, pieces, pose, toPicture, recorder);
  recorder.clipped(bounds, () => writePieces(pieces, pose, toPicture, recorder));
}

/** Whether it would have to be drawn as polygons, at a size where whole coordinates would ruin them. */
export function isTooSmallForOutlines(node: TextNode, transform: Matrix): boolean {
  const size = node.font.size * meanScale(compose(transform, node.transform));
  return !isPlain(node) && !(node.paint.kind === "solid" && node.paint.color.a === 0) && size < MIN_OUTLINED_SIZE;
}

function isPlain(node: TextNode): node is TextNode & { paint: SolidPaint } {
  return node.paint.kind === "solid" && node.paint.color.a === 255 && !node.stroke && !node.blend;
}

function poseOf([a, b, c, d]: Matrix, size: number): Pose | undefined {
  const across = Math.hypot(a, b);
  const down = Math.hypot(c, d);
  const isSquare = Math.abs(a * c + b * d) < 1e-3 * across * down && a * d > b * c;
  const fits =
    size * down >= 1 && size * down <= MAX_TEXT_SIZE && Math.abs(Math.log(across / down)) < Math.log(MAX_RATIO);
  return isSquare && fits ? { across, down, degrees: ((Math.atan2(b, a) * 180) / Math.PI + 360) % 360 } : undefined;
}

/** `undefined` if some character is in no Mac encoding. */
function piecesOf(node: TextNode, { down }: Pose, { fonts }: PictRecorder): Piece[] | undefined {
  const { size } = node.font;
  const pieces: Piece[] = [];
  let pen = 0;
  for (const { character, x } of layoutText(node, fonts)) {
    if (UNSEEN.test(character)) continue;
    const font = fontWith(character, node.font.family);
    if (!font) return undefined;
    const open = pieces.at(-1);
    const drift = Math.abs(pen - x) / size;
    const strays = character !== " " && drift > (open?.text.endsWith(" ") ? MAX_DRIFT.word : MAX_DRIFT.letter);
    if (open?.font.name === font.name && !strays && open.text.length < MAX_PIECE_LENGTH) open.text += character;
    else {
      pieces.push({ font, x, text: character });
      pen = x;
    }
    pen +=
      measureText(
        character,
        { ...node.font, family: font.name, size: Math.round(size * down), prefersOutline: true },
        fonts,
      )[0] / down;
  }
  return pieces;
}

function setStyle({ font }: TextNode, color: Color, { across, down }: Pose, recorder: PictRecorder): void {
  const width = Math.round((RATIO_UNIT * across) / down);
  setColors(recorder, color);
  recorder.set({ kind: "txFace", face: (font.bold ? Face.bold : 0) | (font.italic ? Face.italic : 0) });
  recorder.set({ kind: "txSize", size: Math.round(font.size * down) });
  recorder.set({
    kind: "txRatio",
    numerator: { x: width, y: RATIO_UNIT },
    denominator: { x: RATIO_UNIT, y: RATIO_UNIT },
  });
  recorder.set({ kind: "glyphState", outlinePreferred: 1, preserveGlyph: 0, fractionalWidths: 1, scalingDisabled: 0 });
}

function writePieces(
  pieces: readonly Piece[],
  { across }: Pose,
  [, , , , left, y]: Matrix,
  recorder: PictRecorder,
): void {
  for (const { font, x, text } of pieces) {
    selectFont(font, recorder);
    recorder.add({ kind: "longText", at: roundPoint({ x: left + x * across, y }), text: font.charset.encode(text) });
  }
}

/** As drawing programs did: comments that turn a hidden string for printers, and a bitmap of it for the screen. */
function writeTurned(
  node: TextNode,
  pieces: readonly Piece[],
  pose: Pose,
  toPicture: Matrix,
  recorder: PictRecorder,
): void {
  const { fonts, sheet, budget } = recorder;
  if (!fonts) recorder.loss("turned text has no screen version, as no fonts are at hand");
  const ink = regionUnder(toPicture, textToPath(node, fonts), sheet.area, budget, recorder.offset);
  const begin = new ByteWriter()
    .u8(LEFT_JUSTIFIED)
    .u8(0)
    .u16(Math.round(pose.degrees) % 360)
    .u16(0)
    .fixed(pose.degrees);
  // The pivot is measured from the first string, which may not start at the origin.
  const center = new ByteWriter().fixed(0).fixed(-(pieces.at(0)?.x ?? 0) * pose.across);
  const bounds = regionBounds(ink);
  recorder.clipped(sheet.area, () => {
    recorder.add({ kind: "longComment", comment: Comment.textBegin, data: begin.toBytes() });
    recorder.add({ kind: "longComment", comment: Comment.textCenter, data: center.toBytes() });
    const bitmap = isEmptyRect(bounds)
      ? []
      : bitsRecords(bitmapOf(ink), translation(bounds.left, bounds.top), Mode.srcOr);
    for (const record of bitmap) recorder.add(record);
    recorder.setClip(encodeRegion(EMPTY_REGION));
    writePieces(pieces, pose, toPicture, recorder);
    recorder.add({ kind: "shortComment", comment: Comment.textEnd });
  });
}

function bitmapOf(region: Region): IndexedImage {
  const { left, top, right, bottom } = regionBounds(region);
  const width = right - left;
  const height = bottom - top;
  const stride = Math.ceil(width / 8);
  const data = new Uint8Array(stride * height);
  for (const rect of regionRects(region)) {
    for (let y = rect.top - top; y < rect.bottom - top; y++) {
      for (let x = rect.left - left; x < rect.right - left; x++) data[y * stride + (x >> 3)] |= 0x80 >> (x & 7);
    }
  }
  return { format: "indexed", depth: 1, palette: [WHITE, BLACK], width, height, stride, data };
}

function writeOutlines(node: TextNode, transform: Matrix, recorder: PictRecorder): void {
  const { fonts } = recorder;
  if (layoutText(node, fonts).some(({ glyph, character }) => !glyph && character.trim())) {
    recorder.loss(
      `characters of "${printable(node.text)}" are missing: PICT needs their outlines, and no font has them`,
    );
  }
  recorder.remark("text that QuickDraw cannot set, for its characters, slant or paint, became outlines");
  const geometry: Path = transformPath(node.transform, textToPath(node, fonts));
  const stroke = node.stroke && { ...node.stroke, width: node.stroke.width * meanScale(node.transform) };
  writeShape({ kind: "shape", geometry, paint: node.paint, blend: node.blend, stroke }, transform, recorder);
}
