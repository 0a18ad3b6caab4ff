import type { Field } from "@paleopix/bytes";
import { fixed, i32, i8, list, optional, repeated, rest, struct, u16, u24, u32, u8 } from "@paleopix/bytes/field";
import type { AttributeOrders, DrawingOrders, MatrixCells, Orders } from "../orders.js";
import type { Positioned, Pushable, StructureOrders } from "../orders.js";
import * as irregular from "./irregular-orders.js";
import { coded, type Layouts, RecordTable, type Variant } from "./table.js";
import { bigU16, bigU32, coordinateOf, type CoordinateSize, matrixOf, nothing } from "./values.js";
import { pointOf, reserved, sequence, shortFixed } from "./values.js";

/** What most given-position and push codes add to their plain code. */
const SECOND_FORM = 0x40;

export const POLYGONS = 0xf3;

/** Kept, because building a table takes longer than reading a small file. */
const TABLES: Partial<Record<CoordinateSize, RecordTable<Orders>>> = {};

/** Every graphics order, for one size of coordinate. Numbers are little-endian unless stated. */
export function orderTable(size: CoordinateSize): RecordTable<Orders> {
  return (TABLES[size] ??= new RecordTable<Orders>({
    ...drawingLayouts(size),
    ...structureLayouts(),
    ...attributeLayouts(size),
  }));
}

function drawingLayouts(size: CoordinateSize): Layouts<DrawingOrders> {
  const coordinate = coordinateOf(size);
  const point = pointOf(coordinate);
  const from = struct<Positioned>({ from: point });

  /** An order in both its forms. The given position follows `head`. */
  function drawing<Body extends object, Head extends object = object>(
    code: number,
    body: Field<Body>,
    head = nothing as Field<Head>,
  ): Variant<Head & Positioned & Body>[] {
    const given = sequence(head, () => sequence(from, () => body));
    return [
      { code: code + SECOND_FORM, body: given, fits: (order) => order.from !== undefined },
      { code, body: sequence(head, () => body) },
    ];
  }

  const points = struct({ points: repeated(point, 2 * size) });
  const text = struct({ text: rest });
  const opaque = struct({ data: rest });
  return {
    line: drawing(0x81, points),
    relativeLine: drawing(0xa1, struct({ points: repeated(pointOf(i8), 2) })),
    fillet: drawing(0x85, points),
    bezier: drawing(0xa5, points),
    marker: drawing(0x82, points),
    sharpFillet: drawing(0xa4, irregular.sharpFillets(point, size)),
    box: drawing(
      0x80,
      struct<Pick<Orders["box"], "corner" | "cornerWidth" | "cornerHeight">>({
        corner: point,
        cornerWidth: optional(coordinate),
        cornerHeight: optional(coordinate),
      }),
      struct<Pick<Orders["box"], "flags" | "reserved">>({ flags: u8, reserved: reserved(u8) }),
    ),
    fullArc: drawing(0x87, irregular.fullArcMultiplier(size)),
    partialArc: drawing(
      0xa3,
      struct({ center: point, multiplier: irregular.multiplierOf(size), start: fixed, sweep: fixed }),
    ),
    arc: drawing(0x86, struct({ through: point, to: point })),
    characterString: drawing(0x83, text),
    characterStringMove: drawing(0xb1, text),
    characterStringExtended: drawing(0xfeb0, irregular.extendedString(size)),
    characterStringTabbed: coded(0xfef4, opaque),
    beginImage: drawing(
      0x91,
      struct<Omit<Orders["beginImage"], "from">>({ reserved: reserved(u16), width: bigU16, height: bigU16 }),
    ),
    imageData: coded(0x92, opaque),
    endImage: coded(0x93, nothing),
    polygons: coded(POLYGONS, irregular.polygons(size)),
    bitBlit: coded(
      0xd6,
      struct<Orders["bitBlit"]>({
        reserved: reserved(u16),
        operation: u16,
        handle: bigU32,
        options: u32,
        target: list(point, 2),
        source: list(i32, 4),
      }),
    ),
  };
}

function structureLayouts(): Layouts<StructureOrders> {
  const zero = struct<Orders["pop"]>({ reserved: reserved(u8) });
  const path = struct<Orders["fillPath"]>({ flags: u8, reserved: reserved(u8), id: u32 });
  const opaque = struct({ data: rest });
  return {
    beginSegment: coded(0x70, irregular.segmentHeader),
    endSegment: coded(0x71, nothing),
    callSegment: coded(0x07, struct<Orders["callSegment"]>({ reserved: reserved(u16), id: bigU32 })),
    beginArea: coded(0x68, struct({ flags: u8 })),
    endArea: coded(0x60, nothing),
    beginPath: coded(0xd0, path),
    endPath: coded(0x7f, zero),
    closeFigure: coded(0x7d, zero),
    fillPath: coded(0xd7, path),
    outlinePath: coded(0xd4, path),
    modifyPath: coded(0xd8, path),
    clipPath: coded(0xb4, path),
    pop: coded(0x3f, zero),
    noOperation: coded(0x00, nothing),
    endSymbol: coded(0xff, nothing),
    endProlog: coded(0x3e, zero),
    beginElement: coded(0xd2, opaque),
    endElement: coded(0x49, zero),
    comment: coded(0x01, opaque),
    label: coded(0xd3, opaque),
    segmentCharacteristics: coded(0x04, opaque),
    segmentBounds: coded(0x32, opaque),
    escape: coded(0xd5, opaque),
    extendedEscape: coded(0xfed5, opaque),
  };
}

