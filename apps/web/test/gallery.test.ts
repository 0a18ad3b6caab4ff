import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { corpusPath, lacksCorpus, temporaryFolder, zeros } from "@paleopix/testing";
import { forkOfType, hfs, stuffIt } from "@paleopix/testing/mac";
import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { button, cardNames, choose, downloadZip, eventually, focused, holdBack, openCard } from "./actions.js";
import { press, settle, sides, summary, type } from "./actions.js";
import { BARE_SQUARES, BLUE, CUT_SQUARES, example, file, folderOf, halves, NOTES, paintRect, pict } from "./files.js";
import { RED, SQUARES, textOf, written } from "./files.js";
import { lacksChromium, useSite } from "./site.js";

const MAC_FILES = [
  { path: "Maps:Coast", data: SQUARES.buffer, type: "PICT" },
  { path: "Maps:Old:Harbour", data: SQUARES.buffer, type: "PICT" },
  { path: "Portrait", data: SQUARES.buffer, type: "PICT" },
];

const enter = (page: Page, name: string): Promise<void> => page.locator("#folders button", { hasText: name }).click();

describe.skipIf(lacksChromium())("the gallery", () => {
  const visit = useSite();

  test("an archive is browsed by folder", async () => {
    const { page } = await visit();
    await choose(page, file("art.sit", stuffIt(MAC_FILES)));
    expect(await cardNames(page)).toEqual(["Coast", "Harbour", "Portrait"]);
    await enter(page, "Maps");
    expect(await cardNames(page)).toEqual(["Coast", "Harbour"]);
    await enter(page, "Old");
    expect(await cardNames(page)).toEqual(["Harbour"]);
    await enter(page, "All");
    expect(await cardNames(page)).toHaveLength(3);
  });

  test("an archive with no picture says so, and has not failed", async () => {
    const { page } = await visit();
    await choose(page, file("words.sit", stuffIt([{ path: "Notes", data: NOTES.buffer }])));
    expect(await summary(page)).toBe("0 pictures in 1 file");
    expect(await page.locator(".card").innerText()).toMatch(
      /^This StuffIt archive holds no picture[^]*No picture in it$/,
    );
  });

  // No browser can read a file of this size into one array, so it opens only if it is read by range.
  test("a disk image of 5 GB is read by range", async () => {
    const path = join(temporaryFolder(), "large.dsk");
    writeFileSync(path, hfs(MAC_FILES));
    truncateSync(path, 5 * 2 ** 30);
    const { page } = await visit();
    await page.locator("#files").setInputFiles(path);
    await settle(page);
    expect(await summary(page)).toBe("3 pictures in 1 file");
    await enter(page, "Maps");
    await openCard(page, "Harbour");
    expect(await sides(page)).toEqual([RED, BLUE]);
  });

  test("a container's problem has a card of its own, and a picture's marks only that picture", async () => {
    const { page } = await visit();
    const fork = forkOfType("PICT", [CUT_SQUARES.buffer.subarray(512), BARE_SQUARES, zeros(40)]);
    await choose(page, file("Scrapbook", fork));
    expect(await summary(page)).toBe("2 pictures in 1 file · 1 incomplete · 1 file with problems");
    expect(await page.locator(".card").allInnerTexts()).toEqual([
      expect.stringMatching(/130: this should be a PICT[^]*The file has problems/),
      expect.stringMatching(/Incomplete[^]*at byte \d+[^]*No\. 128/),
      expect.stringMatching(/^No\. 129/),
    ]);
    await press(page, "Read more");
    expect(await page.getByRole("dialog").innerText()).toContain("it is damaged or encrypted");
  });

  test.skipIf(lacksCorpus())("one bad slide of a real presentation marks one picture", async () => {
    const { page } = await visit();
    await page.locator("#files").setInputFiles(corpusPath("containers", "poi-paperfigures.ppt"));
    await settle(page);
    expect(await summary(page)).toMatch(/^16 pictures in 1 file · 1 incomplete/);
    expect(await page.locator("button.card").first().innerText()).toContain("Incomplete");
  });

  test("in a folder, a file that is named as a picture fails, and is in problems.txt", async () => {
    const { page } = await visit();
    const files = { "zero.pict": zeros(0), "short.pict": SQUARES.buffer.subarray(0, 520), notes: NOTES.buffer };
    await page.locator("#folder").setInputFiles(folderOf({ ...files, "good.pict": SQUARES.buffer }));
    await settle(page);
    expect(await summary(page)).toBe("1 picture in 4 files · 2 could not be opened");
    expect(await page.locator("#skipped summary").innerText()).toBe("1 file with no picture");
    expect(await focused(page)).toBe("summary");
    await press(page, "Download all");
    expect(textOf((await downloadZip(page))["problems.txt"])).toMatch(
      /^disk\/short\.pict: Left out\. .*\ndisk\/zero\.pict: Left out\. The file is empty\.\n$/,
    );
  });

  test("cancelled files stay cancelled when another is added, and stay out of the zip", async () => {
    const { page } = await visit();
    const release = await holdBack(page, "next");
    await page.locator("#files").setInputFiles([file("a.pict", SQUARES.buffer), file("b.pict", SQUARES.buffer)]);
    await press(page, "Cancel");
    expect(await focused(page)).toBe("opening-resume");
    await release();
    await choose(page, SQUARES);
    expect(await page.locator("#opening-text").innerText()).toBe("Cancelled with 2 files to go");
    await press(page, "Download all");
    expect(await page.locator("#download-note").innerText()).toMatch(/leaves out .* 2 files/);
    expect(Object.keys(await downloadZip(page))).toEqual(["squares.png", "report.html"]);
  });

  test("the focus moves to the gallery when progress ends", async () => {
    const { page } = await visit();
    const release = await holdBack(page, "next");
    await page.locator("#files").setInputFiles([CUT_SQUARES, SQUARES]);
    await button(page, "Cancel").focus();
    await release();
    await settle(page);
    expect(await page.locator(".card:focus .name").innerText()).toBe("cut.pict");
  });

  test("pictures are found by name, status and format, and the counts lead to them", async () => {
    const { page } = await visit();
    const bitmap = file("Été.bmp", (await written("bmp", halves(8, 8))).buffer);
    await choose(page, CUT_SQUARES, bitmap, NOTES, example("sample.rsrc"));
    await page.getByRole("searchbox").fill("ete");
    expect(await cardNames(page)).toEqual(["Été.bmp"]);
    await page.getByRole("searchbox").fill("COMPASS");
    expect(await cardNames(page)).toEqual(["Compass · No. 129"]);
    await press(page, "1 incomplete");
    expect(await cardNames(page)).toEqual(["cut.pict"]);
    await press(page, "1 could not be opened");
    expect(await cardNames(page)).toEqual(["notes.txt"]);
    await press(page, "4 pictures in 4 files");
    await page.getByLabel("Format", { exact: true }).selectOption("Apple PICT");
    await page.getByLabel("Status").selectOption("Complete");
    expect(await cardNames(page)).toEqual(["Beds · No. 128", "Compass · No. 129"]);
    await press(page, "Download all");
    await page.getByLabel("Only the 2 pictures shown").check();
    expect(Object.keys(await downloadZip(page))).toEqual([
      "sample/128 Beds.png",
      "sample/129 Compass.png",
      "report.html",
    ]);
  });

  test("of 5,000 pictures, only those in sight have elements", { timeout: 1_200_000 }, async () => {
    const { page } = await visit();
    const sliver = pict(352, 1, paintRect(0, 0, 1, 9)).subarray(512);
    await page.locator("#files").setInputFiles(file("Many", forkOfType("PICT", Array(5000).fill(sliver))));
    await page.locator("#summary[aria-busy=false]").waitFor({ timeout: 0 });
    expect(await summary(page)).toBe("5,000 pictures in 1 file");
    await page.locator("button.card").first().focus();
    await type(page, "End");
    expect(await page.locator(".card:focus .name").innerText()).toBe("No. 5127");
    await page.locator("#gallery").evaluate((box) => box.scrollTo(0, box.scrollHeight / 2));
    await eventually(() => cardNames(page)).toContain("No. 2630");
    expect(await page.locator(".card").count()).toBeLessThan(80);
    expect(await page.locator(".card:focus").count()).toBe(1);
  });

  test("Back closes a picture, Forward opens it again, and Esc leaves no step behind", async () => {
    const { page } = await visit();
    await choose(page, CUT_SQUARES, SQUARES);
    await openCard(page, "cut.pict");
    await press(page, "Next picture");
    await type(page, "Escape");
    await eventually(() => page.evaluate(() => history.state as unknown)).toBe(null);
    await page.goForward();
    await button(page, "Fit").waitFor();
    expect(await page.locator("#title").innerText()).toBe("squares.pict");
    await page.goBack();
    await button(page, "Fit").waitFor({ state: "hidden" });
  });

  test("closing a picture while it is drawn leaves nothing busy", async () => {
    const { page } = await visit();
    await choose(page, CUT_SQUARES, SQUARES);
    await holdBack(page, "describe");
    await page.locator("button.card").first().click();
    await page.keyboard.press("Escape");
    expect(await page.locator("[aria-busy=true]").count()).toBe(0);
  });

  test("Clear and reload ask before they discard a batch", async () => {
    const { page } = await visit();
    await choose(page, CUT_SQUARES, SQUARES);
    await press(page, "Clear");
    expect(await page.getByRole("dialog").innerText()).toContain("Clear 2 pictures in 2 files?");
    await press(page, "Keep them");
    const asking = page.waitForEvent("dialog");
    await page.evaluate(() => void setTimeout(() => location.reload()));
    const question = await asking;
    expect(question.type()).toBe("beforeunload");
    await question.dismiss();
    expect(await cardNames(page)).toEqual(["cut.pict", "squares.pict"]);
  });
});
