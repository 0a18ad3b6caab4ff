import {
  BLACK,
  type Clip,
  PathBuilder,
  type Rasteriser,
  rgb,
  type SceneNode,
  solid,
  type TilePaint,
  TRANSPARENT,
} from "@paleopix/scene";
import { IDENTITY, type Rect, rectOfSize, scaling, translation } from "@paleopix/scene/geometry";
import { colorAt, createRgbaImage } from "@paleopix/scene/image";
import { describe, expect, test } from "vitest";
import { needsRasteriser, renderPixels } from "../src/index.js";
import { bitmap, box, draw, filled, group, INKS, placed, sceneOf } from "./scenes.js";

const tile = (rows: string[], transform = IDENTITY): TilePaint => ({
  kind: "tile",
  image: bitmap(rows, ".#r "),
  transform,
});

describe("regions", () => {
  test("lie on white paper, or on nothing in a transparent scene", () => {
    const scene = sceneOf(3, 2, filled(box(1, -5, 9, 6)));
    expect(draw(scene)).toEqual([".##", "..."]);
    expect(draw({ ...scene, transparent: true })).toEqual([" ##", "   "]);
  });

  test("snap to whole pixels at a fractional scale, and still abut", () => {
    const stripes = [..."rgb#"].map((letter, x) => filled(box(x, 0, 1, 1), INKS[letter]));
    expect(draw(sceneOf(4, 1, ...stripes), { width: 6, height: 1 })).toEqual(["rrgbb#"]);
  });

  test("leave no seams when reduced", () => {
    const stripes = Array.from({ length: 10 }, (_, x) => filled(box(x, 0, 1, 5), INKS.r));
    expect(draw(sceneOf(10, 5, ...stripes), { width: 4 })).toEqual(["rrrr", "rrrr"]);
  });

  test("fade, rather than vanish, when reduced below a pixel", () => {
    expect(draw(sceneOf(4, 2, filled(box(1, 0, 1, 2))), { width: 2 })).toEqual(["+."]);
  });

  test("follow a flip", () => {
    const flipped = group({ transform: [-1, 0, 0, -1, 3, 2] }, filled(box(0, 0, 2, 1)));
    expect(draw(sceneOf(3, 2, flipped))).toEqual(["...", ".##"]);
  });

  test("include bitmap glyphs", () => {
    const glyphs = [0, 2].map((x) => ({ x, y: 2, ink: box(0, -1, 1, 1) }));
    expect(draw(sceneOf(3, 2, { kind: "glyphs", text: "..", glyphs, paint: solid(BLACK) }))).toEqual(["...", "#.#"]);
  });
});

describe("tiles", () => {
  const tiled = (width: number, height: number, paint: TilePaint) => filled(box(0, 0, width, height), BLACK, { paint });

  test("repeat from their own origin and show what lies under their holes", () => {
    const scene = sceneOf(7, 2, filled(box(0, 0, 7, 2), INKS.b), tiled(7, 2, tile(["#r ", "..#"], translation(1, -1))));
    expect(draw(scene)).toEqual(["#..#..#", "b#rb#rb"]);
  });

  test("keep an even pitch at a fractional scale", () => {
    const scene = sceneOf(6, 1, tiled(6, 1, tile(["#."])));
    expect(draw(scene, { width: 8, height: 1 })).toEqual(["#.#.#.#."]);
    expect(draw(scene, { width: 10, height: 1 })).toEqual(["##..##..##"]);
  });

  test("become their average tone when reduced", () => {
    expect(draw(sceneOf(20, 5, tiled(20, 5, tile(["#.", ".#"]))), { width: 8 })).toEqual(["++++++++", "++++++++"]);
  });
});

describe("clips", () => {
  const clipped = (...clips: Clip[]) =>
    draw(
      sceneOf(
        5,
        1,
        clips.reduce<SceneNode>((child, clip) => group({ clip }, child), filled(box(0, 0, 5, 1))),
      ),
    );

  test("nest, and may be inverse", () => {
    expect(clipped({ geometry: box(1, 0, 3, 1) }, { geometry: box(2, 0, 1, 1), inverse: true })).toEqual([".#.#."]);
  });

  test("may be a mask of regions, with clips of its own", () => {
    const mask = [
      filled(box(0, 0, 1, 1), INKS.r),
      group({ clip: { geometry: box(3, 0, 1, 1) } }, filled(box(2, 0, 3, 1))),
    ];
    expect(clipped({ mask })).toEqual(["#..#."]);
    expect(clipped({ mask, inverse: true })).toEqual([".##.#"]);
  });
});

