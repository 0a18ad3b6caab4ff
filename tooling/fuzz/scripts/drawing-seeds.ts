// Drawings that use what the examples do not, so that damage has every kind of record to work on.
import {
  createShape,
  DEFAULT_STYLE,
  DEFAULT_TRANSFORM,
  FILL,
  type GxShape,
  type GxStyle,
  MODE,
  SPACE,
} from "@paleopix/gx-stream";
import type { Order } from "@paleopix/os2-metafile";
import { be16, be32, bytes, fixed, hex } from "@paleopix/testing";
import { gxPicture, gxStream, inkIn, square } from "../test/files/gx.js";
import { metafile, namedFont, subroutine } from "../test/files/metafile.js";
import { version2Pict } from "../test/files/pict.js";

const at = (x: number, y: number) => ({ x, y });
const from = at(2, 2);
const corner = at(28, 24);
const points = [at(28, 4), at(16, 28), at(4, 12)];
const text = bytes("Ab c");

const line: Order = { kind: "line", from, points };
const box: Order = { kind: "box", from, flags: 0x60, corner, cornerWidth: 6, cornerHeight: 4 };
const path: Order[] = [{ kind: "beginPath", flags: 0, id: 1 }, line, { kind: "closeFigure" }, { kind: "endPath" }];
const matrix = { mask: 0xcc0c, elements: [0x10000, 0x4000, 0, 0x10000, 2, 2] };
const set = (values: Record<string, number>): Order[] =>
  Object.entries(values).map(([name, value]) => ({ kind: `set${name}`, value, flags: 0 }) as Order);

const METAFILES: Record<string, Order[]> = {
  curves: [
    { kind: "fillet", from, points },
    { kind: "bezier", points },
    { kind: "relativeLine", points },
    { kind: "sharpFillet", from, curves: [{ control: points[0], to: corner, sharpness: 2 }] },
  ],
  arcs: [
    { kind: "setArcParameters", p: 2, q: 1, r: 0, s: 1 },
    { kind: "fullArc", from: points[1], multiplier: 4 },
    { kind: "partialArc", center: corner, multiplier: 4, start: 10, sweep: 200 },
    { kind: "arc", from, through: points[0], to: corner },
  ],
  pens: [...set({ LineType: 2, LineWidth: 2, FractionalLineWidth: 1.5, Color: 2, Mix: 4 }), line],
  areas: [
    ...set({ PatternSymbol: 11, BackgroundMix: 2, BackgroundColor: 3 }),
    { kind: "setPatternOrigin", flags: 0, origin: from },
    { kind: "beginArea", flags: 0x60 },
    line,
    { kind: "endArea" },
    { kind: "polygons", flags: 0x40, polygons: [points, points] },
  ],
  paths: [
    ...set({ StrokeWidth: 3, LineEnd: 3, LineJoin: 3 }),
    ...path,
    { kind: "modifyPath", flags: 6, id: 1 },
    { kind: "fillPath", flags: 0x40, id: 1 },
  ],
  clips: [
    ...path,
    { kind: "clipPath", flags: 0x20, id: 1 },
    { kind: "setViewingWindow", flags: 0, mask: 0x3c, limits: [1, 30, 1, 30] },
    box,
  ],
  markers: [...set({ MarkerSymbol: 6 }), { kind: "setMarkerBox", size: at(6, 6) }, { kind: "marker", from, points }],
  text: [
    ...set({ CharacterSet: 1, CharacterMode: 3, CharacterDirection: 1, CharacterExtra: 1, BreakExtra: 1 }),
    { kind: "setCharacterBox", size: at(9, 9) },
    { kind: "setCharacterAngle", direction: at(4, 1) },
    { kind: "setCharacterShear", direction: at(1, 4) },
    { kind: "setTextAlignment", horizontal: 2, vertical: 3 },
    { kind: "characterString", from, text },
    { kind: "characterStringExtended", text, flags: 0xcc, corners: [from, corner], advances: [5, 5, 5, 5] },
  ],
  image: [
    { kind: "beginImage", from: points[2], width: 8, height: 2 },
    { kind: "imageData", data: hex("a5") },
    { kind: "imageData", data: hex("3c") },
    { kind: "endImage" },
  ],
  calls: [
    { kind: "setViewingTransform", flags: 0, matrix },
    { kind: "setModelTransform", push: true, mode: 1, matrix },
    { kind: "callSegment", id: 1 },
    { kind: "pop" },
    ...subroutine(1, box),
  ],
};

const curved = { kind: "path", contours: [{ points, offCurve: [false, true, true] }] } as const;
const styled = (style: Partial<GxStyle>, fill: number = FILL.openFrame): GxShape =>
  createShape(curved, { fill, style: { ...DEFAULT_STYLE, pen: 2, ...style } });
