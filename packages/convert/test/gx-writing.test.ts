import { fromScene } from "@paleopix/gx-stream";
import * as s from "@paleopix/scene";

import { describe, expect, test } from "vitest";
import { convertScene, type ExportOptions, open, rasterise } from "../src/index.js";
import { openScenes } from "../src/open-scenes.js";
import { see } from "./gx-support.js";
import { SCENES } from "./vector-scenes.js";

async function roundTrip(scene: s.Scene, options: ExportOptions = {}) {
  const { outputs, status } = await convertScene(scene, { ...options, to: "gx" });
  const seen = await see(outputs[0].bytes);
  expect([status, seen.losses]).toEqual(["ok", []]);
  return seen;
}

/** The share of pixels that differ by more than `tolerance` from those of the scene itself. */
async function difference(scene: s.Scene, { data }: s.RgbaImage, tolerance: number): Promise<number> {
  const original = (await rasterise(await openScenes([scene], {}).pictures[0].draw())).image.data;
  const wrong = new Set<number>();
  original.forEach((value, at) => Math.abs(value - data[at]) > tolerance && wrong.add(at >> 2));
  return wrong.size / (scene.width * scene.height);
}

const page = (): s.SceneBuilder => new s.SceneBuilder(100, 100);

describe("a scene written as GX", () => {
  test.each(SCENES)("looks the same with %s", async (_, scene) => {
    const { image } = await roundTrip(scene);
    expect(await difference(scene, image, 48)).toBeLessThan(0.003);
  });

  test("lies on the background that is asked for", async () => {
    expect((await roundTrip(page().build(), { background: s.rgb(1, 2, 3) })).rgb(50, 50)).toEqual([1, 2, 3]);
  });

  test("reports what only a rasteriser could have kept", () => {
    const [, scene] = SCENES.find(([name]) => name === "a faint mask")!;
    expect(fromScene(scene).diagnostics).toMatchObject([{ severity: "loss", code: "approximated" }]);
  });
});

test("several scenes become the pages of a print file", async () => {
  const { outputs } = await convertScene([page().build(), new s.SceneBuilder(300, 150, 150).build()], { to: "gx" });
  const { format, pictures } = await open(outputs[0].bytes);
  expect([format, ...pictures.map(({ width, height }) => [width, height])]).toEqual([
    "gx-print-file",
    [100, 100],
    [144, 72],
  ]);
  expect((await pictures[1].draw()).scene).toMatchObject({ width: 300, height: 150 });
});
