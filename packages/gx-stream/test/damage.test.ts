import { hasLoss, undoLineEndChange } from "@paleopix/bytes";
import { boundsOf, type SceneNode } from "@paleopix/scene";
import { toRgba } from "@paleopix/scene/image";
import { leavesOf } from "@paleopix/scene/target";
import { be16, be32, bytes, firstDifference, zeros } from "@paleopix/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  createShape,
  detect,
  DEFAULT_STYLE,
  FILL,
  type GxShape,
  listRecords,
  parse,
  serialize,
  SPACE,
  toScene,
} from "../src/index.js";
import { fileOf, ink, picture, points, polygon, rect, style } from "./drawing.js";
import { format, printFile } from "./support.js";

const count = (length: number): number[] => Array.from({ length }, (_, index) => index);
const zeroed = (file: Uint8Array, start: number, end = start + 512): Uint8Array => file.slice().fill(0, start, end);

function read(file: Uint8Array, index = 0): { nodes: SceneNode[]; problems: string[] } {
  const document = parse(file);
  const { scene, diagnostics } = toScene(document, { index });
  const problems = [...document.diagnostics, ...diagnostics].map(({ severity, message }) => `${severity}: ${message}`);
  return { nodes: leavesOf(scene.children).map(({ node }) => node), problems };
}

const ONE_SECTOR = [expect.stringMatching(/^loss: .*bad disk sector/)];
const SQUARES = fileOf(picture(count(400).map((at) => rect(at + 0.5, 1.5, 0.25, 1, { ink: ink(at & 255, 7, 9) }))));
const PAPER = format("Card", [0, 0, 500, 500]);

describe("a sector of zeros", () => {
  test("anywhere among the shapes is one loss, costs only those that it covers, and is written back", () => {
    const property = fc.property(fc.integer({ min: 8, max: SQUARES.length - 1400 }), (start) => {
      const file = zeroed(SQUARES, start);
      const { nodes, problems } = read(file);
      expect(problems).toEqual(ONE_SECTOR);
      // A square takes 25 bytes or more.
      expect(nodes.length).toBeGreaterThanOrEqual(400 - 23);
      expect(boundsOf(nodes.slice(-1)).left).toBe(399.5);
      expect(firstDifference(serialize(parse(file)), file)).toBe(-1);
      expect(listRecords(parse(file)).at(-1)?.offset).toBe(file.length - 2);
    });
    fc.assert(property, { numRuns: 40 });
  });

  test("does not upset the numbers by which later shapes refer to each other", () => {
    const dash = { ...DEFAULT_STYLE.dash, shape: rect(0, 0, 3, 1, { fill: FILL.winding }), advance: 10 };
    const dashed = polygon([[0, 9, 50, 9]], { fill: FILL.openFrame, style: style({ dash }) });
    const file = fileOf(picture([...count(100).map((at) => rect(at + 0.5, 1, 1, 1)), dashed]));
    const { nodes, problems } = read(zeroed(file, 600));
    expect([nodes.slice(-5).map((node) => boundsOf([node]).right), problems]).toEqual([[3, 3, 3, 3, 3], ONE_SECTOR]);
  });

  const ring = (at: number, length: number): number[] =>
    count(length).flatMap((step) => [20 * at + 9 * Math.cos(step), 200 * Math.sin(step)]);

  test("in a polygon costs only the contours that it touches", () => {
    // A contour takes 162 bytes.
    const { nodes, problems } = read(
      zeroed(
        fileOf(
          polygon(
            count(20).map((at) => ring(at, 20)),
            { fill: FILL.winding },
          ),
        ),
        1000,
      ),
    );
    const segments = nodes.flatMap((node) =>
      node.kind === "shape" && node.geometry.kind === "path" ? node.geometry.segments : [],
    );
    expect([segments.filter(({ kind }) => kind === "move").length, problems]).toEqual([16, ONE_SECTOR]);
  });

  test("is noticed within one long contour, where it reads as points", () => {
    expect(parse(zeroed(fileOf(polygon([ring(0, 300)])), 1000)).diagnostics).toMatchObject([{ severity: "loss" }]);
  });

  const bitmap = (data: Uint8Array): GxShape => {
    const size = { rowBytes: 100, height: 100 };
    const plain = { space: SPACE.indexed, colorSet: undefined, profile: undefined, position: { x: 0, y: 0 } };
    return createShape({ kind: "bitmap", image: { ...size, data }, ...size, width: 100, pixelSize: 8, ...plain });
  };

  test("in packed rows leaves the rows before and after it in their places", () => {
    // Each row is ten runs, which take 20 bytes.
    const file = fileOf(bitmap(Uint8Array.from(count(10_000), (at) => 64 + (Math.floor(at / 10) % 61))));
    const pixelsOf = ([node]: SceneNode[]) => (node.kind === "image" ? toRgba(node.image).data : expect.unreachable());
    const { nodes, problems } = read(zeroed(file, 512));
    const wanted = pixelsOf(read(file).nodes);
    const found = pixelsOf(nodes);
    const wrongRows = count(100).filter(
      (y) => firstDifference(found.subarray(400 * y, 400 * y + 400), wanted.subarray(400 * y, 400 * y + 400)) >= 0,
    );
    expect(problems).toEqual(ONE_SECTOR);
    expect(wrongRows.length).toBeLessThanOrEqual(28);
  });

  test.each([
    ["a tag", rect(0, 0, 9, 9, { tags: [{ type: "note", data: zeros(2000) }] })],
    [
      "the control bits of a long path",
      createShape({
        kind: "path",
        contours: [{ points: points(...ring(0, 5000)), offCurve: count(5000).map((at) => at === 1) }],
      }),
    ],
  ])("is no damage in %s", (_, shape) => {
    expect(read(fileOf(shape)).problems).toEqual([]);
  });

  test("that takes a page's header and format leaves the page, and the others whole", () => {
    const file = printFile([
      [PAPER, SQUARES],
      [PAPER, SQUARES],
      [PAPER, SQUARES],
    ]);
    const damaged = zeroed(file, 8 + PAPER.length + SQUARES.length);
    expect(read(damaged, 1).problems).toEqual(ONE_SECTOR);
    expect([read(damaged, 1).nodes.length > 375, read(damaged, 2).nodes.length]).toEqual([true, 400]);
  });
});

