// The opcode table. Parsing, writing and listing all go by it.
import type { ByteReader, Field } from "@paleopix/bytes";
import { fixed, i16, i32, i8, mapped, rest, sizedBytes, struct, u16, u32, u8 } from "@paleopix/bytes/field";
import type { BitsRecord, PictRecord, Verb } from "../records.js";
import { bitsOperands, pixPatOperands } from "./bitmaps.js";
import {
  extra,
  type Operands,
  pascalString,
  pattern,
  point,
  polygonOperands,
  rect,
  region,
  rgbColor,
  sized,
  wordLength,
} from "./fields.js";
import { compressedOperands, uncompressedOperands } from "./quicktime.js";

export interface OpcodeSpec {
  readonly opcode: number;
  /** The specification's name for it. */
  readonly name: string;
  readonly kind: PictRecord["kind"];
  readonly verb?: Verb;
  readonly masked?: boolean;
  /** Its operands start with their length, so it can be skipped if its fields are damaged. */
  readonly statesLength?: boolean;
  readonly operands: Operands<object>;
}

export const VERSION_OPCODE = 0x11;
export const END_OPCODE = 0xff;
export const HEADER_OPCODE = 0x0c00;
export const EXTENDED_HEADER_VERSION = -2;

type Kind = PictRecord["kind"];
type RecordOf<K extends Kind, R = PictRecord> = R extends { kind: infer Own } ? (K extends Own ? R : never) : never;
type OperandsOf<K extends Kind> = Omit<RecordOf<K>, "kind" | "verb" | "offset" | "pad">;

const capitalised = (word: string): string => word[0].toUpperCase() + word.slice(1);

/** Most opcodes are named as their kind is, with a capital. */
function op<K extends Kind>(
  opcode: number,
  kind: K,
  operands: Operands<OperandsOf<K>>,
  name = capitalised(kind),
): OpcodeSpec {
  return { opcode, name, kind, operands };
}

/** One that was added late, and so has a length for older systems to skip it by. */
function lateOp<K extends Kind>(opcode: number, kind: K, body: Field<OperandsOf<K>>): OpcodeSpec {
  return { ...op(opcode, kind, sized(wordLength, body), kind), statesLength: true };
}

const VERBS: readonly Verb[] = ["frame", "paint", "erase", "invert", "fill"];

/** The five consecutive opcodes that draw one shape. */
function verbs<K extends Kind>(first: number, noun: string, kind: K, operands: Operands<OperandsOf<K>>): OpcodeSpec[] {
  return VERBS.map((verb, index) => ({ ...op(first + index, kind, operands, verb + noun), verb }));
}

/** A bitmap opcode, and its twin that has a mask. */
function bitmaps(first: number, noun: string, kind: BitsRecord["kind"]): OpcodeSpec[] {
  return [
    { opcode: first, name: `${noun}Rect`, kind, operands: bitsOperands(kind, false) },
    { opcode: first + 1, name: `${noun}Rgn`, kind, masked: true, operands: bitsOperands(kind, true) },
  ];
}

function fixedPoint(stored: Field<number>, fractionBits: number): Field<number> {
  const one = 2 ** fractionBits;
  return mapped(
    stored,
    (raw) => raw / one,
    (value) => Math.round(value * one),
  );
}

function orZero(stored: Field<number>): Field<number | undefined> {
  return { read: (reader) => stored.read(reader), write: (writer, value) => stored.write(writer, value ?? 0) };
}

