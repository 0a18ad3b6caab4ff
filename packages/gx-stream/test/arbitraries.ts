// Random graphs that use every feature of shapes, styles, inks and transforms, with values that a stream holds exactly.
import fc from "fast-check";
import { DEFAULT_INK, DEFAULT_STYLE, DEFAULT_TRANSFORM, type GxGeometry, type GxShape, SPACE } from "../src/index.js";
import type { GxInk, GxStyle, GxTransform } from "../src/index.js";
import { wordsPerColor } from "../src/spaces.js";

type Arbitrary<T> = fc.Arbitrary<T>;

const record = <T>(model: { [Key in keyof T]: Arbitrary<T[Key]> }): Arbitrary<T> =>
  fc.record(model, { noNullPrototype: true }) as Arbitrary<T>;
const few = <T>(element: Arbitrary<T>, maxLength = 2): Arbitrary<T[]> => fc.array(element, { maxLength });
const exactly = <T>(length: number, element: Arbitrary<T>): Arbitrary<T[]> =>
  fc.array(element, { minLength: length, maxLength: length });
const maybe = <T>(value: Arbitrary<T>): Arbitrary<T | undefined> => fc.option(value, { nil: undefined, freq: 2 });
const is = fc.constant;

const signed = (bits: number, unit: number) =>
  fc.integer({ min: -(2 ** (bits - 1)), max: 2 ** (bits - 1) - 1 }).map((value) => value * unit);
const fixed = fc.oneof(is(0), signed(8, 1), signed(16, 1), signed(32, 2 ** -16));
const fract = fc.oneof(is(0), signed(8, 2 ** -6), signed(16, 2 ** -14), signed(32, 2 ** -30));
const byte = fc.nat(0xff);
const word = fc.nat(0xffff);
const integer = fc.oneof(is(0), byte, word, fc.integer({ min: 0, max: 2 ** 32 - 1 }));
const component = fc.oneof(
  byte.map((value) => value * 0x0101),
  word,
);
const data = fc.uint8Array({ maxLength: 300, size: "max" });
const fourCC = fc.constantFrom("wght", "wdth", "urlt");
const point = record({ x: fixed, y: fixed });
const tags = few(record({ type: fourCC, data }));
const space = fc.constantFrom(...Object.values(SPACE));
const colorIn = (chosen: number) => exactly(wordsPerColor(chosen)!, component);

const profile = maybe(record({ data, tags }));
const colorSet = maybe(
  space
    .filter((chosen) => chosen !== SPACE.none)
    .chain((chosen) => record({ space: is(chosen), colors: few(colorIn(chosen), 5), tags })),
);

const mapping = fc
  .oneof(
    record({ h: fixed, k: fixed }),
    record({ h: fixed, k: fixed, a: fixed, d: fixed }),
    record({ a: fixed, b: fixed, c: fixed, d: fixed }),
    record({ a: fixed, u: fract, v: fract, w: fract }),
    is({}),
  )
  .map((elements) => ({ ...DEFAULT_TRANSFORM.mapping, ...elements }));

const colorMatrix = fc.oneof(is(DEFAULT_INK.transferMode.sourceMatrix), exactly(20, fixed), exactly(20, signed(8, 1)));

/** Some of `model`'s properties, and the rest as in `defaults`, so that objects inherit from each other. */
function changed<T extends object>(defaults: T, model: { [Key in keyof T]-?: Arbitrary<T[Key]> }): Arbitrary<T> {
  const some = fc.record(model as Record<string, Arbitrary<unknown>>, { requiredKeys: [] });
  return fc.oneof(
    is(defaults),
    some.map((changes) => ({ ...defaults, ...changes })),
  );
}

const ink = changed<GxInk>(DEFAULT_INK, {
  attributes: integer,
  tags,
  color: space.chain((chosen) =>
    record({
      space: is(chosen),
      profile,
      components: colorIn(chosen),
      colorSet: chosen === SPACE.indexed ? colorSet : is(undefined),
    }),
  ),
  transferMode: record({
    space,
    colorSet,
    profile,
    flags: integer,
    sourceMatrix: colorMatrix,
    deviceMatrix: colorMatrix,
    resultMatrix: colorMatrix,
    components: few(
      record({
        mode: byte,
        flags: byte,
        operand: component,
        sourceMinimum: component,
        sourceMaximum: component,
        deviceMinimum: component,
        deviceMaximum: component,
        clampMinimum: component,
        clampMaximum: component,
      }),
      4,
    ),
  }),
});

const widthDelta = record({
  growBefore: fixed,
  shrinkBefore: fixed,
  growAfter: fixed,
  shrinkAfter: fixed,
  growFlags: word,
  shrinkFlags: word,
});

const bitImage = fc.tuple(fc.nat(70), fc.nat(5)).chain(([rowBytes, height]) => {
  const length = rowBytes * height;
  const pixels = (max: number) => fc.uint8Array({ minLength: length, maxLength: length, max });
  return record({ rowBytes: is(rowBytes), height: is(height), data: fc.oneof(pixels(0), pixels(1), pixels(0xff)) });
});

