import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { convert, OUTPUT_FORMATS, type OutputFormat } from "@paleopix/convert";
import { lacksProgram, runProgram, temporaryFolder } from "@paleopix/testing";
import { convertIndexedToRgb, decode } from "fast-png";
import { unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import {
  button,
  choose,
  download,
  downloadZip,
  eventually,
  focused,
  holdBack,
  notices,
  openCard,
  press,
  settle,
  type,
} from "./actions.js";
import {
  BLUE,
  CLEAR,
  CUT_SQUARES,
  example,
  file,
  halves,
  NOTES,
  RED,
  SQUARES,
  textOf,
  WHITE,
  written,
} from "./files.js";
import { BARE_SQUARES, folderOf, thesis, withUnknownCodec } from "./files.js";
import { lacksChromium, useSite } from "./site.js";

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
      await page.getByLabel("Also other sizes and previews (1)").check();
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
        "halves/1.png",
        "halves/2.png",
        "problems.txt",
        "report.html",
        "squares.bmp.png",
        "squares.pict-2.png",
        "squares.pict.png",
      ]);
      expect(readPng(member("squares.pict.png"))).toEqual(SQUARES_ON_WHITE);
      expect(readPng(member("halves/1.png"))).toEqual([16, 16, RED, BLUE, BLUE]);
      expect(textOf(member("problems.txt"))).toMatch(
        /^cut\.pict: [^]*\nnotes\.txt: Left out\. The file is in no format/,
      );
      expect(await page.getByRole("status").innerText()).toContain("problems.txt");
    },
  );

  test("every format is offered, and a download has the library's bytes", async () => {
    const { page } = await visit();
    await choose(page, SQUARES);
    const offered = await page.locator("#to option").evaluateAll((all: HTMLOptionElement[]) => all.map((o) => o.value));
    expect(offered.sort()).toEqual(Object.keys(OUTPUT_FORMATS).sort());
    // The browser encodes JPEG and WebP itself, and only a font can become BDF.
    const starts: Partial<Record<OutputFormat, RegExp>> = { jpeg: /^\xff\xd8/, webp: /^RIFF....WEBP/s };
    for (const to of ["svg", "pict", "gx", "bpicture", "met", "bmp", "ico", "ppm", "jpeg", "webp"] as const) {
      await press(page, "More formats and sizes");
      await page.getByLabel("Save as").selectOption(to);
      const { name, bytes } = await download(page, "Download");
      expect(name).toBe(`squares.${OUTPUT_FORMATS[to].extensions[0]}`);
      if (starts[to]) expect(Buffer.from(bytes).toString("latin1")).toMatch(starts[to]);
      else {
        const { outputs } = await convert(SQUARES.buffer, { to, sourceName: "squares.pict" });
        expect(Buffer.from(bytes).equals(outputs[0].bytes), to).toBe(true);
      }
      await page.locator("#notices").evaluate((box) => box.querySelector("button")?.click());
    }
  });

  test("TIFF and PDF/A are written", async () => {
    const { page } = await visit();
    await choose(page, SQUARES);
    await press(page, "More formats and sizes");
    await page.getByLabel("Save as").selectOption("TIFF");
    expect(textOf((await download(page, "Download")).bytes)).toMatch(/^(II\*|MM.\*)/s);
    await press(page, "More formats and sizes");
    await page.getByLabel("Save as").selectOption("PDF");
    await page.getByLabel("PDF/A").check();
    expect(textOf((await download(page, "Download")).bytes)).toContain("pdfaid:part");
  });

  test("a download can have a resolution or a size", async () => {
    const { page } = await visit();
    await choose(page, SQUARES);
    await press(page, "More formats and sizes");
    await page.getByLabel("Size", { exact: true }).selectOption("Resolution");
    await page.getByLabel("Dots an inch").fill("144");
    expect(readPng((await download(page, "Download")).bytes)).toEqual([128, 96, RED, BLUE, WHITE]);
    await press(page, "Download all");
    await page.getByLabel("Size", { exact: true }).selectOption("Width");
    await page.getByLabel("Pixels", { exact: true }).fill("320");
    expect(readPng((await downloadZip(page))["squares.png"])).toEqual([320, 240, RED, BLUE, WHITE]);
  });

  test("a zip keeps folders and resource names, and its report links to them", async () => {
    const { page } = await visit();
    await page.locator("#folder").setInputFiles(folderOf({ "maps/Atlas.rsrc": example("sample.rsrc").buffer }));
    await settle(page);
    await press(page, "Download all");
    const entries = await downloadZip(page);
    expect(Object.keys(entries)).toEqual([
      "disk/maps/Atlas/128 Beds.png",
      "disk/maps/Atlas/129 Compass.png",
      "report.html",
    ]);
    expect(textOf(entries["report.html"])).toMatch(/href="[./]*disk\/maps\/Atlas\/129%20Compass\.png"/);
  });

  test.skipIf(lacksProgram("env", "unzip"))("accented names survive unzip", async () => {
    const { page } = await visit();
    await choose(page, file("Côte d’été.pict", SQUARES.buffer));
    await press(page, "Download all");
    const folder = temporaryFolder();
    writeFileSync(join(folder, "all.zip"), (await download(page, "Download zip")).bytes);
    runProgram("env", ["LC_ALL=C.UTF-8", "unzip", join(folder, "all.zip"), "-d", folder]);
    expect(readdirSync(folder).map((name) => name.normalize())).toContain("Côte d’été.png");
  });

  test("a zip has the gallery's count, or says why not", async () => {
    const { page } = await visit();
    await choose(page, await written("ico", halves(16, 16), halves(32, 32)), SQUARES);
    await press(page, "Download all");
    expect(await page.locator("#download-note").innerText()).toContain("will hold 2 pictures");
    expect(Object.keys(await downloadZip(page))).toEqual(["halves.png", "squares.png", "report.html"]);
    await press(page, "Dismiss", "Download all");
    await page.getByLabel("Also other sizes").check();
    expect(await page.locator("#download-note").innerText()).toContain("will hold 3 pictures");
    await downloadZip(page);
    expect(await notices(page)).toEqual([
      "Downloaded paleopix-png.zip, with 3 pictures (other sizes and previews: 1).",
    ]);
  });

  test("a picture downloads during a zip, outlives the zip's Cancel, and leaves its warning", async () => {
    const { page } = await visit();
    await choose(page, CUT_SQUARES, SQUARES);
    await openCard(page, "squares.pict");
    const releaseZip = await holdBack(page, "zip");
    await press(page, "Download all", "Download zip");
    expect((await download(page, "Download PNG")).name).toBe("squares.png");

    const releasePicture = await holdBack(page, "save");
    await press(page, "Download SVG");
    await page.locator(".notice", { hasText: "Making the zip" }).getByRole("button", { name: "Cancel" }).click();
    const [saved] = await Promise.all([page.waitForEvent("download"), releasePicture()]);
    expect(saved.suggestedFilename()).toBe("squares.svg");

    await releaseZip();
    await press(page, "Download all");
    await downloadZip(page);
    await download(page, "Download PNG");
    expect(await notices(page)).toContainEqual(expect.stringContaining("problems.txt in it lists"));
  });

  test("the zip's Cancel has the focus, and Esc cancels it from anywhere in the gallery", async () => {
    const { page } = await visit();
    await choose(page, CUT_SQUARES, SQUARES);
    await holdBack(page, "zip");
    await press(page, "Download all", "Download zip");
    expect(await focused(page)).toBe("Cancel");
    await page.locator("button.card").first().focus();
    await type(page, "Escape");
    expect(await notices(page)).not.toContain("Making the zip…");
  });

  test("a double click downloads once", async () => {
    const { page } = await visit();
    await choose(page, SQUARES);
    const names: string[] = [];
    page.on("download", (saved) => names.push(saved.suggestedFilename()));
    await download(page, "Download PNG");
    // The second click of a pair, coming after the first has been served.
    await button(page, "Download PNG").dispatchEvent("click", { detail: 2 });
    expect(await notices(page)).not.toContain("Making the PNG…");
    const release = await holdBack(page, "save");
    await button(page, "Download SVG").dblclick();
    await press(page, "Download SVG");
    expect((await notices(page)).filter((notice) => notice.startsWith("Making"))).toEqual(["Making the SVG…"]);
    await release();
    await eventually(() => names).toEqual(["squares.png", "squares.svg"]);
  });

  test("an image that cannot be drawn is offered as it is stored", async () => {
    const { page } = await visit();
    await choose(page, withUnknownCodec("the codec's own data"));
    const entries = unzipSync((await download(page, "Download it as it is stored")).bytes);
    expect(Object.values(entries).map(textOf)).toEqual([expect.stringContaining("the codec's own data")]);
  });

  test("an old document is repaired", async () => {
    const { page } = await visit();
    await choose(page, thesis(BARE_SQUARES));
    const { name, bytes } = await download(page, "Download repaired document");
    const png = Buffer.from(/\\pngblip.*?(89504e47[\da-f\s]+)/is.exec(textOf(bytes))![1].replace(/\s/g, ""), "hex");
    expect([name, readPng(png).slice(2)]).toEqual(["thesis-repaired.rtf", [RED, BLUE, CLEAR]]);
    expect(textOf(bytes)).toContain("Figures:");
    expect(await notices(page)).toEqual(["Downloaded thesis-repaired.rtf, with 1 of 1 picture replaced."]);
  });
});
