import { hasLoss } from "@paleopix/bytes";
import { BLACK, SceneBuilder, type SceneNode, solid } from "@paleopix/scene";
import { translation } from "@paleopix/scene/geometry";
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

describe("png where Skia cannot load", () => {
  async function problemsOf(node: SceneNode) {
    const scene = new SceneBuilder(80, 30).add(node).build();
    const result = await exportPictures([pictureOfScene(scene)], { to: "png" });
    for await (const chunk of result.chunks) expect(chunk.length).toBeGreaterThan(0);
    return result.diagnostics.filter(({ severity }) => severity === "loss");
  }
  const text = { kind: "text", text: "Plain", transform: translation(5, 20), paint: solid(BLACK) } as const;

  it("loses nothing of plain text", async () => {
    expect(await problemsOf({ ...text, font: { family: "Geneva", size: 12 } })).toEqual([]);
  });

  it("says that huge text is left out, and why", async () => {
    const [first] = await problemsOf({ ...text, font: { family: "Geneva", size: 200 } });
    expect(first.message).toContain("@napi-rs/canvas");
  });
});
