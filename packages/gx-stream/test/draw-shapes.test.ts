import { createShape, FILL, flatten, type GxShape, type GxStyle, toScene } from "../src/index.js";
import { boundsOf, type Look } from "@paleopix/scene";
import { rectOfSize } from "@paleopix/scene/geometry";
import { leavesOf } from "@paleopix/scene/target";
import { describe, expect, test } from "vitest";
import {
  draw,
  fileOf,
  ink,
  picture,
  points,
  polygon,
  rect,
  see,
  seeOnPage,
  style,
  track,
  transform,
} from "./drawing.js";

const RED = ink(255, 0, 0);

describe("geometry", () => {
  test("a point is one pixel", async () => {
    const { marks } = await draw(createShape({ kind: "point", points: [{ x: 20, y: 30 }] }));
    expect(marks(20, 30, 19, 30, 21, 30, 20, 29, 20, 31)).toBe("#....");
  });

  test("a point under a wide pen is only its start cap", async () => {
    const point = (own: Partial<GxStyle>) =>
      draw(createShape({ kind: "point", points: [{ x: 20, y: 30 }] }, { style: style({ pen: 10, ...own }) }));
    expect((await point({})).marks(20, 30)).toBe(".");
    const caps = { attributes: 0, start: rect(-0.5, -0.5, 1, 1), end: undefined };
    expect((await point({ caps })).marks(16, 26, 26, 30)).toBe("#.");
  });

  test("the source grid moves a point", async () => {
    const own = { style: style({ attributes: 1 }), transform: transform({ a: 10, d: 10 }) };
    expect((await draw(createShape({ kind: "point", points: [{ x: 1.4, y: 1.4 }] }, own))).marks(10, 10, 14, 14)).toBe(
      "#.",
    );
  });

  test("a line is cut square at its ends", async () => {
    const [from, to] = points(20, 50, 80, 50);
    const { marks } = await draw(createShape({ kind: "line", points: [from, to] }, { style: style({ pen: 10 }) }));
    expect(marks(20, 45, 79, 54, 19, 50, 80, 50, 50, 44, 50, 55)).toBe("##....");
  });

  test("a curve passes halfway to its control point", async () => {
    const [from, control, to] = points(10, 90, 50, 10, 90, 90);
    const { marks } = await draw(
      createShape({ kind: "curve", points: [from, control, to] }, { style: style({ pen: 4 }) }),
    );
    expect(marks(50, 50, 30, 60, 50, 12, 50, 89)).toBe("##..");
  });

  test("a rectangle's edges may be in any order", async () => {
    expect((await draw(rect(60, 60, -40, -40))).marks(20, 20, 59, 59, 19, 20, 60, 59)).toBe("##..");
  });

  test("two control points in a row imply a point between them", async () => {
    // The curve touches the middle of each side, and passes (20, 20) on the diagonal.
    const contours = [{ points: points(10, 10, 90, 10, 90, 90, 10, 90), offCurve: [true, true, true, true] }];
    const { marks } = await draw(createShape({ kind: "path", contours }));
    expect(marks(50, 10, 10, 50, 21, 21, 18, 18, 81, 81)).toBe("###..");
  });

  test("a full shape covers its clip, and an empty one nothing", async () => {
    const full = createShape({ kind: "full" }, { transform: transform({}, rect(10, 10, 20, 20)) });
    expect((await draw(full, createShape({ kind: "empty" }))).marks(10, 10, 29, 29, 30, 30, 70, 70)).toBe("##..");
  });

  test.each([
    ["a line with its pen", track([10, 50, 70, 50], { pen: 10 }), [60, 10]],
    ["a frame with its corners", rect(10, 10, 30, 20, { fill: FILL.closedFrame, style: style({ pen: 4 }) }), [34, 24]],
    ["a clipped shape", rect(-50, -50, 200, 200, { transform: transform({ a: 2 }, rect(0, 0, 8, 9)) }), [16, 9]],
  ])("a bare shape is as large as %s", async (_, shape, size) => {
    const { scene } = await see(fileOf(shape));
    expect([scene.width, scene.height]).toEqual(size);
  });
});

