import { readFileSync } from "node:fs";
import { createCanvas } from "@napi-rs/canvas";
import { SceneBuilder } from "@paleopix/scene";
import { describe, expect, test } from "vitest";
import { convert, convertScene, DecodeError, drawOnCanvas, exportPictures, open, repair } from "../src/index.js";

const scene = new SceneBuilder(4, 2).rect(0, 0, 2, 2, { fill: "blue" }).build();
const pict = (await convertScene(scene, { to: "pict" })).outputs[0].bytes;
const pixelAt = (canvas: ReturnType<typeof createCanvas>, x: number) => [
  ...canvas.getContext("2d").getImageData(x, 0, 1, 1).data,
];

test("a buffer, a view and a Blob convert alike", async () => {
  const padded = Uint8Array.of(9, ...pict, 9);
  const expected = await convert(pict);
  expect(expected.status).toBe("ok");
  for (const input of [pict.buffer, new DataView(padded.buffer, 1, pict.length), new Blob([pict])]) {
    expect(await convert(input)).toEqual(expected);
    expect((await open(input)).format).toBe("pict");
    expect((await repair(input)).status).toBe("failed");
  }
  await expect(convert("map.pict" as never)).rejects.toThrow(/ArrayBuffer/);
});

test.each([
  [{ look: "smoth" }, /look must be one of exact, smooth; not "smoth"/],
  [{ to: "jpgg" }, /to must be one of png, svg, pdf, jpeg/],
  [{ pictVersion: 3 }, /pictVersion must be one of 1, 2/],
  [{ script: "klingon" }, /script must be one of roman/],
  [{ limits: { maxPixel: 5 } }, /limits must be one of maxInputBytes, maxPixels/],
  [{ background: "#ff00f" }, /background must be/],
  [{ width: -1 }, /width must be a positive number/],
])("%j is refused, even for a file with no picture", async (options, message) => {
  await expect(convert(new Uint8Array(), options as never)).rejects.toThrow(message);
});

describe("drawOnCanvas", () => {
  test("sizes the canvas, and lays the picture on a CSS colour", async () => {
    const canvas = createCanvas(1, 1);
    const result = await drawOnCanvas(canvas, pict, { scale: 2, background: "#ff0000" });
    expect(result).toEqual({ status: "ok", naturalWidth: 4, naturalHeight: 2, diagnostics: [] });
    expect([canvas.width, canvas.height]).toEqual([8, 4]);
    expect([...pixelAt(canvas, 3), ...pixelAt(canvas, 4)]).toEqual([0, 0, 255, 255, 255, 0, 0, 255]);
  });

  test("says when the picture is partial, and throws when there is none", async () => {
    const canvas = createCanvas(1, 1);
    await expect(drawOnCanvas(canvas, new Uint8Array(9))).rejects.toThrow(DecodeError);
    expect(canvas.width).toBe(1);
    expect((await drawOnCanvas(canvas, pict.subarray(0, -4))).status).toBe("partial");
  });
});

describe("a signal", () => {
  test("that is raised already stops every call", async () => {
    const options = { signal: AbortSignal.abort(new Error("enough")) };
    for (const call of [convert, open, repair]) await expect(call(pict, options)).rejects.toThrow("enough");
    await expect(convertScene(scene, options)).rejects.toThrow("enough");
    await expect(drawOnCanvas(createCanvas(1, 1), pict, options)).rejects.toThrow("enough");
  });

  test("stops an output between two chunks", async () => {
    const { pictures } = await open(readFileSync(new URL("../../../examples/sample.bmp", import.meta.url)));
    const controller = new AbortController();
    const { chunks } = await exportPictures(pictures, { signal: controller.signal });
    let count = 0;
    const read = async () => {
      for await (const chunk of chunks) {
        count += Math.sign(chunk.length);
        controller.abort(new Error("enough"));
      }
    };
    await expect(read()).rejects.toThrow("enough");
    expect(count).toBe(1);
  });
});
