import { readFileSync } from "node:fs";
import { SceneBuilder } from "@paleopix/scene";
import { be16, be32, bytes, corpusPath, lacksCorpus } from "@paleopix/testing";
import { forkOfType, hfs, record } from "@paleopix/testing/mac";
import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { cardNames, choose, download, holdBack, openCard, pairsIn, pixelAt, press, settle, sides } from "./actions.js";
import { BLUE, example, file, foreColor, halves, paintRect, pict, RED, SQUARES, textIn, textOf } from "./files.js";
import { written } from "./files.js";
import { lacksChromium, useSite } from "./site.js";

const TRUETYPE = readFileSync(
  new URL("../../../packages/fonts/node_modules/dejavu-fonts-ttf/ttf/DejaVuSerif-Bold.ttf", import.meta.url),
);
const SUITCASE = forkOfType("sfnt", [TRUETYPE]);

const words = (text: string, family: string) => new SceneBuilder(200, 40).text(text, 4, 20, { family }).build();

const canvasImage = (page: Page): Promise<string> =>
  page.locator("canvas").evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());

describe.skipIf(lacksChromium())("a picture's text, details and records", () => {
  const visit = useSite();

  test.each([
    ["font", file("Serif.ttf", TRUETYPE)],
    ["suitcase", file("Serif.suit", SUITCASE)],
    ["System disk", file("System.dsk", hfs([{ path: "System Folder:Fonts:Serif", resource: SUITCASE, type: "FFIL" }]))],
  ])("a %s redraws the text of the picture in view", async (_, fonts) => {
    const { page } = await visit();
    await choose(page, file("note.pict", pict(200, 40, textIn("DejaVu Serif ", "Quarry survey"))));
    expect(await page.locator("#problems").innerText()).toContain("is replaced by");
    const before = await canvasImage(page);
    await choose(page, fonts);
    expect(await page.locator("#problems").innerText()).not.toContain("is replaced by");
    expect(await canvasImage(page)).not.toBe(before);
    await press(page, "Back to all pictures");
    expect(await cardNames(page)).toEqual(["note.pict"]);
    expect(await page.locator("#fonts").textContent()).toContain("DejaVu Serif");
  });

  test("choosing the script mends garbled text, also in downloads", async () => {
    const { page } = await visit();
    // "Привет!" in Mac Cyrillic.
    const greeting = bytes(be16(0x0028, 20, 4), 7, [0x8f, 0xf0, 0xe8, 0xe2, 0xe5, 0xf2, 0x21]);
    await choose(page, file("greeting.pict", pict(200, 40, greeting)));
    const before = await canvasImage(page);
    await page.getByLabel("Script").selectOption("Cyrillic");
    await settle(page);
    expect(await canvasImage(page)).not.toBe(before);
    const svg = textOf((await download(page, "Download SVG")).bytes);
    expect(svg.replace(/<[^>]*>/g, "")).toContain("Привет!");
  });

  test("a print file has one row for its fonts and one for its paper, and a font has none for fonts", async () => {
    const { page } = await visit();
    await choose(page, await written("gx", words("One", "Times"), words("Two", "Times")));
    await openCard(page, "Page 1");
    const terms = await page.locator("#facts dt").allTextContents();
    expect(terms.filter((term) => /^(Fonts|Paper)/.test(term))).toEqual(["Fonts", "Paper"]);
    expect((await pairsIn(page, "#facts")).Fonts).toMatch(/^Times/);
    await choose(page, example("sample.fnt"));
    expect(await pairsIn(page, "#facts")).toMatchObject({ Family: "Pebble" });
    expect(await pairsIn(page, "#facts")).not.toHaveProperty("Fonts");
  });

  test("the data of a Mac file is not called by its internal name", async () => {
    const { page } = await visit();
    const data = SQUARES.buffer;
    const fork = example("sample.rsrc").buffer;
    const entries = be32(1, 50, data.length, 2, 50 + data.length, fork.length);
    const header = record(50, { 0: be32(0x00051600, 0x00020000), 24: [be16(2), entries] });
    await choose(page, file("Both", Buffer.concat([header, data, fork])));
    expect(await cardNames(page)).toEqual(["Data fork", "Beds · No. 128", "Compass · No. 129"]);
    await openCard(page, "Data fork");
    expect(await page.content()).not.toContain("datafork");
    expect((await download(page, "Download PNG")).name).toBe("Both-Data_fork.png");
  });

  test("the list, Previous, Next and the marked thumbnail agree", async () => {
    const { page } = await visit();
    await choose(page, await written("gx", ...Array.from({ length: 6 }, () => halves(64, 48))));
    await openCard(page, "Page 1");
    const list = page.getByLabel("Picture in this file");
    const marked = page.locator(".card[aria-current] .name");
    await list.selectOption({ index: 4 });
    expect(await marked.innerText()).toBe("Page 5");
    await press(page, "Next picture");
    expect([await marked.innerText(), await list.inputValue()]).toEqual(["Page 6", expect.stringMatching(/^Page 6/)]);
  });

  test.skipIf(lacksCorpus())("the fonts of a real font file are listed with their sizes", async () => {
    const { page } = await visit();
    await page.locator("#files").setInputFiles(corpusPath("os2-font", "monobit", "warpsans.fon"));
    await settle(page);
    await page.locator("button.card").first().click();
    const options = await page.locator("#versions option").allTextContents();
    expect(options[4]).toMatch(/^WarpSans.* \d+ pt/);
    await page.locator("#versions").selectOption({ index: 4 });
    await press(page, "Next picture");
    expect(await page.locator("#versions").inputValue()).toBe(options[5]);
  });

  test("a record is shown from its top", async () => {
    const { page } = await visit();
    const comment = bytes(be16(0x00a1, 100, 400), "long".repeat(100));
    await choose(page, file("comments", pict(64, 48, comment, comment)));
    await press(page, "Records", "Previous record");
    const pane = page.locator("#record");
    expect(await pane.evaluate((box) => (box.scrollTo(0, 200), box.scrollTop))).toBe(200);
    await press(page, "Previous record");
    expect(await pane.evaluate((box) => box.scrollTop)).toBe(0);
  });

  test("a metafile's string is shown as text", async () => {
    const { page } = await visit();
    await choose(page, await written("met", words("Café on the old harbour road", "Helvetica")));
    await press(page, "Records");
    const texts: (string | undefined)[] = [];
    for (let left = Number(await page.getByRole("slider").inputValue()); left > 1 && !texts.at(-1); left--) {
      await press(page, "Previous record");
      texts.push((await pairsIn(page, "#record")).text);
    }
    expect(texts.at(-1)).toBe("“Café on the old harbour road”");
  });

  test("a cut print file lists no directory", async () => {
    const { page } = await visit();
    const whole = (await written("gx", halves(64, 48), halves(64, 48))).buffer;
    await choose(page, file("cut.gx", whole.subarray(0, whole.readUInt32BE(4) - 10)));
    await page.locator("button.card").last().click();
    await press(page, "Records");
    const names = await page.locator("#records [role=option]").allTextContents();
    expect(names.length).toBeGreaterThan(2);
    expect(names.join()).not.toContain("pageDirectory");
  });

  test("a coarse whole picture fills the stage until it is drawn again", async () => {
    const { page } = await visit();
    const wide = pict(
      640,
      480,
      foreColor(RED),
      paintRect(0, 0, 480, 320),
      foreColor(BLUE),
      paintRect(0, 320, 480, 640),
    );
    await choose(page, file("wide", wide));
    await press(page, ...Array<string>(5).fill("Zoom in"));
    await press(page, "Smooth");
    await holdBack(page, "frame");
    await page.locator("#zoom-fit").click();
    expect([await sides(page), await pixelAt(page, 0.02, 0.98)]).toEqual([[RED, BLUE], RED]);
  });
});
