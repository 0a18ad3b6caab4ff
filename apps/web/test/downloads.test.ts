import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { lacksProgram, runProgram, temporaryFolder } from "@paleopix/testing";
import { convertIndexedToRgb, decode } from "fast-png";
import { describe, expect, test } from "vitest";
import { choose, download, openCard, press } from "./actions.js";
import { BLUE, CLEAR, CUT_SQUARES, example, file, halves, NOTES, RED, SQUARES, WHITE, written } from "./files.js";
import { lacksChromium, useSite } from "./site.js";

const textOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

/** The size of a PNG, and its colours in the upper left, in the upper right and at the foot. */
function readPng(bytes: Uint8Array): unknown[] {
  const png = decode(bytes);
  const { width, height } = png;
  const data = png.palette ? convertIndexedToRgb(png) : png.data;
  const channels = data.length / (width * height);
  const at = (across: number, down: number): number[] => {
    const start = (Math.floor(down * height) * width + Math.floor(across * width)) * channels;
    return [...data.subarray(start, start + channels), 255].slice(0, 4);
  };
  return [width, height, at(0.25, 0.25), at(0.75, 0.25), at(0.5, 0.9)];
}

const SQUARES_ON_WHITE = [64, 48, RED, BLUE, WHITE];

describe.skipIf(lacksChromium())("downloads", () => {
  const visit = useSite();

  test("a PNG has the whole picture, on the chosen background", async () => {
    const { page } = await visit();
    await choose(page, SQUARES);
    await press(page, "Zoom in", "Records", "Previous record", "Previous record");
    const { name, bytes } = await download(page, "Download PNG");
    expect([name, readPng(bytes)]).toEqual(["squares.png", SQUARES_ON_WHITE]);
    await press(page, "Transparent");
    expect(readPng((await download(page, "Download PNG")).bytes)).toEqual([64, 48, RED, BLUE, CLEAR]);
  });

  test("the download of a damaged picture says that it is incomplete", async () => {
    const { page } = await visit();
    await choose(page, CUT_SQUARES);
    expect(readPng((await download(page, "Download PNG")).bytes)).toEqual([64, 48, RED, WHITE, WHITE]);
    expect(await page.getByRole("status").innerText()).toContain("Downloaded cut.png, but it is incomplete.");
  });

  test.skipIf(lacksProgram("rsvg-convert"))("an SVG is drawn by librsvg", async () => {
    const { page } = await visit();
    await choose(page, SQUARES);
    const { name, bytes } = await download(page, "Download SVG");
    const png = runProgram("rsvg-convert", ["--width=64", "--height=48"], bytes);
    expect([name, readPng(png)]).toEqual(["squares.svg", SQUARES_ON_WHITE]);
  });

  test.skipIf(lacksProgram("pdftoppm", "pdftotext"))("a PDF is drawn and searched by Poppler", async () => {
    const { page } = await visit();
    await choose(page, SQUARES);
    const { name, bytes } = await download(page, "Download PDF");
    expect([name, readPng(runProgram("pdftoppm", ["-png", "-r", "72"], bytes))]).toEqual([
      "squares.pdf",
      SQUARES_ON_WHITE,
    ]);

    await choose(page, example("sample.rsrc"));
    await openCard(page, "Beds");
    const pages = textOf(runProgram("pdftotext", ["-", "-"], (await download(page, "PDF of all 2")).bytes)).split("\f");
    expect(pages).toEqual(["", expect.stringContaining("Quarry survey"), ""]);
  });

  test.skipIf(lacksProgram("unzip"))(
    "a zip has every picture under a name of its own, and lists problems",
    async () => {
      const { page } = await visit();
      const icon = await written("ico", halves(16, 16), halves(32, 32));
      const bitmap = file("squares.bmp", (await written("bmp", halves(8, 8))).buffer);
      await choose(page, CUT_SQUARES, icon, NOTES, bitmap, SQUARES, SQUARES, file("..\\up", SQUARES.buffer));
      await press(page, "Download all");
      const path = join(temporaryFolder(), "all.zip");
      writeFileSync(path, (await download(page, "Download zip")).bytes);
      const member = (name: string): Uint8Array => runProgram("unzip", ["-p", path, name]);

      expect(
        textOf(runProgram("unzip", ["-Z1", path]))
          .trim()
          .split("\n")
          .sort(),
      ).toEqual([
        ".._up.png",
        "cut.png",
        "halves-1.png",
        "halves-2.png",
        "problems.txt",
        "squares.bmp.png",
        "squares.pict-2.png",
        "squares.pict.png",
      ]);
      expect(readPng(member("squares.pict.png"))).toEqual(SQUARES_ON_WHITE);
      expect(readPng(member("halves-1.png"))).toEqual([16, 16, RED, BLUE, BLUE]);
      expect(textOf(member("problems.txt"))).toMatch(
        /^cut\.pict: [^]*\nnotes\.txt: Left out\. The file is in no format/,
      );
      expect(await page.getByRole("status").innerText()).toContain("problems.txt");
    },
  );
});