describe("fills", () => {
  // Two clockwise squares, one inside the other. The outer one's left side is its closing edge.
  const SQUARES = [
    [10, 10, 90, 10, 90, 90, 10, 90],
    [30, 30, 70, 30, 70, 70, 30, 70],
  ];
  const PROBES = { outside: [3, 50], closingEdge: [9, 50], topEdge: [50, 9], ring: [20, 50], middle: [50, 50] };

  test.each([
    ["none", "....."],
    ["openFrame", "..#.."],
    ["closedFrame", ".##.."],
    ["evenOdd", "...#."],
    ["winding", "...##"],
    ["inverseEvenOdd", "###.#"],
    ["inverseWinding", "###.."],
  ] as const)("%s", async (name, expected) => {
    const { marks } = await draw(polygon(SQUARES, { fill: FILL[name], style: style({ pen: 4 }) }));
    expect(marks(...Object.values(PROBES).flat())).toBe(expected);
  });
});

describe("pens", () => {
  test("the mapping scales a pen, but not a hairline", async () => {
    const scaled = (shape: GxShape): GxShape => ({ ...shape, transform: transform({ a: 10, d: 10, k: 0.5 }) });
    const { marks } = await draw(scaled(track([1, 2, 9, 2], { pen: 1 })), scaled(track([1, 6, 9, 6], { pen: 0 })));
    expect(marks(50, 14, 50, 16, 50, 24, 50, 26)).toBe(".##.");
    expect(marks(50, 59, 50, 60, 50, 61)).toBe(".#.");
  });

  const CLOCKWISE = [20, 20, 80, 20, 80, 80, 20, 80];
  const ANTICLOCKWISE = [20, 20, 20, 80, 80, 80, 80, 20];
  const SOURCE_GRID = 1;
  const INSIDE = 4;
  const OUTSIDE = 8;
  const AUTO_INSET = 0x10;

  test.each([
    ["centred", CLOCKWISE, 0, ".##."],
    ["inside", CLOCKWISE, INSIDE, "..##"],
    ["outside", CLOCKWISE, OUTSIDE, "##.."],
    ["inside, which is the right of the way it goes", ANTICLOCKWISE, INSIDE, "##.."],
    ["truly inside with auto inset", ANTICLOCKWISE, INSIDE | AUTO_INSET, "..##"],
  ])("a frame lies %s", async (_, xy, attributes, expected) => {
    const { marks } = await draw(track(xy, { pen: 8, attributes }, FILL.closedFrame));
    expect(marks(13, 50, 17, 50, 22, 50, 26, 50)).toBe(expected);
  });

  test("auto inset puts the pen outside a hole, whichever way the hole runs", async () => {
    const outer = [5, 5, 95, 5, 95, 95, 5, 95];
    for (const hole of [CLOCKWISE, ANTICLOCKWISE]) {
      const own = style({ pen: 4, attributes: INSIDE | AUTO_INSET });
      const { marks } = await draw(polygon([outer, hole], { fill: FILL.closedFrame, style: own }));
      expect(marks(3, 50, 7, 50, 18, 50, 22, 50)).toBe(".##.");
    }
  });

  test("auto inset turns a curved contour round without changing its course", async () => {
    // The curve touches the middle of each side, and passes (27.5, 27.5) on the diagonal.
    const contours = [{ points: points(...ANTICLOCKWISE), offCurve: [true, true, true, true] }];
    const own = style({ pen: 8, attributes: INSIDE | AUTO_INSET });
    const { marks } = await draw(createShape({ kind: "path", contours }, { fill: FILL.closedFrame, style: own }));
    expect(marks(17, 50, 24, 50, 25, 25, 30, 30, 35, 35)).toBe(".#.#.");
  });

  test("auto inset moves dashes inside too", async () => {
    const dash = { attributes: 0, shape: rect(0, -0.5, 20, 1), advance: 20, phase: 0, scale: 1 };
    const { marks } = await draw(
      track(ANTICLOCKWISE, { pen: 8, attributes: INSIDE | AUTO_INSET, dash }, FILL.closedFrame),
    );
    expect(marks(17, 50, 26, 50)).toBe(".#");
  });

  test("the device grid rounds them after it, in the exact look only", () => {
    const stream = flatten(rect(1.04, 0, 2, 2, { style: style({ attributes: 2 }), transform: transform({ a: 10 }) }));
    const leftIn = (look: Look) => boundsOf(toScene(stream, { look, frame: rectOfSize(99, 99) }).scene.children).left;
    expect([leftIn("exact"), leftIn("smooth")]).toEqual([expect.closeTo(10), expect.closeTo(10.4)]);
  });

  test("the source grid rounds points before the mapping", async () => {
    const shape = rect(1.4, 1.4, 2, 2, {
      style: style({ attributes: SOURCE_GRID }),
      transform: transform({ a: 10, d: 10 }),
    });
    expect((await draw(shape)).marks(10, 10, 31, 31)).toBe("#.");
  });
});

