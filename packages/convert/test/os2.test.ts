import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { hasLoss } from "@paleopix/bytes";
import { fromScene, serialize } from "@paleopix/os2-metafile";
import { BLACK, type Scene, SceneBuilder } from "@paleopix/scene";
import { rectOfSize, type Region, regionBounds, regionWhere, translateRegion } from "@paleopix/scene/geometry";
import { colorAt, createRgbaImage, cropImage, type RgbaImage, toRgba } from "@paleopix/scene/image";
import { leavesOf } from "@paleopix/scene/target";
import {
  bytes,
  firstDifference,
  hex,
  lacksAcceptance,
  lacksCorpus,
  lacksProgram,
  le16,
  readAcceptance,
  readCorpus,
  runLibreOffice,
  temporaryFolder,
} from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { fontOf, LETTERS, metricsOf, neModule } from "../../os2-font/test/build.js";
import { convert, open, rasterise } from "../src/index.js";
import { SCENES } from "./vector-scenes.js";
import { distance, exported, pictureOf, pictureOfScene, pixelsOf } from "./viewers.js";

const drawn = async (scene: Scene, size: { width: number; height: number }): Promise<RgbaImage> =>
  (await rasterise(await pictureOfScene(scene).draw(), size)).image;

/** A metafile's letters cannot be fitted to the cells of the Mac's screen fonts, as they are at some sizes in a scene. */
const inOutlineFonts = (scene: Scene): Scene => ({
  ...scene,
  children: scene.children.map((node) =>
    node.kind === "text" ? { ...node, font: { ...node.font, prefersOutline: true } } : node,
  ),
});

describe("a written metafile", () => {
  test.each(SCENES)("of %s looks the same when read back", async (_, source) => {
    const scene = inOutlineFonts(source);
    const size = { width: 400, height: 200 };
    const { outputs, diagnostics } = await convert(await exported(pictureOfScene(scene), { to: "met" }), {
      width: 400,
    });
    expect(hasLoss(diagnostics)).toBe(false);
    expect(distance(await drawn(scene, size), await pixelsOf(outputs[0].bytes, size), 40).share).toBeLessThan(0.05);
  });

  test.skipIf(lacksProgram("soffice"))("is recognisable in LibreOffice", async () => {
    // It fills patterns solid and every area by the even-odd rule, and has no invert mix.
    const scenes = SCENES.filter(([name]) => !["tiles", "fill rules", "invert"].includes(name));
    const folder = temporaryFolder();
    const paths = scenes.map(([name]) => join(folder, `${name}.met`));
    for (const [index, [, scene]] of scenes.entries()) {
      writeFileSync(paths[index], await exported(pictureOfScene(scene), { to: "met" }));
    }
    runLibreOffice(folder, "png", paths);
    for (const [name, scene] of scenes) {
      // It puts the picture in the middle of a page, at 96 dpi.
      const page = await pixelsOf(readFileSync(join(folder, `${name}.png`)));
      const size = { width: 267, height: 133 };
      const left = (page.width - size.width) >> 1;
      const top = (page.height - size.height) >> 1;
      const seen = cropImage(page, rectOfSize(size.width, size.height, left, top));
      expect.soft(distance(await drawn(scene, size), seen, 27).share, name).toBeLessThan(0.25);
    }
  });
});

describe("a PNG", () => {
  test.each([
    ["bmp", 255],
    ["ico", 0],
    ["met", 255],
  ] as const)("written as %s keeps its pixels", async (to, firstPixel) => {
    const image = createRgbaImage(7, 5);
    image.data.forEach((_, at) => (image.data[at] = at % 4 === 3 ? 255 : at));
    image.data.fill(firstPixel, 0, 4);
    const scene = { ...new SceneBuilder(7, 5).image(image, 0, 0).build(), transparent: true };
    const { outputs, status } = await convert(await exported(pictureOfScene(scene), { to: "png" }), { to });
    expect(status).toBe("ok");
    expect(firstDifference(toRgba(await pixelsOf(outputs[0].bytes)).data, image.data)).toBe(-1);
  });
});

