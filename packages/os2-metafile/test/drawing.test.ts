// Expected values are worked out from the orders' definitions.
import { be16, type BytePart, bytes, le16, le32 } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import {
  area,
  attempt,
  cells,
  clipsOf,
  colorOf,
  extentOf,
  fx,
  LINE,
  line,
  modelTransform,
  moveTo,
  order,
  path,
  play,
  shapeOf,
  SIDE,
  traceOf,
  TRIANGLE,
  usePath,
} from "./build.js";

const arcParameters = (p: number, q: number, r = 0, s = 0): Uint8Array => order(0x22, le32(p, q, r, s));
const WHERE = order(0x81, le32(0, 0));

describe.each([
  ["from the current position", (code: number, ...data: BytePart[]): BytePart => [moveTo(100, 100), order(code, data)]],
  ["from a given position", (code: number, ...data: BytePart[]): BytePart => order(code + 0x40, le32(100, 100), data)],
])("%s", (_, draw) => {
  test.each<[string, number, BytePart, number[], string]>([
    ["lines", 0x81, le32(150, 100, 150, 120), [100, 100, 150, 120], "150,120"],
    ["relative lines", 0xa1, [10, -20, -30, 5], [80, 80, 110, 100], "80,85"],
    ["Béziers", 0xa5, le32(100, 140, 120, 140, 120, 100, 120, 60, 140, 60, 140, 100), [100, 70, 140, 130], "140,100"],
    [
      "a fillet, which touches its inner edge",
      0x85,
      le32(100, 150, 160, 150, 160, 100),
      [100, 100, 160, 150],
      "160,100",
    ],
    // A conic of weight w reaches w / (1 + w) of the way to its control point.
    ["sharp fillets", 0xa4, [le32(110, 140, 120, 100, 130, 60, 140, 100), fx(3, 0.25)], [100, 92, 140, 130], "140,100"],
    ["a three-point arc", 0x86, le32(120, 120, 140, 100), [100, 100, 140, 120], "140,100"],
    ["a three-point arc the long way round", 0x86, le32(140, 100, 120, 120), [100, 80, 140, 120], "120,120"],
    ["a full arc", 0x87, fx(20.5), [79.5, 79.5, 120.5, 120.5], "100,100"],
    ["a full arc with a short multiplier", 0x87, le16(0x1480), [79.5, 79.5, 120.5, 120.5], "100,100"],
    ["a partial arc, after a line to its start", 0xa3, [le32(50, 50), fx(10, 90, 90)], [40, 50, 100, 100], "40,50"],
    ["a partial arc of over a turn", 0xa3, [le32(90, 100), fx(10, 0, 450)], [80, 90, 100, 110], "90,110"],
  ])("%s", (_, code, data, extent, end) => {
    const [figure, next] = play([draw(code, data), WHERE]);
    expect(extentOf(figure)).toEqual(extent);
    expect(shapeOf(figure).stroke?.width).toBe(1);
    expect(traceOf(next)).toBe(`M${end} L0,0`);
  });

  test("markers stand on every point, sized by the marker box", () => {
    const leaves = play([order(0x37, le32(10, 20)), 0x29, 4, draw(0x82, le32(50, 50)), WHERE]);
    expect(leaves.map(extentOf)).toEqual([
      [95, 90, 105, 110],
      [45, 40, 55, 60],
      [0, 0, 50, 50],
    ]);
  });
});

describe("arcs", () => {
  test("the arc parameters map the unit circle", () => {
    const [quarter] = play([arcParameters(20, 10, 5, 3), order(0xe3, le32(0, 0, 100, 100), fx(1, 0, 90))]);
    expect(traceOf(quarter)).toBe("M0,0 L120,103 C105,110");
  });

  test("a three-point arc is part of their ellipse", () => {
    const [arc] = play([arcParameters(2, 1), order(0xc6, le32(140, 100, 60, 100, 100, 80))]);
    expect(extentOf(arc)).toEqual([60, 80, 140, 120]);
  });

  test("three points in a row give lines", () => {
    expect(traceOf(play(order(0xc6, le32(0, 0, 5, 5, 9, 9)))[0])).toBe("M0,0 L5,5 L9,9");
  });
});