describe("joins and caps", () => {
  // The corner is at (60, 30), so a 20-point pen has its tip at (70, 20), 14.1 points away.
  const corner = (join: Partial<GxStyle["join"]>) =>
    draw(track([10, 30, 60, 30, 60, 90], { pen: 20, join: { attributes: 0, shape: undefined, miter: 1, ...join } }));
  // These lie 13.4, 10.6, 7.8 and 4.9 points out along the diagonal.
  const DIAGONAL = [69, 20, 67, 22, 65, 24, 63, 26];

  test.each([
    ["sharp", {}, "####"],
    ["cut off at its mitre", { miter: 0.6 }, ".###"],
    ["round", { attributes: 1 }, "..##"],
    ["bevelled by a mitre of 0", { miter: 0 }, "...#"],
  ])("a corner is %s", async (_, join, expected) => {
    expect((await corner(join)).marks(...DIAGONAL).replaceAll("?", ".")).toBe(expected);
  });

  test("a join shape is scaled by the pen, and turned to the mid-angle unless it is level", async () => {
    const shape = rect(0, -0.1, 1.5, 0.2);
    expect((await corner({ shape })).marks(78, 48, 85, 30)).toBe("#.");
    expect((await corner({ shape, attributes: 2 })).marks(78, 48, 85, 30)).toBe(".#");
  });

  test("a join shape adds to the sharp corner", async () => {
    expect((await corner({ shape: rect(-0.1, -0.1, 0.2, 0.2) })).marks(...DIAGONAL)).toBe("####");
  });

  test("a join shape lies at every inner point on the curve, but not at an implied one", async () => {
    const join = { attributes: 2, shape: rect(-1, -4, 2, 8), miter: 1 };
    const contours = [
      {
        points: points(10, 50, 20, 50, 30, 50, 40, 50, 60, 50, 90, 50),
        offCurve: [false, true, false, true, true, false],
      },
    ];
    const { marks } = await draw(
      createShape({ kind: "path", contours }, { fill: FILL.openFrame, style: style({ pen: 2, join }) }),
    );
    expect(marks(10, 44, 30, 44, 50, 44, 89, 44)).toBe(".#..");
  });

  test("snap joins are reported, and so are the joins of a dashed line, which are drawn", async () => {
    const join = { attributes: 2, shape: rect(-2, -2, 4, 4), miter: 1 };
    const dash = { attributes: 0, shape: rect(0, -0.5, 5, 1), advance: 20, phase: 0, scale: 1 };
    const seeCorner = (own: Partial<GxStyle>) => seeOnPage(track([10, 30, 60, 30, 60, 90], { pen: 4, ...own }));
    expect((await seeCorner({ join: { ...join, attributes: 4 } })).losses.join()).toMatch(/snap/);
    const { marks, losses } = await seeCorner({ join, dash });
    expect([marks(66, 24), losses.length]).toEqual(["#", 1]);
  });

  test("caps are turned to the contour unless they are level", async () => {
    const start = rect(-2, -0.2, 2, 0.4);
    const end = polygon([[0, -1, 2, 0, 0, 1]]);
    const capped = (attributes: number) => draw(track([50, 30, 50, 70], { pen: 10, caps: { attributes, start, end } }));
    expect((await capped(0)).marks(50, 12, 50, 85, 32, 30, 65, 70)).toBe("##..");
    expect((await capped(3)).marks(50, 12, 50, 85, 32, 30, 65, 70)).toBe("..##");
  });
});