/** An attribute order in its set form and its push form. */
function attribute<Kind extends keyof AttributeOrders>(
  code: number,
  layout: { readonly [Key in Exclude<keyof Orders[Kind], "push">]-?: Field<Orders[Kind][Key]> },
  pushCode = code + SECOND_FORM,
): Variant<Orders[Kind]>[] {
  return withPush(code, struct<Orders[Kind]>(layout as never), pushCode);
}

function withPush<Body extends object>(code: number, body: Field<Body>, pushCode: number): Variant<Body>[] {
  const pushed: Field<Body> = { ...body, read: (reader) => ({ push: true, ...body.read(reader) }) };
  return [
    { code: pushCode, body: pushed, fits: (order: Body & Pushable) => order.push === true },
    { code, body },
  ];
}

function attributeLayouts(size: CoordinateSize): Layouts<AttributeOrders> {
  const coordinate = coordinateOf(size);
  const point = pointOf(coordinate);
  const zero = reserved(u8);
  const matrix: Field<MatrixCells> = {
    read: (reader) => matrixOf(bigU16.read(reader), size).read(reader),
    write(writer, cells) {
      bigU16.write(writer, cells.mask);
      matrixOf(cells.mask, size).write(writer, cells);
    },
  };
  const value = (code: number, stored = u8, pushCode?: number): Variant<Orders["setMix"]>[] =>
    attribute<"setMix">(code, { value: stored }, pushCode);
  const flaggedValue = (code: number, stored: Field<number>): Variant<Orders["setStrokeWidth"]>[] =>
    attribute<"setStrokeWidth">(code, { flags: u8, reserved: zero, value: stored });

  return {
    setPosition: attribute<"setPosition">(0x21, { position: point }),
    setArcParameters: attribute<"setArcParameters">(0x22, {
      p: coordinate,
      q: coordinate,
      r: coordinate,
      s: coordinate,
    }),
    setColor: value(0x0a),
    setExtendedColor: value(0x26, u16),
    setIndexedColor: attribute<"setIndexedColor">(0xa6, { flags: u8, index: u24 }),
    setBackgroundColor: value(0x25, u16),
    setIndexedBackgroundColor: attribute<"setIndexedColor">(0xa7, { flags: u8, index: u24 }),
    setMix: value(0x0c),
    setBackgroundMix: value(0x0d),
    setIndividualAttribute: withPush(0x14, irregular.individualAttribute, 0x54),
    setLineType: value(0x18),
    setLineWidth: value(0x19),
    setFractionalLineWidth: value(0x11, shortFixed(u16)),
    setStrokeWidth: flaggedValue(0x15, coordinate),
    setLineEnd: value(0x1a),
    setLineJoin: value(0x1b),
    setPatternSet: value(0x08),
    setPatternSymbol: value(0x28, u8, 0x09),
    setPatternOrigin: attribute<"setPatternOrigin">(0xa0, { flags: u8, reserved: zero, origin: point }),
    setCharacterSet: value(0x38),
    setCharacterBox: attribute<"setCharacterBox">(
      0x33,
      { size: point, fractions: irregular.boxFractions, flags: optional(u8), reserved: optional(u8) },
      0x03,
    ),
    setCharacterAngle: attribute<"setCharacterAngle">(0x34, { direction: point }),
    setCharacterShear: attribute<"setCharacterShear">(0x35, { direction: point }),
    setCharacterDirection: value(0x3a),
    setCharacterMode: value(0x39),
    setCharacterExtra: flaggedValue(0x17, fixed),
    setBreakExtra: flaggedValue(0x05, fixed),
    setTextAlignment: attribute<"setTextAlignment">(0x10, { horizontal: u8, vertical: u8 }),
    setMarkerSymbol: value(0x29),
    setMarkerSet: value(0x3c),
    setMarkerMode: value(0x3b),
    setMarkerBox: attribute<"setMarkerBox">(0x37, { size: point, flags: optional(u8) }),
    setPickId: value(0x43, u32, 0x23),
    setModelTransform: attribute<"setModelTransform">(0x24, { reserved: zero, mode: u8, matrix }),
    setViewingTransform: coded(0x31, struct<Orders["setViewingTransform"]>({ reserved: zero, flags: u8, matrix })),
    setViewingWindow: attribute<"setViewingWindow">(0x27, { flags: u8, mask: u8, limits: repeated(coordinate, size) }),
  };
}
