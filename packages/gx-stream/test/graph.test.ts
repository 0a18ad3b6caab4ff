import { DecodeError } from "@paleopix/bytes";
import { be16, bytes, damaged, firstDifference } from "@paleopix/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  describePages,
  flatten,
  type GxShape,
  listRecords,
  parse,
  serialize,
  StreamReader,
  toScene,
  unflatten,
} from "../src/index.js";
import { shapes } from "./arbitraries.js";
import { BYTE, INK, newObject, setData, setDefault, stream, streamOf, STYLE, TRANSFORM } from "./support.js";

const BOX = newObject(BYTE | 5, 0, 0, 9, 9);
const pictureOf = (...numbers: number[]) => newObject(BYTE | 13, 0b10_11_11_11, numbers.length, numbers);
const pen = (width: number) => setData(BYTE | 3, width);

function itemsOf(...records: Uint8Array[]): GxShape[] {
  const { shape, diagnostics } = unflatten(streamOf(stream(records)));
  expect(diagnostics).toEqual([]);
  return shape?.geometry.kind === "picture" ? shape.geometry.items.map((item) => item.shape!) : [];
}

describe("unflatten", () => {
  test("a new style copies the current one, but not its features", () => {
    const features = setData(18, be16(1, 2));
    const [first, second] = itemsOf(STYLE, pen(5), features, BOX, STYLE, BOX, pictureOf(1, 2));
    expect([first.style.runFeatures, second.style.runFeatures, second.style.pen]).toEqual([
      [{ type: 1, selector: 2 }],
      [],
      5,
    ]);
  });

  test("a shape inherits its fill from the last shape of its own type", () => {
    const point = newObject(BYTE | 2, 1, 1);
    expect(itemsOf(BOX, setData(BYTE | 2, 4), point, BOX, pictureOf(2, 3)).map(({ fill }) => fill)).toEqual([1, 4]);
  });

  test("set-default makes an earlier object current, and the base of the next", () => {
    const items = itemsOf(STYLE, pen(5), STYLE, pen(7), setDefault(BYTE | 0x28, 1), BOX, STYLE, BOX, pictureOf(1, 2));
    expect(items.map(({ style }) => style.pen)).toEqual([5, 5]);
  });

  test("a mapping starts from the identity, not from the one before", () => {
    const [item] = itemsOf(
      TRANSFORM,
      setData(BYTE | 3, 1, 2, 3, 4),
      TRANSFORM,
      setData(BYTE | 3, 8, 9),
      BOX,
      pictureOf(1),
    );
    expect(item.transform.mapping).toMatchObject({ h: 8, k: 9, a: 1, d: 1 });
  });

  test("a shape that cannot be read keeps its number", () => {
    expect(itemsOf(newObject(BYTE | 5, 1), INK, BOX, pictureOf(2))[0].geometry).toMatchObject({ rect: { right: 9 } });
  });

  test.each([
    ["dangling", 7, /shape 7 is referred to before it is defined/],
    ["circular", 2, /circular/],
  ])("a %s reference is a loss, and the rest is kept", (_, reference, message) => {
    const { shape, diagnostics } = unflatten(streamOf(stream(BOX, pictureOf(reference, 1))));
    expect(diagnostics).toMatchObject([{ severity: "loss", offset: 10, message: expect.stringMatching(message) }]);
    expect(shape?.geometry).toMatchObject({
      items: [{ shape: undefined }, { shape: { geometry: { kind: "rectangle" } } }],
    });
  });
});

describe("any graph", () => {
  test("comes back equal from its bytes, which come back too", () => {
    const property = fc.property(shapes, (shape) => {
      const file = serialize(flatten(shape));
      const read = streamOf(file);
      expect(read.diagnostics).toEqual([]);
      expect(unflatten(read)).toEqual({ shape, diagnostics: [] });
      expect(firstDifference(serialize(read), file)).toBe(-1);
    });
    fc.assert(property, { numRuns: 100 });
  });

  test("is read alike in chunks of any size", () => {
    const property = fc.property(shapes, fc.integer({ min: 1, max: 400 }), (shape, size) => {
      const file = serialize(flatten(shape));
      const reader = new StreamReader();
      const chunks = Array.from({ length: Math.ceil(file.length / size) }, (_, at) =>
        file.subarray(at * size, (at + 1) * size),
      );
      expect(chunks.flatMap((chunk) => reader.push(chunk))).toEqual(streamOf(file).records);
      expect([reader.end(), reader.isDone, reader.diagnostics]).toEqual([[], true, []]);
    });
    fc.assert(property, { numRuns: 40 });
  });

  test("damaged or not, gives finite numbers or a DecodeError, and keeps every byte", () => {
    const files = shapes.chain((shape) => {
      const file = serialize(flatten(shape));
      return fc.oneof(fc.constant(file), damaged(file));
    });
    const property = fc.property(files, (file) => {
      try {
        const document = parse(file);
        expect(firstDifference(serialize(document), file)).toBe(-1);
        expect(listRecords(document).length * describePages(document).length).toBeGreaterThan(0);
        JSON.stringify(
          toScene(document, { limits: { maxWork: 50_000, maxPixels: 2 ** 50 } }).scene,
          (key, value: unknown) => {
            if (typeof value === "number" && !Number.isFinite(value)) expect.unreachable(`${key} is ${value}`);
            return value instanceof Uint8Array ? undefined : value;
          },
        );
      } catch (error) {
        if (!(error instanceof DecodeError)) throw error;
      }
    });
    fc.assert(property, { numRuns: 150 });
  });

  test("cut short is reported by the chunked reader", () => {
    const reader = new StreamReader();
    expect(reader.end(bytes(stream(BOX).subarray(0, 8)))).toHaveLength(1);
    expect(reader.diagnostics).toMatchObject([{ code: "truncated", offset: 4 }]);
    expect(reader.finish()).toMatchObject([{ code: "truncated", offset: 4 }]);
  });
});