interface Inner {
  readonly shape: Arbitrary<GxShape | undefined>;
  readonly style: Arbitrary<GxStyle | undefined>;
  readonly transform: Arbitrary<GxTransform | undefined>;
}

function styleWith({ shape, style, transform }: Inner): Arbitrary<GxStyle> {
  return changed<GxStyle>(DEFAULT_STYLE, {
    attributes: integer,
    tags,
    curveError: fixed,
    pen: fixed,
    textAttributes: integer,
    textSize: fixed,
    encoding: integer,
    justification: fract,
    join: record({ attributes: integer, shape, miter: fixed }),
    dash: record({ attributes: integer, shape, advance: fixed, phase: fract, scale: fixed }),
    caps: record({ attributes: integer, start: shape, end: shape }),
    pattern: record({ attributes: integer, shape, ux: fixed, uy: fixed, vx: fixed, vy: fixed }),
    font: maybe(record({ nameKind: byte, platform: byte, script: byte, language: byte, name: data })),
    textFace: record({
      advanceMapping: mapping,
      layers: few(record({ fill: byte, flags: integer, style, transform, boldX: fixed, boldY: fixed })),
    }),
    fontVariations: few(record({ axis: fourCC, value: fixed })),
    runControls: maybe(
      record({
        flags: integer,
        shiftBefore: fixed,
        shiftAfter: fixed,
        crossStreamShift: fixed,
        imposedWidth: fixed,
        track: fixed,
        hangingInhibit: fract,
        kerningInhibit: fract,
        decomposition: fixed,
        baseline: integer,
      }),
    ),
    runPriorityOverride: fc.oneof(is([]), exactly(4, widthDelta)),
    runGlyphOverrides: few(record({ glyph: word, delta: widthDelta })),
    runGlyphSubstitutions: few(record({ glyph: word, replacement: word })),
    runFeatures: few(record({ type: word, selector: word })),
    runKerningAdjustments: few(
      record({
        firstGlyph: word,
        secondGlyph: word,
        withStreamScale: fract,
        withStreamSize: fixed,
        crossStreamScale: fract,
        crossStreamSize: fixed,
      }),
    ),
  });
}

function geometryWith({ shape, style, transform }: Inner): Arbitrary<GxGeometry> {
  const runs = few(record({ length: fc.oneof(byte, word), style }));
  const noneOr = <T>(count: number, element: Arbitrary<T>) => fc.oneof(is([]), exactly(count, element));
  const pathContour = fc
    .nat(10)
    .chain((count) => record({ points: exactly(count, point), offCurve: exactly(count, fc.boolean()) }));
  return fc.oneof<Arbitrary<GxGeometry>[]>(
    is({ kind: "empty" }),
    is({ kind: "full" }),
    record({ kind: is("point"), points: fc.tuple(point) }),
    record({ kind: is("line"), points: fc.tuple(point, point) }),
    record({ kind: is("curve"), points: fc.tuple(point, point, point) }),
    record({ kind: is("rectangle"), rect: record({ left: fixed, top: fixed, right: fixed, bottom: fixed }) }),
    record({ kind: is("polygon"), contours: few(record({ points: few(point, 5) })) }),
    record({ kind: is("path"), contours: few(pathContour) }),
    record({
      kind: is("bitmap"),
      image: maybe(bitImage),
      width: integer,
      height: integer,
      rowBytes: integer,
      pixelSize: byte,
      space,
      colorSet,
      profile,
      position: point,
    }),
    record({ kind: is("text"), text: data, characterCount: integer, position: point }),
    fc.nat(10).chain((count) =>
      record({
        kind: is("glyph"),
        text: data,
        characterCount: is(count),
        runs,
        positions: fc.oneof(noneOr(count, point), exactly(Math.min(1, count), point)),
        absolute: noneOr(count, fc.boolean()),
        tangents: noneOr(count, point),
      }),
    ),
    record({
      kind: is("layout"),
      text: data,
      position: point,
      width: fixed,
      flush: fract,
      justification: fract,
      flags: integer,
      baselines: noneOr(32, fixed),
      runs,
      levels: few(record({ length: word, level: byte })),
    }),
    record({ kind: is("picture"), items: few(record({ shape, style, ink: maybe(ink), transform }), 4) }),
  );
}

function objects(depth: number): {
  [Kind in keyof Inner]: Arbitrary<NonNullable<Inner[Kind] extends Arbitrary<infer T> ? T : never>>;
} {
  const below = depth > 0 ? objects(depth - 1) : undefined;
  const inner: Inner = below
    ? { shape: maybe(below.shape), style: maybe(below.style), transform: maybe(below.transform) }
    : { shape: is(undefined), style: is(undefined), transform: is(undefined) };
  const style = styleWith(inner);
  const transform = changed<GxTransform>(DEFAULT_TRANSFORM, {
    tags,
    clip: inner.shape,
    mapping,
    partMask: integer,
    tolerance: fixed,
  });
  return {
    style,
    transform,
    shape: record({ geometry: geometryWith(inner), attributes: integer, fill: fc.nat(6), tags, style, ink, transform }),
  };
}

export const shapes: Arbitrary<GxShape> = objects(2).shape;