describe("images", () => {
  const image = bitmap(["rg", "b#"]);

  test.each([
    ["enlarged", scaling(2, 1), ["rrgg", "bb##"]],
    ["mirrored", [-1, 0, 0, 1, 2, 0], ["gr..", "#b.."]],
    ["upside down", [1, 0, 0, -1, 1, 2], [".b#.", ".rg."]],
    ["turned clockwise", [0, 1, -2, 0, 4, 0], ["bbrr", "##gg"]],
    ["turned anticlockwise", [0, -1, 1, 0, 0, 2], ["g#..", "rb.."]],
    ["partly outside", translation(-1, 1), ["....", "g..."]],
  ] as const)("stay sharp when %s", (_, transform, expected) => {
    expect(draw(sceneOf(4, 2, placed(image, transform)))).toEqual(expected);
  });

  test("are averaged by area when reduced", () => {
    const { image } = renderPixels(sceneOf(3, 1, placed(bitmap(["#.r"]))), { width: 2, height: 1 });
    expect([colorAt(image, 0, 0), colorAt(image, 1, 0)]).toEqual([rgb(85, 85, 85), rgb(255, 85, 85)]);
  });

  test("do not bleed the colour of transparent pixels", () => {
    const scene = sceneOf(1, 1, placed(bitmap(["r "], "r "), scaling(0.5, 1)));
    expect(colorAt(renderPixels(scene, { background: TRANSPARENT }).image, 0, 0)).toEqual(rgb(255, 0, 0, 128));
  });

  test("are interpolated when smooth", () => {
    const { image } = renderPixels(sceneOf(4, 1, { ...placed(bitmap(["#."]), scaling(2, 1)), smooth: true }));
    expect([0, 1, 2, 3].map((x) => colorAt(image, x, 0).r)).toEqual([0, 64, 191, 255]);
  });

  test("draw nothing when flattened to a line", () => {
    expect(draw(sceneOf(2, 1, placed(image, scaling(0, 1))))).toEqual([".."]);
  });
});

describe("what only a rasteriser can draw", () => {
  const path = (left: number, top: number) =>
    filled(new PathBuilder().rect(rectOfSize(2, 2, left, top)).build(), BLACK, { offset: 40 });

  /** Notes the areas asked for, and paints them white. */
  function spy(): { areas: Rect[]; rasteriser: Rasteriser } {
    const areas: Rect[] = [];
    const rasteriser: Rasteriser = (_nodes, _transform, area) => {
      areas.push(area);
      const image = createRgbaImage(area.right - area.left, area.bottom - area.top);
      return { ...image, data: image.data.fill(255) };
    };
    return { areas, rasteriser };
  }

  test("is foreseen", () => {
    const region = filled(box(0, 0, 1, 1));
    expect(needsRasteriser(sceneOf(4, 4, region, placed(bitmap(["#"]), [0, 1, 1, 0, 0, 0])))).toBe(false);
    expect(needsRasteriser(sceneOf(4, 4, path(0, 0)))).toBe(true);
    expect(needsRasteriser(sceneOf(4, 4, placed(bitmap(["#"]), [1, 1, 0, 1, 0, 0])))).toBe(true);
    expect(needsRasteriser(sceneOf(4, 4, group({ clip: { geometry: path(0, 0).geometry } }, region)))).toBe(true);
  });

  test("is reported as a loss when there is none", () => {
    expect(renderPixels(sceneOf(4, 4, path(0, 0))).diagnostics).toMatchObject([{ severity: "loss", offset: 40 }]);
  });

  test("goes in batches of neighbours, over just their area", () => {
    const { areas, rasteriser } = spy();
    const between = filled(box(500, 0, 1, 1));
    renderPixels(sceneOf(999, 999, path(10, 10), between, path(14, 10), path(900, 900), path(2000, 0)), { rasteriser });
    expect(areas).toEqual([rectOfSize(8, 4, 9, 9), rectOfSize(4, 4, 899, 899)]);
  });

  test("keeps its place in the order, and its blend", () => {
    const inverting = { ...path(1, 0), blend: { kind: "difference" } } as const;
    const scene = sceneOf(5, 1, path(1, 0), placed(bitmap(["#"]), translation(1, 0)), inverting);
    expect(draw(scene, spy())).toEqual(["#.##."]);
  });
});
