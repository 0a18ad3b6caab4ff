import { readFileSync } from "node:fs";
import { SceneBuilder } from "@paleopix/scene";
import { bytes, zeros } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { convert, convertScene, DecodeError, describePicture, fileNameLabels, open, rasterise } from "../src/index.js";

const sample = (extension) => readFileSync(new URL(`../../../examples/sample.${extension}`, import.meta.url));
const box = (width) => new SceneBuilder(width, 1).rect(0, 0, 1, 1, { fill: "#f00" }).build();

describe("open", () => {
  test.each([
    ["pict", "pict"],
    ["gx", "gx"],
    ["bpicture", "bpicture"],
    ["met", "os2-metafile"],
    ["bmp", "os2-bitmap"],
    ["ico", "os2-bitmap"],
    ["fnt", "os2-font"],
    ["rsrc", "resource-fork"],
  ])("knows a .%s file as %s", async (extension, format) => {
    expect((await open(sample(extension))).format).toMatch(format);
  });

  test("throws DecodeError for what yields no picture", async () => {
    await expect(open(zeros(2000))).rejects.toBeInstanceOf(DecodeError);
  });

  test("gives pictures that describe and draw themselves", async () => {
    const [picture] = (await open(sample("gx"))).pictures;
    expect(await describePicture(picture)).toMatchObject({ width: 480, height: 300, fonts: ["Times", "Helvetica"] });
    const drawing = await picture.draw();
    expect(structuredClone(drawing.scene)).toEqual(drawing.scene);
    const { image } = await rasterise(drawing, { area: { left: 2, top: 2, right: 3, bottom: 3 } });
    expect([...image.data]).toEqual([0x16, 0x26, 0x3f, 255]);
  });
});

describe("convert", () => {
  test("reports bad input, and throws only for wrong options", async () => {
    expect(await convert(bytes())).toMatchObject({
      status: "failed",
      outputs: [],
      diagnostics: [{ code: "unrecognised" }],
    });
    await expect(convert(sample("bmp"), { scale: 2, width: 10 })).rejects.toThrow(TypeError);
  });

  test("takes a PNG only for a legacy target", async () => {
    const png = (await convertScene(box(2))).outputs[0].bytes;
    expect((await convert(png, { to: "svg" })).status).toBe("failed");
    expect((await convert(png, { to: "bmp" })).status).toBe("ok");
  });
});

describe("convertScene", () => {
  test("draws a scene on white", async () => {
    const { outputs } = await convertScene(box(2), { to: "ppm" });
    expect(outputs[0].bytes).toEqual(bytes("P6\n2 1\n255\n", [255, 0, 0], [255, 255, 255]));
  });

  test("gives an output for each scene, or pages where the format has them", async () => {
    const scenes = [box(20), box(30)];
    expect((await convertScene(scenes)).outputs).toMatchObject([
      { label: "1", width: 20 },
      { label: "2", width: 30 },
    ]);
    const { outputs } = await convertScene(scenes, { to: "gx" });
    expect((await open(outputs[0].bytes)).pictures).toHaveLength(2);
  });
});

test("ids become distinct labels that cannot leave a folder", () => {
  expect(fileNameLabels(["../a", "..\\A", "", "-128", "é\x1b"])).toEqual(["_a", "_A-2", "_", "-128", "é_"]);
});
