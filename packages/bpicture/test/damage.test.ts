import { DecodeError, DiagnosticLog, fromLatin1, hasLoss, toLatin1 } from "@paleopix/bytes";
import { boundsOf } from "@paleopix/scene";
import { bytes, damaged, le16, le32, leFloat } from "@paleopix/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { detect, fromScene, listRecords, parse, serialize, toScene } from "../src/index.js";
import { clipToPicture, drawPicture, fillRect, flattened, high, op, SAMPLE, sized } from "./builders.js";
import { play, playFile } from "./support.js";

const limitPassed = { severity: "loss", code: "limit-exceeded" };
const times = <T>(count: number, make: (index: number) => T): T[] => Array.from({ length: count }, (_, at) => make(at));

function isFinite(value: unknown): boolean {
  if (typeof value === "number") return Number.isFinite(value);
  return typeof value !== "object" || value instanceof Uint8Array || Object.values(value ?? {}).every(isFinite);
}

test("a cut-off picture never passes for whole", () => {
  for (let length = 0; length < SAMPLE.length; length++) {
    const log = new DiagnosticLog();
    log.addAll(log.attempt(() => parse(SAMPLE.subarray(0, length)).diagnostics) ?? []);
    expect(hasLoss(log.diagnostics), `cut at ${length}`).toBe(true);
  }
});

test("what comes before a cut is drawn", () => {
  const file = flattened([fillRect(0, 0, 1, 1), fillRect(0, 0, 9, 9)]).subarray(0, -1);
  expect(playFile(file).scene).toMatchObject({ width: 2, height: 2 });
});

test("a damaged picture gives a scene of finite numbers, or a DecodeError", () => {
  const property = fc.property(damaged(SAMPLE), (input) => {
    detect(input);
    try {
      const document = parse(input);
      listRecords(document);
      serialize(document);
      const { scene } = toScene(document);
      expect(isFinite(scene)).toBe(true);
      serialize(fromScene(scene));
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
    }
  });
  fc.assert(property, { numRuns: 500 });
});

test("50,000 nested sub-pictures are refused", () => {
  const headers = times(50_000, () => le32(2, 0, 1));
  const file = bytes(headers, le32(2, 0, 0), new Uint8Array(4 * 50_001));
  expect(detect(file)).toBe(true);
  expect(() => parse(file)).toThrow("maxDepth");
});

test("50,000 nested state blocks are refused", () => {
  const blocks = times(50_000, (index) => [le16(0x200), le32((49_999 - index) * 6)]);
  expect(() => parse(flattened(blocks))).toThrow("maxDepth");
});

test.each([
  ["draw", drawPicture(0)],
  ["clip to", clipToPicture(0)],
])("sub-pictures that each %s the next twice are stopped, and what came before is kept", (_, call) => {
  let inner = flattened(fillRect(0, 0, 0, 0));
  for (let level = 0; level < 60; level++) inner = flattened([call, call], inner);
  expect(playFile(flattened([fillRect(0, 0, 4, 4), call], inner))).toMatchObject({
    nodes: [{ kind: "shape" }],
    diagnostics: [limitPassed],
  });
});

test("a picture that a limit stops before it draws anything is refused", () => {
  expect(() => toScene(parse(SAMPLE), { limits: { maxWork: 20 } })).toThrow("maxWork");
});

test("a long polygon is charged for each time it is drawn", () => {
  const corners = times(500, (index) => leFloat(index % 7, index % 5));
  const calls = times(200, () => drawPicture(0));
  const document = parse(flattened(calls, flattened(op(0x10c, le32(500), corners))));
  expect(toScene(document, { limits: { maxWork: 50_000 } }).diagnostics).toMatchObject([limitPassed]);
});

test("a count that the record has no room for is reported", () => {
  expect(play(op(0x10c, le32(0x7fffffff)), fillRect(0, 0, 1, 1)).diagnostics).toMatchObject([{ code: "malformed" }]);
});

test("a drawing of impossible size is refused", () => {
  expect(() => play(fillRect(0, 0, 1e9, 1e9))).toThrow("maxPixels");
});

describe("zeros", () => {
  const dots = times(100, (x) => fillRect(x, 1, x, 1));
  const lefts = (file: Uint8Array): number[] => playFile(file).nodes.map((node) => boundsOf([node]).left);
  const lossNaming = (cause: string) => [{ severity: "loss", message: expect.stringContaining(cause) }];

  test("in a sector lose only the records that they touch", () => {
    // Records of 22 bytes start at byte 16, so these are numbers 22 to 45.
    const file = flattened(dots).fill(0, 512, 1024);
    expect(lefts(file)).toEqual([...times(22, (x) => x), ...times(54, (x) => 46 + x)]);
    expect(playFile(file).diagnostics).toMatchObject(lossNaming("bad disk sector"));
  });

  test("at the end are named as a failed copy, once", () => {
    expect(playFile(flattened(dots).fill(0, 1000)).diagnostics).toMatchObject(lossNaming("failed copy"));
  });

  test("inside a long polygon are noticed", () => {
    const polygon = op(
      0x10c,
      le32(200),
      times(200, (at) => leFloat(1 + (at % 7), 1 + (at % 5))),
    );
    expect(playFile(flattened([polygon, dots[0]]).fill(0, 512, 1024)).diagnostics).toMatchObject(lossNaming("sector"));
  });

  test("that break off a last bitmap are noticed", () => {
    const area = leFloat(0, 0, 19, 19);
    const file = flattened(op(0x110, area, area, le32(20, 20, 20, 2, 0), sized(new Uint8Array(400).fill(9))));
    expect(playFile(file.fill(0, -150)).diagnostics).toMatchObject(lossNaming("failed copy"));
  });

  test("over a sub-picture's header leave the picture's own records", () => {
    const file = flattened(dots[7], flattened(dots.slice(0, 30)), flattened(dots)).fill(0, 512, 1024);
    expect(lefts(file)).toEqual([7]);
  });
});

test("a damaged size is passed over", () => {
  const file = flattened([op(0x102, leFloat(0, 0, 1, 1)).fill(0x7f, 2, 6), fillRect(0, 0, 4, 4)]);
  expect(playFile(file)).toMatchObject({ scene: { width: 5 }, diagnostics: [{ code: "malformed" }] });
});

test("line ends that were changed are changed back, with a loss", () => {
  const sound = flattened([high(10, 20, 10), fillRect(0, 0, 4, 4)]);
  const { scene, diagnostics } = playFile(toLatin1(fromLatin1(sound).replaceAll("\n", "\r\n")));
  expect(scene).toEqual(playFile(sound).scene);
  expect(diagnostics).toMatchObject([{ severity: "loss", message: expect.stringContaining("text-mode") }]);
});