test.each([
  ["a stream", SQUARES],
  ["a print file", printFile([[PAPER, SQUARES]])],
])("%s that ends in zeros has one loss, and keeps what came before", (_, file) => {
  const { nodes, problems } = read(zeroed(file, Math.floor(0.6 * file.length), file.length));
  expect(problems).toEqual([expect.stringMatching(/^loss: .*failed copy/)]);
  expect(nodes.length).toBeGreaterThan(0.6 * 400);
});

test("a page is read to its trailer if the directory states too small a size", () => {
  const file = printFile([[PAPER, SQUARES]]);
  file[file.length - 14]--;
  expect(read(file)).toMatchObject({ nodes: { length: 400 }, problems: [expect.stringMatching(/^loss: .*too small/)] });
});

test("zeros after the trailer are only padding", () => {
  expect(read(bytes(SQUARES, zeros(1000))).problems).toEqual([]);
});

describe("changed line ends", () => {
  test("that add bytes are undone, and reported once", () => {
    const { nodes, problems } = read(bytes(Array.from(SQUARES, (byte) => (byte === 10 ? [13, 10] : byte))));
    expect(problems).toEqual([expect.stringMatching(/^loss: every LF became CR LF.*undone/)]);
    expect(nodes).toEqual(read(SQUARES).nodes);
  });

  test("are undone in a print file whose first format they have moved", () => {
    const file = printFile([[format("Card", [0, 0, 10, 500]), SQUARES]]);
    const changed = bytes(Array.from(file, (byte) => (byte === 10 ? [13, 10] : byte)));
    expect([detect(changed), read(changed)]).toEqual([
      true,
      { nodes: read(file).nodes, problems: [expect.stringMatching(/undone/)] },
    ]);
  });

  test("that keep every size are found by the bytes that never occur", () => {
    const file = fileOf(polygon([count(3000).map((at) => 100 * Math.sin(at * at))]));
    expect(hasLoss(parse(file).diagnostics)).toBe(false);
    expect(read(undoLineEndChange(file, "LF became CR")).problems).toEqual([
      expect.stringMatching(/^loss: every CR became LF/),
    ]);
  });
});

test("a shape between a format and its page is a loss, unless it lies in QuickDraw drawing", () => {
  const form = fileOf(rect(0, 0, 5, 5));
  const withPage = (page: GxShape) => parse(printFile([[bytes(PAPER, form), fileOf(page)]])).diagnostics;
  expect(withPage(rect(0, 0, 9, 9))).toMatchObject([
    { severity: "loss", code: "unsupported", offset: 8 + PAPER.length },
  ]);
  const data = bytes(be32(0), be16(0, 0, 9, 9, 1, 1), be32(form.length, 8 + PAPER.length, 0));
  expect(withPage(rect(0, 0, 9, 9, { tags: [{ type: "pict", data }] }))).toEqual([]);
});