function stateOpcodes(): OpcodeSpec[] {
  const size = struct({ height: i16, width: i16 });
  const color = struct({ color: rgbColor });
  const glyphState = { outlinePreferred: u8, preserveGlyph: u8, fractionalWidths: u8, scalingDisabled: u8, extra };
  return [
    op(0x01, "clip", struct({ region })),
    op(0x02, "bkPat", struct({ pattern })),
    op(0x03, "txFont", struct({ font: u16 })),
    op(0x04, "txFace", struct({ face: u8 })),
    op(0x05, "txMode", struct({ mode: u16 })),
    op(0x06, "spExtra", struct({ amount: fixed })),
    op(0x07, "pnSize", size),
    op(0x08, "pnMode", struct({ mode: u16 })),
    op(0x09, "pnPat", struct({ pattern })),
    op(0x0a, "fillPat", struct({ pattern })),
    op(0x0b, "ovSize", size),
    op(0x0c, "origin", struct({ dh: i16, dv: i16 })),
    op(0x0d, "txSize", struct({ size: i16 })),
    op(0x0e, "fgColor", struct({ code: u32 })),
    op(0x0f, "bkColor", struct({ code: u32 })),
    op(0x10, "txRatio", struct({ numerator: point, denominator: point })),
    op(0x12, "bkPixPat", pixPatOperands),
    op(0x13, "pnPixPat", pixPatOperands),
    op(0x14, "fillPixPat", pixPatOperands),
    op(0x15, "pnLocHFrac", struct({ fraction: fixedPoint(u16, 16) })),
    op(0x16, "chExtra", struct({ amount: fixedPoint(i16, 12) })),
    op(0x1a, "rgbFgColor", color, "RGBFgCol"),
    op(0x1b, "rgbBkColor", color, "RGBBkCol"),
    op(0x1c, "hiliteMode", struct({})),
    op(0x1d, "hiliteColor", color),
    op(0x1e, "defHilite", struct({})),
    op(0x1f, "opColor", color),
    lateOp(0x2c, "fontName", struct({ font: u16, name: pascalString, extra })),
    lateOp(0x2d, "lineJustify", struct({ spacing: fixed, total: fixed, extra })),
    lateOp(0x2e, "glyphState", struct(glyphState)),
  ];
}

/** Written out, because `struct` is several times slower and most records of a map are these. */
const step: Field<{ readonly dh: number; readonly dv: number }> = {
  read: (reader) => ({ dh: reader.i8(), dv: reader.i8() }),
  write: (writer, { dh, dv }) => writer.u8(dh).u8(dv),
};

function drawingOpcodes(): OpcodeSpec[] {
  const none = struct({});
  const angles = { startAngle: i16, arcAngle: i16 };
  return [
    op(0x20, "line", struct({ from: point, to: point })),
    op(0x21, "lineFrom", struct({ to: point })),
    op(0x22, "shortLine", struct({ from: point, dh: i8, dv: i8 })),
    op(0x23, "shortLineFrom", step),
    op(0x28, "longText", struct({ at: point, text: pascalString })),
    op(0x29, "dhText", struct({ dh: u8, text: pascalString }), "DHText"),
    op(0x2a, "dvText", struct({ dv: u8, text: pascalString }), "DVText"),
    op(0x2b, "dhdvText", struct({ dh: u8, dv: u8, text: pascalString }), "DHDVText"),
    ...verbs(0x30, "Rect", "rect", struct({ rect })),
    ...verbs(0x38, "SameRect", "sameRect", none),
    ...verbs(0x40, "RRect", "roundRect", struct({ rect })),
    ...verbs(0x48, "SameRRect", "sameRoundRect", none),
    ...verbs(0x50, "Oval", "oval", struct({ rect })),
    ...verbs(0x58, "SameOval", "sameOval", none),
    ...verbs(0x60, "Arc", "arc", struct({ rect, ...angles })),
    ...verbs(0x68, "SameArc", "sameArc", struct(angles)),
    ...verbs(0x70, "Poly", "poly", polygonOperands),
    ...verbs(0x78, "SamePoly", "samePoly", none),
    ...verbs(0x80, "Rgn", "region", struct({ region })),
    ...verbs(0x88, "SameRgn", "sameRegion", none),
    ...bitmaps(0x90, "Bits", "bits"),
    ...bitmaps(0x98, "PackBits", "packBits"),
    ...bitmaps(0x9a, "DirectBits", "directBits"),
    op(0x8200, "compressedQuickTime", compressedOperands),
    op(0x8201, "uncompressedQuickTime", uncompressedOperands),
  ];
}

