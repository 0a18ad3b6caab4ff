import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { boundsOf, SceneBuilder } from "@paleopix/scene";
import { containsRect, rectOfSize } from "@paleopix/scene/geometry";
import { leavesOf } from "@paleopix/scene/target";
import { lacksCorpus, lacksProgram, runProgram, temporaryFolder } from "@paleopix/testing";
import { describe, expect, it } from "vitest";
import { type Picture, rasterise } from "../src/index.js";
import { SCENES } from "./vector-scenes.js";
import {
  distance,
  DRAWING_FILES,
  drawingsOf,
  exported,
  pictureOfScene,
  viewingSize,
  viewPdf,
  viewSvg,
} from "./viewers.js";

const printed = (program: string, args: string[], input: Uint8Array): string =>
  new TextDecoder().decode(runProgram(program, args, input));

/** Returns the PDF. `limit` is for the worst block of 32 by 32 pixels. */
async function expectCloseInViewers(picture: Picture, limit: number): Promise<Uint8Array> {
  const drawing = await picture.draw();
  const size = viewingSize(drawing.scene);
  const { image } = await rasterise(drawing, size);
  const svg = await exported(picture, { to: "svg", width: size.width });
  const pdf = await exported(picture, { to: "pdf", width: size.width });
  for (const [name, seen] of Object.entries({ svg: await viewSvg(svg, size), pdf: await viewPdf(pdf, size) })) {
    const { worst, share } = distance(image, seen);
    expect.soft(worst, `${name}: worst block`).toBeLessThan(limit);
    expect.soft(share, `${name}: share of the ink`).toBeLessThan(0.2);
  }
  return pdf;
}

describe.skipIf(lacksProgram("rsvg-convert", "pdftoppm", "pdftotext", "qpdf"))("in other viewers", () => {
  it.each(SCENES)("SVG and PDF look like our pixels: %s", async (_, scene) => {
    const path = join(temporaryFolder(), "scene.pdf");
    writeFileSync(path, await expectCloseInViewers(pictureOfScene(scene), 16));
    expect(printed("qpdf", ["--check", path], new Uint8Array(0))).toContain("No syntax or stream encoding errors");
  });

  it.skipIf(lacksCorpus()).each(DRAWING_FILES)(
    "so do those of %s/%s, whose labels can be found",
    async (folder, file) => {
      for (const picture of await drawingsOf(folder, file)) {
        const pdf = await expectCloseInViewers(picture, 40);
        const found = printed("pdftotext", ["-raw", "-", "-"], pdf).replace(/\s/g, "");
        expect((await labelsOf(picture)).filter((word) => !found.includes(word))).toEqual([]);
      }
    },
  );
});

/** The words of the text that lies wholly on the page. */
async function labelsOf(picture: Picture): Promise<string[]> {
  const { scene, fonts } = await picture.draw();
  const page = rectOfSize(scene.width, scene.height);
  return leavesOf(scene.children).flatMap(({ node, transform }) =>
    "text" in node && containsRect(page, boundsOf([node], transform, fonts))
      ? (node.text.match(/\p{L}{2,}/gu) ?? [])
      : [],
  );
}

describe("fonts in PDF", () => {
  const page = new SceneBuilder(300, 60).text("Größe", 5, 20).text("Σύνολο 日本語", 5, 50, { family: "Times" });
  const picture = pictureOfScene(page.build());

  it.skipIf(lacksProgram("pdffonts", "pdftotext"))("are embedded subsets that map back to Unicode", async () => {
    const pdf = await exported(picture, { to: "pdf" });
    const rows = printed("pdffonts", ["-"], pdf).trim().split("\n").slice(2);
    expect(rows.length).toBeGreaterThanOrEqual(3);
    for (const row of rows) expect(row).toMatch(/^[A-Z]{6}\+.* yes +yes +yes /);
    expect(pdf.length).toBeLessThan(20_000);
    expect(printed("pdftotext", ["-", "-"], pdf).split(/\s+/).filter(Boolean)).toEqual(["Größe", "Σύνολο", "日本語"]);
  });

  it.each(["svg", "pdf", "pict"] as const)("a %s file has the same bytes whatever was drawn before", async (to) => {
    const first = await exported(picture, { to });
    await exported(pictureOfScene(new SceneBuilder(50, 50).text("Жук 東京", 5, 20).build()), { to });
    expect(await exported(picture, { to })).toEqual(first);
  });
});
