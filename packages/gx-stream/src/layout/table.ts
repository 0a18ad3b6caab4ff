// The one table of records: parsing, writing and listing all use it.
import * as field from "@paleopix/bytes/field";
import type { NewObject, SetDefault, Settable } from "../records.js";
import type { GxBitImage, WidthDelta } from "../values.js";
import { type BodyLayout, nothing, omitGroups, plain, plainList, scalar } from "./body.js";
import { color, colorSet, transferMode } from "./colors.js";
import { mapping, textFace } from "./mapping.js";
import { exactly, fixed, fract, integer, omissible, present, stored, WIDTHS } from "./numbers.js";
import { bitmap, path, picture, points, polygon, rectangle } from "./shapes.js";
import { glyph, layout, text } from "./typography.js";

const { struct, u16, u32, u8 } = field;

export const OPERATION = { newObject: 0, setData: 1, setDefault: 2, reserved: 3 } as const;

/** A record's data type opcode, and the layout of its data. */
export type Entry<T> = readonly [opcode: number, layout: BodyLayout<T>];

const header: BodyLayout<{ version: number; flags: number }> = {
  read: (input) => ({ version: input.number(fixed), flags: input.bytes.u8() }),
  write(output, { version, flags }) {
    scalar(fixed).write(output, version);
    output.bytes.u8(flags);
  },
};

const bitImage: BodyLayout<GxBitImage & { compressed: boolean }> = {
  read(input) {
    const [rowCode, heightCode, compressed] = input.omit([2, 2, 1]);
    const [rowBytes, height] = [rowCode, heightCode].map((code) => input.number(integer, code));
    return { rowBytes, height, compressed: compressed === 1, data: input.bytes.rest() };
  },
  write(output, { rowBytes, height, compressed, data }) {
    const sizes = [rowBytes, height];
    const codes = output.omit(...sizes.map((size) => omissible(integer, [size])), exactly(Number(compressed), 1));
    sizes.forEach((size, index) => integer.write(output.bytes, codes[index], size));
    output.bytes.bytes(data);
  },
};

export const NEW_OBJECTS: { readonly [Record in NewObject as Record["kind"]]: Entry<Omit<Record, "kind">> } = {
  header: [0x00, header],
  empty: [0x01, nothing],
  point: [0x02, points(1)],
  line: [0x03, points(2)],
  curve: [0x04, points(3)],
  rectangle: [0x05, rectangle],
  polygon: [0x06, polygon],
  path: [0x07, path],
  bitmap: [0x08, bitmap],
  text: [0x09, text],
  glyph: [0x0a, glyph],
  layout: [0x0b, layout],
  full: [0x0c, nothing],
  picture: [0x0d, picture],
  style: [0x28, nothing],
  ink: [0x29, nothing],
  transform: [0x2a, nothing],
  profile: [0x2b, plain(struct({ data: field.rest }))],
  colorSet: [0x2c, colorSet],
  tag: [0x2d, plain(struct({ type: field.fourCC, data: field.rest }))],
  bitImage: [0x2e, bitImage],
  fontName: [
    0x2f,
    plain(struct({ nameKind: u8, platform: u8, script: u8, language: u8, name: field.sizedBytes(u16) })),
  ],
  trailer: [0x3f, nothing],
};

const tagList: BodyLayout<readonly number[]> = {
  read: (input) => input.rest(WIDTHS[input.compression], () => input.number(integer)),
  write(output, references) {
    const slot = stored(integer, references);
    output.numbers(integer, output.compress(references.length > 0 ? present(slot) : slot), references);
  },
};

const widthDelta = struct<WidthDelta>({
  growBefore: field.fixed,
  shrinkBefore: field.fixed,
  growAfter: field.fixed,
  shrinkAfter: field.fixed,
  growFlags: u16,
  shrinkFlags: u16,
});

const runControls = struct({
  flags: u32,
  shiftBefore: field.fixed,
  shiftAfter: field.fixed,
  crossStreamShift: field.fixed,
  imposedWidth: field.fixed,
  track: field.fixed,
  hangingInhibit: field.fract,
  kerningInhibit: field.fract,
  decomposition: field.fixed,
  baseline: u32,
});

const kerningAdjustment = struct({
  firstGlyph: u16,
  secondGlyph: u16,
  withStreamScale: field.fract,
  withStreamSize: field.fixed,
  crossStreamScale: field.fract,
  crossStreamSize: field.fixed,
});

const attributes: Entry<number> = [0, scalar(integer)];
const tags: Entry<readonly number[]> = [1, tagList];

/** Properties are in the order in which GX wrote them. */
export const SET_DATA: {
  readonly [Kind in keyof Settable]: { readonly [Name in keyof Settable[Kind]]: Entry<Settable[Kind][Name]> };
} = {
  shape: { attributes, tags, fill: [2, scalar(integer)] },
  style: {
    attributes,
    tags,
    curveError: [2, scalar(fixed)],
    pen: [3, scalar(fixed)],
    join: [4, omitGroups({ attributes: integer, shape: integer, miter: fixed })],
    dash: [5, omitGroups({ attributes: integer, shape: integer, advance: fixed, phase: fract, scale: fixed })],
    caps: [6, omitGroups({ attributes: integer, start: integer, end: integer })],
    pattern: [7, omitGroups({ attributes: integer, shape: integer, ux: fixed, uy: fixed, vx: fixed, vy: fixed })],
    textAttributes: [8, scalar(integer)],
    font: [10, scalar(integer)],
    textSize: [9, scalar(fixed)],
    textFace: [11, textFace],
    encoding: [12, scalar(integer)],
    fontVariations: [13, plainList(struct({ axis: field.fourCC, value: field.fixed }), 8)],
    runControls: [14, plain(field.optional(runControls))],
    runPriorityOverride: [15, plainList(widthDelta, 20)],
    runGlyphOverrides: [16, plainList(struct({ glyph: u16, delta: widthDelta }), 22)],
    runGlyphSubstitutions: [17, plainList(struct({ glyph: u16, replacement: u16 }), 4)],
    runFeatures: [18, plainList(struct({ type: u16, selector: u16 }), 4)],
    runKerningAdjustments: [19, plainList(kerningAdjustment, 20)],
    justification: [20, scalar(fract)],
  },
  ink: { attributes, tags, color: [2, color], transferMode: [3, transferMode] },
  transform: {
    tags,
    clip: [2, scalar(integer)],
    mapping: [3, mapping],
    partMask: [4, scalar(integer)],
    tolerance: [5, scalar(fixed)],
  },
  profile: { tags },
  colorSet: { tags },
};

export const SET_DEFAULT: Readonly<Record<SetDefault["object"], Entry<number>>> = {
  style: [NEW_OBJECTS.style[0], scalar(integer)],
  ink: [NEW_OBJECTS.ink[0], scalar(integer)],
  transform: [NEW_OBJECTS.transform[0], scalar(integer)],
};

/** Any part of the table. The types above tie each name to its value; code that serves every record cannot. */
export type Entries = Readonly<Record<string, Entry<unknown>>>;

/** The name that has this opcode. */
export function nameOfOpcode<Table extends Entries>(table: Table, opcode: number): (keyof Table & string) | undefined {
  for (const name in table) if (table[name][0] === opcode) return name;
  return undefined;
}