describe("boxes", () => {
  test("are filled, then outlined, and leave the position at their first corner", () => {
    const [fill, outline, next] = play([order(0xc0, 0x60, 0, le32(50, 60, 10, 20, 0, 0)), WHERE]);
    expect([fill, outline].map((leaf) => [extentOf(leaf), !!shapeOf(leaf).stroke])).toEqual([
      [[10, 20, 50, 60], false],
      [[10, 20, 50, 60], true],
    ]);
    expect(traceOf(next)).toBe("M50,60 L0,0");
  });

  test("state the full size of their corners' ellipse", () => {
    expect(traceOf(play(order(0x80, 0x20, 0, le32(100, 50, 20, 10)))[0])).toMatch(/^M0,5 C10,0 L90,0 C100,5/);
  });

  test("that are filled and upright become regions, which leave no seams", () => {
    const leaves = play([
      order(0xc0, 0x40, 0, le32(0, 0, 9, 9)),
      area(0, line(9, 0, 9, 9, 18, 9, 18, 0)),
      area(0, line(0, 0, 9, 9, 9, 0, 0, 30)),
    ]);
    expect(leaves.map((leaf) => shapeOf(leaf).geometry.kind)).toEqual(["region", "region", "path"]);
  });
});

describe("markers", () => {
  test("each of the ten has its own shape, and 64 is blank", () => {
    const leaves = play([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 64].map((symbol) => [0x29, symbol, order(0xc2, le32(50, 50))]));
    expect(leaves.map((leaf) => (shapeOf(leaf).stroke ? "o" : "#")).join("")).toBe("oooo#o###o");
    expect(new Set(leaves.map(({ node }) => JSON.stringify({ ...node, offset: 0 }))).size).toBe(10);
  });

  test("one from a font is a loss", () => {
    expect(attempt([0x3c, 3, order(0xc2, le32(5, 5))]).diagnostics).toMatchObject([
      { severity: "loss", code: "unsupported" },
    ]);
  });
});

describe("areas", () => {
  test.each([
    [0x80, "evenodd"],
    [0x20, "nonzero"],
  ])("flagged %i fill by the rule %s, and close their figures", (flags, fillRule) => {
    const [fill, ...others] = play(area(flags, TRIANGLE, moveTo(50, 50), order(0x81, le32(60, 50, 60, 60))));
    expect(traceOf(fill)).toBe("M0,0 L40,0 L0,30 Z M50,50 L60,50 L60,60 Z");
    expect([shapeOf(fill).geometry, others]).toMatchObject([{ fillRule }, []]);
  });

  test("take the colour they began with; later changes go to the boundary, where line type 8 leaves a gap", () => {
    const leaves = play([0x0a, 2, area(0x40, 0x0a, 1, line(0, 0, 40, 0), 0x18, 8, order(0x81, le32(0, 30)), 0x18, 7)]);
    expect(leaves.map((leaf) => `${colorOf(leaf)} ${traceOf(leaf)}`)).toEqual([
      "ff0000 M0,0 L40,0 L0,30 Z",
      "0000ff M0,0 L40,0",
      "0000ff M0,30 L0,0",
    ]);
  });

  test("one that never ends is filled, with a loss", () => {
    expect(attempt([0x68, 0, TRIANGLE])).toMatchObject({ leaves: [{}], diagnostics: [{ severity: "loss" }] });
  });
});

describe("polygons", () => {
  const data = (count: typeof le16): Uint8Array =>
    bytes(0x80, count(2, 2), le32(40, 0, 0, 30), count(3), le32(1, 1, 5, 1, 1, 5));

  test.each([
    ["as IBM documents them", be16, le16],
    ["with 32-bit counts", be16, le32],
    ["with a little-endian length", le16, le32],
  ])("start at the current position, %s", (_, length, count) => {
    const [fill] = play([0xf3, length(data(count).length), data(count)]);
    expect(traceOf(fill)).toBe("M0,0 L40,0 L0,30 Z M1,1 L5,1 L1,5 Z");
    expect(shapeOf(fill).geometry).toMatchObject({ fillRule: "nonzero" });
  });
});