const tilted = { ...DEFAULT_TRANSFORM, mapping: { ...DEFAULT_TRANSFORM.mapping, b: 0.25, u: 2 ** -8 } };
const layer = { fill: FILL.evenOdd, flags: 1, style: undefined, transform: tilted, boldX: 0.05, boldY: 0 };
const lettering = { ...DEFAULT_STYLE, textFace: { ...DEFAULT_STYLE.textFace, layers: [layer] } };
const runs = [{ length: text.length, style: DEFAULT_STYLE }];
const bitmap = (pixelSize: number, space: number, properties = {}): GxShape => {
  const rowBytes = Math.max(4, pixelSize / 2);
  const image = { rowBytes, height: 2, data: Uint8Array.from({ length: 2 * rowBytes }, (_, index) => index * 29) };
  const colorSet = space === SPACE.indexed ? { space: SPACE.gray, colors: [[0], [0xffff]], tags: [] } : undefined;
  const layout = { width: 4, height: 2, rowBytes, pixelSize, space, position: from };
  return createShape({ kind: "bitmap", image, colorSet, profile: undefined, ...layout }, properties);
};

const SHAPES: Record<string, GxShape> = {
  dash: styled({ dash: { attributes: 1, shape: square(1), advance: 9, phase: 0.5, scale: 1 } }),
  caps: styled({
    caps: { attributes: 0, start: square(1), end: square(2) },
    join: { attributes: 0, shape: square(1), miter: 2 },
  }),
  pattern: styled({ pattern: { attributes: 0, shape: square(3), ux: 8, uy: 2, vx: 0, vy: 8 } }, FILL.inverseWinding),
  modes: gxPicture([square(12, { ink: inkIn(MODE.blend) }), square(9, { ink: inkIn(MODE.add, SPACE.hsv) })]),
  nested: gxPicture([gxPicture([square(24)], { transform: { ...tilted, clip: createShape(curved) } })]),
  face: createShape({ kind: "text", text, characterCount: 4, position: from }, { style: lettering }),
  glyphs: createShape({
    kind: "glyph",
    text,
    characterCount: 4,
    runs,
    absolute: [true, false, true, false],
    positions: [from, ...points],
    tangents: [at(1, 0), at(0, 1), at(1, 1), at(1, 0)],
  }),
  layout: createShape({
    kind: "layout",
    text,
    position: from,
    width: 40,
    flush: 0.5,
    justification: 1,
    flags: 0,
    baselines: [],
    runs,
    levels: [{ length: 4, level: 1 }],
  }),
  bitmaps: gxPicture([bitmap(1, SPACE.indexed), bitmap(32, SPACE.argb32, { transform: tilted })]),
};

const area = be16(2, 2, 24, 28);
const corners = points.map(({ x, y }) => be16(y, x));
const comment = (kind: number, data = bytes()): Uint8Array =>
  data.length > 0 ? bytes(be16(0xa1, kind, data.length), data) : be16(0xa0, kind);
const polygon = bytes(be16(0x70, 22), area, corners);
const region = bytes(be16(28), area, be16(2, 2, 28, 0x7fff, 24, 2, 28, 0x7fff, 0x7fff));

const PICTS: Record<string, Uint8Array> = {
  shapes: bytes(be16(0x07, 3, 2, 0x0b, 8, 8, 0x40), area, be16(0x5b, 0x69, 30, 200), polygon, be16(0x80), region),
  modes: bytes(
    be16(0x1f, 9999, 9999, 9999, 0x08, 32, 0x51),
    area,
    be16(0x1c, 0x33),
    area,
    be16(0x0c, 1, 1, 0x01),
    region,
  ),
  dashes: bytes(comment(180, bytes(0, 0, 2, 3, 1, 0)), comment(182, be16(2, 3)), polygon, comment(181)),
  turned: bytes(comment(202, fixed(9, 9)), comment(200, bytes(be16(1, 30), fixed(30))), polygon, comment(201)),
  smoothed: bytes(
    comment(160),
    comment(164, bytes(7, 0)),
    be16(0x20, 2, 2),
    corners[0],
    be16(0x21),
    corners[1],
    comment(161),
  ),
  text: bytes(
    [be16(0x2c, 8, 20), "\x05Times", be16(0x04), 0x1f, 0, be16(0x10, 3, 2, 2, 2, 0x06), be32(0x8000)],
    [comment(150, bytes(2, 1, be16(45), 1, 0)), comment(154, fixed(2, 2)), be16(0x28, 16, 2), "\x03A b", comment(151)],
  ),
};

/** By file name. */
export const drawingSeeds = (): [string, Uint8Array][] =>
  [
    Object.entries(METAFILES).map(([name, orders]) => [
      `${name}.met`,
      metafile(32, orders, name === "text" ? [namedFont("Helvetica")] : []),
    ]),
    Object.entries(SHAPES).map(([name, shape]) => [`${name}.gx`, gxStream(shape)]),
    Object.entries(PICTS).map(([name, opcodes]) => [`${name}.pict`, version2Pict(32, 32, opcodes)]),
  ].flat() as [string, Uint8Array][];
