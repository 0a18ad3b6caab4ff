// Whatever the layout table reads must be drawn or reported. This changes each field in turn, and looks for either.
import { FontLibrary, readFontFile } from "@paleopix/fonts";
import { rectOfSize } from "@paleopix/scene/geometry";
import { be16, be32, bytes, zeros } from "@paleopix/testing";
import { expect, test } from "vitest";
import { boxFont, FEATURE, GLYPH, KERN, MORT, TRAK, WEIGHT_TABLES } from "../../fonts/test/layout-fonts.js";
import {
  createShape,
  DEFAULT_INK,
  DEFAULT_STYLE,
  FILL,
  flatten,
  MODE,
  parse,
  serialize,
  SPACE,
  toScene,
} from "../src/index.js";
import type { GxRecord, GxShape, GxStream } from "../src/index.js";
import { NEW_OBJECTS, SET_DATA } from "../src/layout/table.js";
import { inkIn, picture, points, rect, style, track, transform } from "./drawing.js";
import { controls, font, glyphs, layout, text } from "./text-shapes.js";

/** The fields, and the single flags, that cannot change a picture. */
const NO_EFFECT = {
  "says how the stream was made": ["header.version", "header.flags"],
  "is for editing or memory": [
    "shape.attributes:0,1,2,3,4,5,6,9,10",
    "style.curveError",
    "style.textAttributes:0,3",
    "layout.flags:0",
    "style.runControls.flags:30,31",
  ],
  "acts on the height of an advance, which is 0": ["c", "d", "v"].map(
    (name) => `style.textFace.advanceMapping.${name}`,
  ),
  "is for hit-testing": ["transform.partMask", "transform.tolerance"],
  "is for screens and printers with few pixels or colours": [
    "ink.attributes",
    "shape.attributes:8",
    "style.textAttributes:1,2",
  ],
  "belongs to the program that wrote it": ["ink.tags", "transform.tags", "profile.tags", "colorSet.tags"],
  "repeats what is stated elsewhere": ["bitmap.rowBytes", "fontName.language"],
  "belongs to a colour set or profile of the working space, which is reported or taken as sRGB": [
    "ink.transferMode.colorSet",
    "ink.transferMode.profile",
  ],
  "turns off something that is reported and never done": [
    "style.runControls.flags:25,27,28",
    "style.runControls.hangingInhibit",
    "style.runControls.decomposition",
    "style.runKerningAdjustments.crossStreamScale",
  ],
};

const TAGS = [{ type: "note", data: bytes(1) }];
const PROFILE = { data: bytes(zeros(16), "RGB ", zeros(16), "acsp"), tags: TAGS };
const COLORS = {
  space: SPACE.rgb,
  colors: [
    [1, 2, 3],
    [0x8000, 0, 0],
  ],
  tags: TAGS,
};
const DOT = rect(0, 0, 1, 1);
const CORNER = [10.3, 10, 30, 20, 14, 31];
const DASH = { attributes: 0, shape: rect(1, 0, 3, 1), advance: 7, phase: 0.25, scale: 2 };
const PATTERN = { attributes: 0, shape: DOT, ux: 5, uy: 1, vx: 1, vy: 5 };
const LAYER = {
  fill: FILL.winding,
  flags: 0,
  style: style({ pen: 0.1 }),
  transform: transform({ a: 2 }),
  boldX: 0,
  boldY: 0,
};
const DELTA = { growBefore: 1, shrinkBefore: 1, growAfter: 1, shrinkAfter: 1, growFlags: 0, shrinkFlags: 0 };
const BOXES = { font: font("Boxes"), textSize: 20 };
const [COPY] = DEFAULT_INK.transferMode.components;
const [FIRST, SECOND, THIRD] = points(1, 2, 9, 4, 3, 8);
const faced = (...layers: (typeof LAYER)[]) => ({ textFace: { ...DEFAULT_STYLE.textFace, layers } });
const spaced = { positions: points(1, 9, 20, 9, 50, 9), absolute: [true, true, true] };