describe("dashes", () => {
  const BEND = 1;
  const BREAK = 2;
  const CLIP = 4;
  const LEVEL = 8;
  const AUTO_ADVANCE = 0x10;
  const dashed = (xy: number[], pen: number, dash: Partial<GxStyle["dash"]>) =>
    draw(
      track(xy, { pen, dash: { attributes: 0, shape: rect(0, -1, 10, 2), advance: 20, phase: 0, scale: 2, ...dash } }),
    );
  const ACROSS = [10, 50, 90, 50];

  test("the shape is stamped at each advance, as tall as the pen over the scale makes it", async () => {
    const { marks } = await dashed(ACROSS, 8, {});
    expect(marks(15, 50, 25, 50, 35, 50, 75, 50, 85, 50)).toBe("#.##.");
    expect(marks(15, 45, 15, 46, 15, 53, 15, 54)).toBe(".##.");
  });

  test("the phase shifts them by part of an advance", async () => {
    expect((await dashed(ACROSS, 8, { phase: 0.5 })).marks(15, 50, 25, 50, 35, 50)).toBe(".#.");
  });

  test.each([
    ["a filled one", rect(0, -1, 10, 2)],
    ["a framed one", polygon([[0, 0.125, 10, 0.125]], { fill: FILL.openFrame })],
  ])("%s that starts before the line is drawn from the line's start", async (_, shape) => {
    expect((await dashed(ACROSS, 8, { shape, phase: 0.2 })).marks(8, 50, 11, 50, 14, 50, 17, 50)).toBe(".##.");
  });

  test("the first of a closed contour that they fit is not drawn twice", async () => {
    const dash = { attributes: AUTO_ADVANCE | LEVEL, shape: rect(0, -1, 10, 2), advance: 20, phase: 0.2, scale: 2 };
    const { marks } = await draw(track([20, 20, 80, 20, 80, 80, 20, 80], { pen: 12, dash }, FILL.closedFrame));
    expect(marks(22, 22)).toBe("#");
  });

  test("even-odd ones leave a hole where they overlap, and winding ones do not", async () => {
    const overlapping = (fill: number) => dashed(ACROSS, 8, { shape: rect(0, -1, 30, 2, { fill }) });
    expect((await overlapping(FILL.evenOdd)).marks(25, 50, 35, 50, 45, 50)).toBe("#.#");
    expect((await overlapping(FILL.winding)).marks(25, 50, 35, 50, 45, 50)).toBe("###");
  });

  test("an inverse one makes holes in the line if it is clipped, and is reported otherwise", async () => {
    const shape = rect(0, -1, 10, 2, { fill: FILL.inverseEvenOdd });
    expect((await dashed(ACROSS, 8, { shape, attributes: CLIP })).marks(15, 50, 25, 50, 25, 40)).toBe(".#.");
    const dash = { attributes: 0, shape, advance: 20, phase: 0, scale: 2 };
    expect((await seeOnPage(track(ACROSS, { pen: 8, dash }))).losses.join()).toMatch(/inverse/);
  });

  test.each([
    // A circle of radius 65 inside a pen of 60 leaves one of 35: 220 long, which is 7 advances of 30.
    ["inside", 4, 7],
    ["on", 0, 14],
    ["outside", 8, 20],
  ])("with the pen %s a circle they are counted along the pen's track", (_, attributes, count) => {
    const angles = Array.from({ length: 90 }, (_, at) => (at * Math.PI) / 45);
    const shape = rect(0, 0, 1, 1, { fill: FILL.winding });
    const dash = { attributes: AUTO_ADVANCE, shape, advance: 30, phase: 0, scale: 60 };
    const circle = track(
      angles.flatMap((angle) => [65 * Math.cos(angle), 65 * Math.sin(angle)]),
      { pen: 60, attributes, dash },
      FILL.closedFrame,
    );
    expect(leavesOf(toScene(flatten(circle)).scene.children)).toHaveLength(count);
  });

  test("an inset track turns at a corner, however near the next point lies", async () => {
    const dash = {
      attributes: LEVEL,
      shape: rect(-1, -1, 2, 2, { fill: FILL.winding }),
      advance: 1,
      phase: 0,
      scale: 20,
    };
    const { marks } = await draw(track([10, 20, 78, 20, 80, 20, 80, 22, 80, 90], { pen: 20, attributes: 4, dash }));
    expect(marks(50, 30, 70, 50, 76, 30, 70, 24)).toBe("##..");
  });

  test("auto advance fits a whole number of them", async () => {
    expect((await dashed(ACROSS, 8, { advance: 35, attributes: AUTO_ADVANCE })).marks(47, 50, 57, 50)).toBe(".#");
  });

  test("they turn with the contour unless they are level", async () => {
    expect((await dashed([50, 10, 50, 90], 4, {})).marks(50, 17, 57, 10)).toBe("#.");
    expect((await dashed([50, 10, 50, 90], 4, { attributes: LEVEL })).marks(50, 17, 57, 10)).toBe(".#");
  });

  test("clipping keeps them within the pen", async () => {
    expect((await dashed(ACROSS, 8, { scale: 1 })).marks(15, 50, 15, 56)).toBe("##");
    expect((await dashed(ACROSS, 8, { scale: 1, attributes: CLIP })).marks(15, 50, 15, 56)).toBe("#.");
  });

  test("breaking places each contour by itself, and bending lays a hairline round the corner", async () => {
    const shape = polygon([0, 30].map((x) => [x, -1, x + 10, -1, x + 10, 1, x, 1]));
    const turn = [10, 20.5, 30.5, 20.5, 30.5, 90];
    expect((await dashed(turn, 4, { shape, advance: 200 })).marks(45, 20, 30, 35)).toBe("#.");
    expect((await dashed(turn, 4, { shape, advance: 200, attributes: BREAK })).marks(45, 20, 30, 35)).toBe(".#");
    const bent = await dashed(turn, 0, { shape: rect(0, -1, 40, 2), advance: 200, attributes: BEND });
    expect(bent.marks(20, 20, 30, 35, 40, 20, 30, 45)).toBe("##..");
  });
});