describe("OS/2 fonts", () => {
  const metafileIn = (family: string, size: number, text: string): Uint8Array =>
    serialize(fromScene(new SceneBuilder(40, 20, 96).text(text, 2, 15, { family, size }).build()));

  async function inkOf(metafile: Uint8Array, font: Uint8Array): Promise<string[]> {
    const { outputs, diagnostics } = await convert(metafile, { fonts: [font] });
    expect(diagnostics).toEqual([]);
    const { data, width } = await pixelsOf(outputs[0].bytes);
    const row = (y: number): string =>
      Array.from({ length: 8 }, (_, x) => (data[4 * (y * width + x)] === 0 ? "#" : ".")).join("");
    return [13, 14, 15].map(row);
  }

  test("in a module draw a metafile's text pixel for pixel", async () => {
    const module = neModule([{ type: 7, id: 1, data: fontOf(LETTERS) }]);
    expect(await inkOf(metafileIn("Test", 3, "AA"), module)).toEqual(["...#..#.", "..#.##.#", "..######"]);
  });

  test("with outlines draw it at any size", async () => {
    const square = [0xc1, 16, le16(0, 0, 500, 0, 500, 500, 0, 500), 0xff];
    const font = fontOf({ outline: true, cell: [1000, 800], glyphs: [[[600], square]] });
    expect(await inkOf(metafileIn("Test", 10, "A"), font)).toEqual(["..#####.", "..#####.", "........"]);
  });

  const bitmap = hex("424d 1a000000 00000000 1a000000 0c000000 0100 0100 0100 1800 0000ff00");
  const module = neModule([
    { type: 2, id: 9, data: bitmap },
    { type: 6, id: 1, data: bytes(le16(6, 1, 168, 5), metricsOf(LETTERS)) },
    { type: 7, id: 5, data: fontOf(LETTERS) },
  ]);

  test("a module shows its directory, and its bitmaps as alternatives", async () => {
    const { details, pictures } = await open(module);
    expect(details).toEqual({ module: "NE", fontDirectory: "5 Test 8 pt" });
    expect(pictures.map(({ id, format, alternative }) => [id, format, alternative])).toEqual([
      ["5", "os2-font", false],
      ["bitmap-9", "os2-bitmap", true],
    ]);
  });

  test.each([
    ["bdf", "STARTFONT"],
    ["png", "PNG"],
    ["svg", "<svg"],
    ["pdf", "%PDF"],
  ] as const)("a module converts to %s with no diagnostic", async (to, mark) => {
    const { outputs, diagnostics } = await convert(module, { to });
    expect(diagnostics).toEqual([]);
    expect(outputs.map((output) => Buffer.from(output.bytes).includes(mark))).toEqual([true]);
  });

  test.skipIf(lacksCorpus())("WarpSans serves text of any code page", async () => {
    const fonts = [readCorpus("os2-font", "monobit/warpsans.fon")];
    const { scene, diagnostics } = await (
      await open(metafileIn("WarpSans", 13, "Привет"), { fonts })
    ).pictures[0].draw();
    expect([leavesOf(scene.children).map(({ node }) => node), diagnostics]).toMatchObject([
      [{ kind: "glyphs", text: "Привет" }],
      [],
    ]);
  });
});

test.skipIf(lacksCorpus())(
  "each entry of an icon array has its hotspot and display, and --all writes them all",
  async () => {
    const icon = readCorpus("os2-bitmap", "cmd-scripts/watcom2.ico");
    expect((await open(icon)).pictures.map(({ details }) => details.display)).toEqual([
      "any",
      "1024 x 768",
      "1024 x 768",
    ]);
    expect((await pictureOf(icon)).details.hotspot).toBe("0,31");
    expect((await convert(icon, { all: true })).outputs.map(({ width }) => width)).toEqual([32, 40, 40]);
  },
);

test("writing an icon says that it is OS/2's kind", async () => {
  const png = await exported(pictureOfScene(new SceneBuilder(4, 4).build()), { to: "png" });
  expect(await convert(png, { to: "ico" })).toMatchObject({
    status: "ok",
    diagnostics: [{ message: expect.stringContaining("OS/2's kind") }],
  });
});

test("each graphics object of a metafile is a picture", async () => {
  const [small, large] = [20, 30].map((side) => fromScene(new SceneBuilder(side, side, 96).build()).records);
  const file = serialize({ records: [...small.slice(0, -2), ...large.slice(5)] });
  expect(await convert(file)).toMatchObject({ status: "ok", outputs: [{ width: 20 }, { width: 30 }] });
});

describe.skipIf(lacksAcceptance("os2-metafiles"))("the real metafiles of one drawing program", () => {
  const fileOf = (name: string): Uint8Array => readAcceptance("os2-metafiles", name);

  test.each([
    ["hook-upright", false],
    ["hook", true],
    ["mail", false],
    ["n2e", false],
    ["u2f-hook", true],
  ])("%s is whole, and whether its frame cuts it off is %s", async (name, isCut) => {
    const { status, diagnostics } = await convert(fileOf(`${name}.met`));
    expect([status, diagnostics.some(({ code }) => code === "quirk")]).toEqual(["ok", isCut]);
  });

  test("hook-upright has the extent of its author's bitmap", async () => {
    const inked = async (file: Uint8Array, height?: number): Promise<Region> => {
      const { outputs } = await convert(file, { background: BLACK, height });
      const image = await pixelsOf(outputs[0].bytes);
      const region = regionWhere(rectOfSize(image.width, image.height), (x, y) => {
        const { r, g, b } = colorAt(image, x, y);
        return r + g + b > 40;
      });
      const { left, top } = regionBounds(region);
      return translateRegion(region, -left, -top);
    };
    const ours = regionBounds(await inked(fileOf("hook-upright.met"), 551));
    const theirs = regionBounds(await inked(fileOf("hook-upright.author.bmp")));
    expect(Math.max(Math.abs(ours.right - theirs.right), Math.abs(ours.bottom - theirs.bottom))).toBeLessThanOrEqual(3);
  });
});