const SAMPLES: GxShape[] = [
  createShape({ kind: "empty" }, { tags: [{ type: "post", data: bytes(1) }] }),
  createShape({ kind: "full" }, { attributes: 1, ink: { ...DEFAULT_INK, attributes: 1, tags: TAGS } }),
  createShape(
    { kind: "point", points: [FIRST] },
    { transform: { ...transform({ a: 2 }, DOT), tags: TAGS, partMask: 2, tolerance: 1 } },
  ),
  createShape({ kind: "line", points: [FIRST, SECOND] }, { style: style({ curveError: 1 }) }),
  createShape({ kind: "curve", points: [FIRST, SECOND, THIRD] }),
  createShape({ kind: "path", contours: [{ points: [FIRST, SECOND, THIRD], offCurve: [false, true, false] }] }),
  picture([
    DOT,
    {
      shape: track(CORNER, {}),
      style: style({ pen: 2 }),
      ink: inkIn(SPACE.gray, 0x8000),
      transform: transform({ h: 1 }),
    },
  ]),
  track(CORNER, {
    pen: 4,
    attributes: 4,
    join: { attributes: 0, shape: DOT, miter: 1 },
    caps: { attributes: 0, start: DOT, end: DOT },
  }),
  track([14, 31, 30, 20, 10, 10], { pen: 4, attributes: 8, join: { attributes: 0, shape: undefined, miter: 2 } }),
  layout("\xe0\xe1", {}, { encoding: 0x020600, runControls: controls({}) }),
  track(CORNER, { pen: 4, caps: { attributes: 0, start: DOT, end: DOT }, tags: [{ type: "lcap", data: be32(1) }] }),
  track(CORNER, { pen: 4, dash: DASH }),
  track(CORNER, { dash: DASH }),
  track(CORNER, { pen: 4, join: { attributes: 0, shape: undefined, miter: 3 } }),
  rect(0, 0, 20, 20, { style: style({ pattern: PATTERN }), transform: transform({ a: 2, h: 1 }) }),
  rect(0, 0, 9, 9, {
    ink: { ...DEFAULT_INK, color: { space: SPACE.indexed, components: [2], colorSet: COLORS, profile: PROFILE } },
  }),
  rect(0, 0, 9, 9, {
    ink: {
      ...DEFAULT_INK,
      transferMode: {
        ...DEFAULT_INK.transferMode,
        space: SPACE.hsv,
        components: [{ ...COPY, mode: MODE.blend }, COPY, COPY],
      },
    },
  }),
  ...[1, 16].map((pixelSize) =>
    createShape({
      kind: "bitmap",
      image: { rowBytes: 4, height: 2, data: zeros(8) },
      width: 2,
      height: 2,
      rowBytes: 4,
      pixelSize,
      space: 0,
      colorSet: COLORS,
      profile: PROFILE,
      position: FIRST,
    }),
  ),
  {
    ...text(be16(0x61, 0x62), { encoding: 0x010100, justification: 0.5, font: font("Caf\x8e Bold") }, 2),
    attributes: 1,
  },
  text(bytes("a b"), faced(LAYER, { ...LAYER, flags: 1 })),
  glyphs({ ...spaced, runs: [{ length: 3, style: style(faced({ ...LAYER, flags: 1 })) }] }),
  glyphs({ ...spaced, tangents: points(1, 0, 1, 1, 1, 0), runs: [{ length: 1, style: style({ textAttributes: 1 }) }] }),
  layout("a b! ", {
    width: 90,
    justification: 0.5,
    baselines: Array(32).fill(0),
    runs: [{ length: 1, style: style({ textSize: 9 }) }],
    levels: [{ length: 4, level: 1 }],
  }),
  layout("a b", { width: 90, justification: 1 }, { runPriorityOverride: [DELTA] }),
  layout("a b", { width: 90, justification: 1 }, { runGlyphOverrides: [{ glyph: 1, delta: DELTA }] }),
  layout("ab", {}, { runControls: controls({ flags: 1 << 29 }) }),
  layout(
    "abc",
    { flags: 8 },
    {
      ...BOXES,
      runControls: controls({}),
      fontVariations: [{ axis: "wght", value: 1 }],
      runGlyphSubstitutions: [{ glyph: GLYPH.c, replacement: GLYPH.f }],
      runKerningAdjustments: [
        {
          firstGlyph: GLYPH.a,
          secondGlyph: GLYPH.b,
          withStreamScale: 0.5,
          withStreamSize: 0,
          crossStreamScale: 1,
          crossStreamSize: 0,
        },
      ],
    },
  ),
  layout("a", { flags: 0x10 }, { ...BOXES, runFeatures: [FEATURE.smallCaps] }),
  text(bytes("a"), { font: font("Optical"), textSize: 2, textAttributes: 1 }),
];

/** A list whose presence is a loss, whatever it holds. */
const REPORTED_WHOLE = /Overrides?$/;
const FLAGS = /^(?!header|ink\.attributes).*(attributes|flags)$/i;