describe("patterns", () => {
  const patterned = (pattern: Partial<GxStyle["pattern"]>, mapping = {}) =>
    draw(
      rect(10, 10, 30, 30, {
        style: style({ pattern: { attributes: 0, shape: rect(0, 0, 4, 4), ux: 10, uy: 0, vx: 0, vy: 10, ...pattern } }),
        ink: RED,
        transform: transform(mapping),
      }),
    );

  test("the shape is repeated on the grid, in the ink, within the area", async () => {
    const { rgb, marks } = await patterned({ vx: 5 });
    expect([rgb(21, 21), rgb(16, 11)]).toEqual([
      [255, 0, 0],
      [255, 0, 0],
    ]);
    expect(marks(26, 21, 11, 11, 41, 21)).toBe("...");
  });

  test("an inverse one paints what no copy covers", async () => {
    const { marks } = await patterned({ shape: rect(0, 0, 4, 4, { fill: FILL.inverseEvenOdd }) });
    expect(marks(21, 21, 26, 26, 46, 26)).toBe(".?.");
  });

  test("the port attributes tie the grid's origin and its size to the page", async () => {
    const PROBES = [26, 21, 21, 21];
    expect((await patterned({}, { h: 5 })).marks(...PROBES)).toBe("?.");
    expect((await patterned({ attributes: 1 }, { h: 5 })).marks(...PROBES)).toBe(".?");
    expect((await patterned({}, { a: 2, d: 2 })).marks(26, 26, 31, 31)).toBe("?.");
    expect((await patterned({ attributes: 2 }, { a: 2, d: 2 })).marks(26, 26, 31, 31)).toBe(".?");
  });
});

