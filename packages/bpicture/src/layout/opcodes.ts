// The one table of records: parsing, writing and listing all go by it.
import type { Field } from "@paleopix/bytes";
import { bytes, f32, f64, i16, i32, list, optional, repeated, rest, struct, u32 } from "@paleopix/bytes/field";
import { PATTERN_SIZE } from "../constants.js";
import type { BlockRecord, BPictureRecord, CommandFields, FigureFields, FigureRecord } from "../records.js";
import { bitmapHeader, LEGACY_LAYOUTS, type LegacyLayout } from "./legacy.js";
import {
  bool,
  color,
  integerRect,
  matrix,
  MATRIX_BYTES,
  padding,
  point,
  POINT_BYTES,
  points,
  rect,
  RECT_BYTES,
  shape,
  sizedPixels,
  sizedText,
} from "./values.js";

type Layout<Fields> = { readonly [Key in keyof Fields]-?: Field<Fields[Key]> | Field<Fields[Key] | undefined> };

const roundRect = { rect, radii: point };
const bezier = { points: list(point, 4) };
const arc = { center: point, radii: point, start: f32, sweep: f32 };

/** Each figure has a second opcode, whose data goes on with a gradient. */
const FIGURES: {
  readonly [Kind in keyof FigureFields]: [code: number, gradientCode: number, Layout<FigureFields[Kind]>];
} = {
  strokeLine: [0x0100, 0x0126, { start: point, end: point }],
  strokeRect: [0x0101, 0x0118, { rect }],
  fillRect: [0x0102, 0x0119, { rect }],
  strokeRoundRect: [0x0103, 0x011a, roundRect],
  fillRoundRect: [0x0104, 0x011b, roundRect],
  strokeBezier: [0x0105, 0x011c, bezier],
  fillBezier: [0x0106, 0x011d, bezier],
  strokePolygon: [0x010b, 0x011e, { points, closed: bool }],
  fillPolygon: [0x010c, 0x011f, { points }],
  strokeShape: [0x010d, 0x0120, { shape }],
  fillShape: [0x010e, 0x0121, { shape }],
  strokeArc: [0x0113, 0x0122, arc],
  fillArc: [0x0114, 0x0123, arc],
  strokeEllipse: [0x0115, 0x0124, { rect }],
  fillEllipse: [0x0116, 0x0125, { rect }],
};

const COMMANDS: { readonly [Kind in keyof CommandFields]: [code: number, Layout<CommandFields[Kind]>] } = {
  movePenBy: [0x0010, { delta: point }],
  drawString: [0x010f, { text: sizedText, nonSpaceExtra: f32, spaceExtra: f32 }],
  drawPixels: [0x0110, { ...bitmapHeader, pixels: sizedPixels }],
  drawPicture: [0x0112, { where: point, token: i32 }],
  drawStringLocations: [0x0117, { points, text: sizedText }],
  setClippingRects: [0x0201, { bounds: optional(integerRect), rects: repeated(integerRect, RECT_BYTES) }],
  // The specification gives this record three more bytes than Haiku writes.
  clipToPicture: [0x0202, { token: i32, padding: padding(POINT_BYTES + 1, [3]), where: point, inverse: bool }],
  pushState: [0x0203, {}],
  popState: [0x0204, {}],
  clearClipping: [0x0205, {}],
  clipToRect: [0x0206, { inverse: bool, rect }],
  clipToShape: [0x0207, { inverse: bool, shape }],
  setOrigin: [0x0300, { origin: point }],
  setPenLocation: [0x0301, { location: point }],
  setDrawingMode: [0x0302, { mode: i16 }],
  setLineMode: [0x0303, { cap: i16, join: i16, miterLimit: f32 }],
  setPenSize: [0x0304, { size: f32 }],
  setScale: [0x0305, { scale: f32 }],
  setForeColor: [0x0306, { color }],
  setBackColor: [0x0307, { color }],
  setStipplePattern: [0x0308, { pattern: bytes(PATTERN_SIZE) }],
  setBlendingMode: [0x030a, { sourceAlpha: i16, alphaFunction: i16 }],
  setFillRule: [0x030b, { rule: i32 }],
  setFontFamily: [0x0380, { name: sizedText }],
  setFontStyle: [0x0381, { name: sizedText }],
  setFontSpacing: [0x0382, { spacing: i32 }],
  setFontEncoding: [0x0383, { encoding: i32 }],
  setFontFlags: [0x0384, { flags: u32 }],
  setFontSize: [0x0385, { size: f32 }],
  setFontRotate: [0x0386, { rotation: f32 }],
  setFontShear: [0x0387, { shear: f32 }],
  setFontBPP: [0x0388, { bpp: i32 }],
  setFontFace: [0x0389, { face: u32 }],
  setFontFalseBoldWidth: [0x038a, { width: f32 }],
  // Older Haiku wrote the matrix's C++ object, which starts with a pointer.
  setTransform: [0x0390, { padding: padding(MATRIX_BYTES, [4, 8]), matrix }],
  translateBy: [0x0391, { x: f64, y: f64 }],
  scaleBy: [0x0392, { x: f64, y: f64 }],
  rotateBy: [0x0393, { radians: f64 }],
  blendLayer: [0x0394, { address: rest }],
};

export const BLOCK_CODES: Readonly<Record<BlockRecord["kind"], number>> = {
  enterStateChange: 0x0200,
  enterFontState: 0x0309,
};

export interface Opcode {
  readonly code: number;
  readonly kind: keyof FigureFields | keyof CommandFields;
  readonly layout: Field<object>;
  readonly hasGradient: boolean;
  readonly legacy?: LegacyLayout<object>;
}

function allOpcodes(): Opcode[] {
  const figures = Object.entries(FIGURES).flatMap(([kind, [code, gradientCode, fields]]) => [
    { code, kind, layout: struct<object>(fields), hasGradient: false },
    { code: gradientCode, kind, layout: struct<object>(fields), hasGradient: true },
  ]);
  const commands = Object.entries(COMMANDS).map(([kind, [code, fields]]) => {
    const legacy = LEGACY_LAYOUTS[kind as keyof CommandFields];
    return { code, kind, layout: struct<object>(fields), hasGradient: false, legacy };
  });
  return [...figures, ...commands] as Opcode[];
}

export const OPCODES: ReadonlyMap<number, Opcode> = new Map(allOpcodes().map((opcode) => [opcode.code, opcode]));

export function isFigure(record: BPictureRecord): record is FigureRecord {
  return record.kind in FIGURES;
}

export function blockKind(code: number): BlockRecord["kind"] | undefined {
  if (code === BLOCK_CODES.enterStateChange) return "enterStateChange";
  return code === BLOCK_CODES.enterFontState ? "enterFontState" : undefined;
}

export function codeOf(record: BPictureRecord): number {
  if (record.kind === "unknown") return record.code;
  if ("records" in record) return BLOCK_CODES[record.kind];
  return isFigure(record) ? FIGURES[record.kind][record.gradient ? 1 : 0] : COMMANDS[record.kind][0];
}

/** The name that the specification gives, or would give, a kind of record. */
export function nameOf(kind: BPictureRecord["kind"]): string {
  return kind[0].toUpperCase() + kind.slice(1);
}