/** Each field's name, with the value changed in that field alone. A set of flags is changed a bit at a time. */
function* changesOf(value: unknown, name: string): Generator<[string, unknown]> {
  if (typeof value === "number" && FLAGS.test(name)) {
    for (const bit of DEFINED_BITS[name] ?? expect.unreachable(name))
      yield [`${name}:${bit}`, (value ^ (1 << bit)) >>> 0];
  } else if (typeof value === "number") {
    for (const other of [0, value + 1, value + 2, value + 0x1000]) yield [name, other];
  } else if (typeof value === "boolean") yield [name, !value];
  else if (typeof value === "string") yield [name, "else"];
  else if (value instanceof Uint8Array) yield [name, value.map((byte) => byte + 1)];
  else if (REPORTED_WHOLE.test(name)) yield [name, []];
  else if (Array.isArray(value)) {
    for (const [at, item] of value.entries())
      for (const [field, changed] of changesOf(item, name)) yield [field, value.with(at, changed)];
  } else {
    for (const [key, item] of Object.entries(value ?? {})) {
      for (const [field, changed] of changesOf(item, `${name}.${key}`))
        yield [field, { ...(value as object), [key]: changed }];
    }
  }
}

const below = (count: number): number[] => Array.from({ length: count }, (_, bit) => bit);
/** As in Apple's headers. */
const DEFINED_BITS: Record<string, number[] | undefined> = {
  "shape.attributes": below(11),
  "style.attributes": below(5),
  "style.join.attributes": below(3),
  "style.dash.attributes": below(5),
  "style.caps.attributes": below(2),
  "style.pattern.attributes": below(2),
  "style.textAttributes": below(6),
  "style.textFace.layers.flags": below(7),
  "style.runControls.flags": [0, 1, 25, 26, 27, 28, 29, 30, 31],
  "layout.flags": below(5),
  "ink.transferMode.flags": below(3),
  "ink.transferMode.components.flags": below(2),
};

function* changedRecords(record: GxRecord): Generator<[string, object]> {
  const { kind, offset, encoding, ...fields } = record;
  if (kind !== "setData") {
    for (const [field, changed] of changesOf(kind === "setDefault" ? {} : fields, kind))
      yield [field, { kind, ...(changed as object) }];
  } else {
    for (const [field, value] of changesOf(record.value, nameOf(record))) yield [field, { ...record, value }];
  }
}

const nameOf = (record: GxRecord): string =>
  record.kind === "setData" ? `${record.object}.${record.property}` : record.kind;
const STREAMS = SAMPLES.map((shape) => parse(serialize(flatten(shape))) as GxStream);

test("the samples have every record of the table", () => {
  const properties = Object.entries(SET_DATA).flatMap(([object, own]) =>
    Object.keys(own).map((name) => `${object}.${name}`),
  );
  const used = new Set(STREAMS.flatMap(({ records }) => records.map(nameOf)));
  expect([...Object.keys(NEW_OBJECTS), ...properties].filter((name) => !used.has(name))).toEqual([]);
});

test("every field changes the picture or its report, unless it is known to have no effect", async () => {
  const boxes = await readFontFile(boxFont({ mort: MORT, kern: KERN, trak: TRAK, opbd: zeros(8), ...WEIGHT_TABLES }));
  const fvar = bytes(WEIGHT_TABLES.fvar.subarray(0, 16), "opsz", WEIGHT_TABLES.fvar.subarray(20));
  const [optical] = (await readFontFile(boxFont({ ...WEIGHT_TABLES, fvar }))).outlines;
  const fonts = new FontLibrary([boxes, { outlines: [{ ...optical, family: "Optical" }] }]);
  // A broken reference is always reported, which says nothing of the field that holds it.
  const outcomeOf = (stream: GxStream): string | undefined => {
    const { scene, diagnostics } = toScene(stream, {
      fonts,
      look: "exact",
      frame: rectOfSize(99, 99),
      limits: { maxWork: 50_000 },
    });
    return diagnostics.some(({ message }) => /referred to|refers to/.test(message))
      ? undefined
      : JSON.stringify([scene, diagnostics]);
  };
  for (const stream of STREAMS) await fonts.load(toScene(stream, { fonts }).scene);

  const hasEffect = new Map<string, boolean>();
  for (const stream of STREAMS) {
    const plain = outcomeOf(stream);
    stream.records.forEach((record, at) => {
      for (const [field, changed] of changedRecords(record)) {
        if (hasEffect.get(field)) continue;
        const records = stream.records.with(at, { ...changed, offset: record.offset } as GxRecord);
        hasEffect.set(field, (outcomeOf({ ...stream, records }) ?? plain) !== plain);
      }
    });
  }
  const known = Object.values(NO_EFFECT)
    .flat()
    .flatMap((entry) => {
      const [name, bits] = entry.split(":");
      return bits?.split(",").map((bit) => `${name}:${bit}`) ?? name;
    });
  expect([...hasEffect.keys()].filter((field) => !hasEffect.get(field)).sort()).toEqual(known.sort());
});