describe("transforms and pictures", () => {
  test("a clip lies in the shape's own coordinates, and has a fill", async () => {
    const clipped = (fill: number) =>
      draw(rect(0, 0, 40, 40, { transform: transform({ h: 50 }, rect(0, 0, 20, 40, { fill })) }));
    expect((await clipped(FILL.evenOdd)).marks(10, 10, 60, 10, 80, 10)).toBe(".#.");
    expect((await clipped(FILL.inverseEvenOdd)).marks(10, 10, 60, 10, 80, 10)).toBe("..#");
  });

  test("c adds y to x, and b adds x to y", async () => {
    expect((await draw(rect(0, 0, 10, 40, { transform: transform({ c: 1 }) }))).marks(35, 30, 5, 30)).toBe("#.");
    expect((await draw(rect(0, 0, 40, 10, { transform: transform({ b: 1 }) }))).marks(30, 35, 30, 5)).toBe("#.");
  });

  test("perspective divides by u·x + v·y + w", async () => {
    // The far corners go to (50, 0) and (50, 40), so the lower edge is y = 80 − 0.8x.
    const { marks } = await draw(rect(0, 0, 100, 80, { transform: transform({ u: 0.01 }) }));
    expect(marks(48, 20, 51, 20, 25, 57, 25, 62)).toBe("#.#.");
  });

  test("a pen thins with distance", async () => {
    const { marks } = await draw({ ...track([0, 0, 100, 0], { pen: 40 }), transform: transform({ u: 0.01 }) });
    expect(marks(1, 18, 48, 8, 48, 12)).toBe("##.");
  });

  test("what lies beyond the horizon is reported", async () => {
    expect((await seeOnPage(rect(0, 0, 90, 9, { transform: transform({ u: -0.02 }) }))).losses.join()).toMatch(
      /horizon/,
    );
  });

  test("items are drawn in order, and overrides replace the shape's own objects", async () => {
    const shape = rect(0, 0, 20, 20, {
      fill: FILL.closedFrame,
      style: style({ pen: 2 }),
      transform: transform({ h: 10, k: 10 }),
    });
    const { marks, rgb } = await draw(
      shape,
      { shape, ink: RED },
      { shape, style: style({ pen: 10 }), transform: transform({ h: 60, k: 60 }) },
    );
    expect(rgb(10, 20)).toEqual([255, 0, 0]);
    expect(marks(14, 20, 56, 70, 70, 70)).toBe(".#.");
  });

  test("a picture's clip and mapping apply after its items', and its ink does not reach them", async () => {
    const inner = picture([rect(0, 0, 20, 10, { transform: transform({ h: 10 }) })], {
      ink: RED,
      transform: transform({ a: 2 }, rect(0, 0, 20, 99)),
    });
    const { marks } = await draw(picture([inner], { transform: transform({ k: 30 }) }));
    expect(marks(19, 35, 20, 35, 39, 35, 40, 35, 30, 5)).toBe(".##..");
  });
});