describe("paths", () => {
  const FILL = 0xd7;
  const OUTLINE = 0xd4;
  const MODIFY = 0xd8;
  const CLIP = 0xb4;
  const WIDE = [order(0x15, 0, 0, le32(6)), 0x1a, 3, 0x1b, 3];
  const RED_PATTERN = order(0x14, 1, 4, 0, 2, 0, 0);

  test("are filled by either rule", () => {
    const leaves = play([path(TRIANGLE), usePath(FILL), path(TRIANGLE), usePath(FILL, 0x40)]);
    expect(leaves.map((leaf) => shapeOf(leaf).geometry)).toMatchObject([
      { fillRule: "evenodd" },
      { fillRule: "nonzero" },
    ]);
  });

  test("are outlined thinly, closed only where they say so", () => {
    const [outline] = play([WIDE, path(TRIANGLE, 0x7d, 0, LINE), usePath(OUTLINE)]);
    expect([traceOf(outline), shapeOf(outline).stroke?.width]).toEqual(["M0,0 L40,0 L0,30 Z M0,0 L10,20", 1]);
  });

  test.each<[string, BytePart]>([
    ["modifying", [usePath(MODIFY, 6), usePath(FILL)]],
    ["a flag", usePath(FILL, 0x20)],
  ])("are stroked by %s, at the transformed geometric width and in the pattern's colour", (_, use) => {
    const [wide] = play([WIDE, RED_PATTERN, modelTransform(3, cells(2, 0, 0, 2, 0, 0)), path(LINE), use]);
    expect([shapeOf(wide).stroke, colorOf(wide), traceOf(wide)]).toEqual([
      { width: 12, atLeastHairline: true, cap: "round", join: "miter" },
      "ff0000",
      "M0,0 L20,40",
    ]);
  });

  test("have flat ends and bevels unless told otherwise", () => {
    expect(shapeOf(play([path(LINE), usePath(FILL, 0x20)])[0]).stroke).toMatchObject({ cap: "butt", join: "bevel" });
  });

  test("clip: replacing, intersecting, and no longer with the id 0", () => {
    const other = path(line(5, 5, 50, 5, 5, 50));
    const leaves = play([
      [path(TRIANGLE), usePath(CLIP), LINE],
      [other, usePath(CLIP, 0x20), LINE],
      [other, usePath(CLIP), LINE],
      [usePath(CLIP, 0, 0), LINE],
    ]);
    expect(leaves.map(clipsOf)).toEqual([
      [[0, 0, 40, 30]],
      [
        [0, 0, 40, 30],
        [5, 5, 50, 50],
      ],
      [[5, 5, 50, 50]],
      [],
    ]);
  });

  test("clip to their wide stroke", () => {
    const [clipped] = play([WIDE, 0x1b, 2, path(line(10, 10, 50, 10)), usePath(MODIFY, 6), usePath(CLIP), LINE]);
    expect(clipsOf(clipped)).toEqual([[7, 7, 53, 13]]);
  });

  test("outline their wide stroke, closed at flat ends and in the line's type", () => {
    const [outline] = play([WIDE, 0x1a, 1, 0x18, 1, path(line(10, 10, 50, 10)), usePath(MODIFY, 6), usePath(OUTLINE)]);
    expect([traceOf(outline), shapeOf(outline).stroke?.dash]).toEqual(["M10,13 L50,13 L50,7 L10,7 L10,13 Z", [2, 2]]);
  });

  test("are used up", () => {
    expect(attempt([path(TRIANGLE), usePath(FILL), usePath(FILL)])).toMatchObject({
      leaves: [{}],
      diagnostics: [{ severity: "loss" }],
    });
  });
});