function structuralOpcodes(): OpcodeSpec[] {
  const bounds = struct({ left: fixed, top: fixed, right: fixed, bottom: fixed });
  const extended = struct({ reserved1: orZero(u16), hRes: fixed, vRes: fixed, srcRect: rect, reserved2: orZero(u32) });
  return [
    op(0x00, "nop", struct({}), "NOP"),
    op(VERSION_OPCODE, "version", struct({ version: u8 }), "VersionOp"),
    op(0xa0, "shortComment", struct({ comment: u16 })),
    op(0xa1, "longComment", struct({ comment: u16, data: sizedBytes(wordLength) })),
    op(END_OPCODE, "end", struct({}), "OpEndPic"),
    op(HEADER_OPCODE, "header", struct({ version: i32, bounds, reserved: orZero(u32) }), "HeaderOp"),
    op(
      HEADER_OPCODE,
      "extendedHeader",
      {
        read: (reader) => extended.read(reader.skip(2)),
        write: (writer, header) => extended.write(writer.u16(EXTENDED_HEADER_VERSION), header as never),
      },
      "HeaderOp",
    ),
  ];
}

/** What follows the reserved opcodes among those of each shape, eight by eight. Some start with their own size. */
const SHAPE_OPERAND_BYTES = [8, 0, 8, 0, 8, 0, 12, 4, undefined, 0, undefined, 0];

/** The length of a reserved opcode's operands. Where they state it, that is read. */
export function reservedLength(opcode: number, reader: ByteReader): number {
  if (opcode <= 0x19) return 0;
  if (opcode >= 0x30 && opcode <= 0x8f) return SHAPE_OPERAND_BYTES[(opcode - 0x30) >> 3] ?? reader.u16() - 2;
  if (opcode <= 0xaf) return reader.u16();
  if (opcode >= 0xd0 && opcode <= 0xfe) return reader.u32();
  if (opcode <= 0x7fff) return 2 * (opcode >> 8);
  return opcode <= 0x80ff ? 0 : reader.u32();
}

const SPECS = [...structuralOpcodes(), ...stateOpcodes(), ...drawingOpcodes()];
const BY_OPCODE = new Map(SPECS.filter(({ kind }) => kind !== "extendedHeader").map((spec) => [spec.opcode, spec]));

/** `undefined` for a reserved opcode. The two headers share an opcode, and differ in their first word. */
export function specOfOpcode(opcode: number, firstWord?: number): OpcodeSpec | undefined {
  if (firstWord === EXTENDED_HEADER_VERSION) return SPECS.find(({ kind }) => kind === "extendedHeader");
  return BY_OPCODE.get(opcode);
}

const keyOf = (kind: Kind, verb?: Verb, masked = false): string => `${kind} ${verb} ${masked}`;
let specsByKey: Map<string, OpcodeSpec> | undefined;

export function specOfRecord(record: PictRecord): OpcodeSpec {
  if (record.kind === "reserved") {
    return { opcode: record.opcode, name: "Reserved", kind: "reserved", operands: struct({ data: rest }) };
  }
  const masked = "dstRect" in record && record.mask !== undefined;
  specsByKey ??= new Map(SPECS.map((spec) => [keyOf(spec.kind, spec.verb, spec.masked), spec]));
  const spec = specsByKey.get(keyOf(record.kind, "verb" in record ? record.verb : undefined, masked));
  if (!spec) throw new TypeError(`no PICT opcode matches this "${record.kind}" record`);
  return spec;
}

/** What pads a record to a word. After the version it is the end opcode, which stops systems that know only version 1. */
export const usualPad = ({ kind }: Pick<PictRecord, "kind">): number => (kind === "version" ? 0xff : 0);
