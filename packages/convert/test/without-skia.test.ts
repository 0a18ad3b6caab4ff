import { hasLoss } from "@paleopix/bytes";
import { afterAll, describe, expect, it, vi } from "vitest";
import { SCENES } from "./vector-scenes.js";

vi.resetModules();
vi.doMock("@napi-rs/canvas", () => {
  throw new Error("no binary for this platform");
});
const { exportPictures } = await import("../src/index.js");
const { pictureOfScene } = await import("./viewers.js");

// Test files share their modules.
afterAll(() => {
  vi.doUnmock("@napi-rs/canvas");
  vi.resetModules();
});

describe.each(["svg", "pdf", "pict"] as const)("%s where Skia cannot load", (to) => {
  async function write(name: string) {
    const result = await exportPictures([pictureOfScene(new Map(SCENES).get(name)!)], { to });
    let length = 0;
    for await (const chunk of result.chunks) length += chunk.length;
    expect(length).toBeGreaterThan(300);
    return result.diagnostics;
  }

  it.each(["strokes", "text", "gradients", "invert"])("loses nothing of %s", async (name) => {
    expect(hasLoss(await write(name))).toBe(false);
  });

  it("approximates a blend that it lacks, and reports that once", async () => {
    const losses = (await write("xor")).filter(({ severity }) => severity === "loss");
    expect(losses).toMatchObject([{ code: "approximated", message: expect.stringContaining('"xor"') as string }]);
  });
});