describe("16-bit coordinates", () => {
  test.each<[string, BytePart, number[]]>([
    ["lines", order(0xc1, le16(-1, 20, 30, 40)), [-1, 20, 30, 40]],
    ["a partial arc, with an 8.8 multiplier", order(0xe3, le16(60, 50, 50, 50, 0x0a00), fx(0, 90)), [50, 50, 60, 60]],
    ["a sharp fillet", order(0xe4, le16(0, 0, 10, 40, 20, 0), fx(3)), [0, 0, 20, 30]],
    [
      "a transform",
      [modelTransform(3, le16(0x200, 0, 0, 0x80, 5, 6)), order(0xc1, le16(0, 0, 10, 20))],
      [5, 6, 25, 16],
    ],
  ])("%s", (_, orders, extent) => {
    expect(play(orders, { bits: 16 }).map(extentOf)).toEqual([extent]);
  });
});

describe("a fill includes its boundary", () => {
  const hairlinesOf = (orders: BytePart): number[][] =>
    play(orders)
      .filter((leaf) => shapeOf(leaf).stroke?.width === 0)
      .map(extentOf);
  const tenths = modelTransform(3, cells(0.1, 0, 0, 0.1, 0, 0));

  test.each<[string, BytePart, number[]]>([
    ["a box of no height", order(0xc0, 0x40, 0, le32(10, 20, 50, 20, 0, 0)), [10, 20, 50, 20]],
    ["a box of no size", order(0xc0, 0x40, 0, le32(10, 20, 10, 20, 0, 0)), [10, 20, 10, 20]],
    ["a thin area", [tenths, area(0, line(100, 200, 500, 200, 500, 201, 100, 201))], [10, 20, 50, 20.1]],
    ["a slanting area of no width", area(0, line(10, 10, 50, 40)), [10, 10, 50, 40]],
    ["a filled path", [path(line(10, 10, 10, 40)), usePath(0xd7)], [10, 10, 10, 40]],
    ["the thin figure of an area", area(0, TRIANGLE, line(60, 10, 90, 10)), [60, 10, 90, 10]],
    ["a spike", area(0, line(0, 0, 40, 0, 90, 0, 40, 0, 0, 30)), [0, 0, 90, 30]],
    ["a ring", area(0, TRIANGLE, TRIANGLE), [0, 0, 40, 30]],
  ])("so %s is a line", (_, orders, extent) => {
    expect(hairlinesOf(orders)).toEqual([extent]);
  });

  test("which needs no line of its own round a figure of a pixel or more", () => {
    expect(hairlinesOf([area(0, TRIANGLE), order(0xc0, 0x40, 0, le32(5, 5, 90, 6, 0, 0))])).toEqual([]);
  });

  test("and a mix acts on both only once", () => {
    expect(play([0x0c, 4, area(0, line(10, 10, 50, 40))])).toMatchObject([
      { node: { blend: { operation: "xor" } }, clips: [{ clip: { mask: [{}, { stroke: { width: 0 } }] } }] },
    ]);
  });
});

test("thin lines and markers keep their strength in a reduced picture", () => {
  const strokes = play([LINE, order(0xc2, le32(50, 50))]).map((leaf) => shapeOf(leaf).stroke);
  expect(strokes).toMatchObject([
    { width: 1, atLeastHairline: true },
    { width: 1, atLeastHairline: true },
  ]);
});

describe("drawing outside the frame", () => {
  test("gets one remark, which says where and how far", () => {
    expect(attempt([LINE, line(-30, 50, 10, 50), line(50, 50, 50, SIDE + 10)]).diagnostics).toMatchObject([
      { severity: "remark", message: expect.stringMatching(/3[01] pixels at the left and 1[01] pixels at the top/) },
    ]);
  });

  test("gets none if it is a background, or is clipped away anyway", () => {
    const background = order(0xc0, 0x40, 0, le32(-99, -99, 999, 999, 0, 0));
    expect(attempt([background, path(TRIANGLE), usePath(0xb4), line(-30, 5, 10, 5)]).diagnostics).toEqual([]);
  });
});
