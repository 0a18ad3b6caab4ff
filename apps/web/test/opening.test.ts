import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { bytes, temporaryFolder, zeros } from "@paleopix/testing";
import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import {
  button,
  cardNames,
  choose,
  eventually,
  holdBack,
  openCard,
  pairsIn,
  pixelAt,
  pixelsFrom,
  press,
  settle,
  sides,
} from "./actions.js";
import { BLACK, BLUE, CUT_SQUARES, example, file, halves, NOTES, pict, RED, redBitmap } from "./files.js";
import { SQUARES, textIn, WHITE, written } from "./files.js";
import { lacksChromium, useSite } from "./site.js";

/** Drags paths from the disk onto the page, as a file manager does. */
async function drop(page: Page, ...files: string[]): Promise<void> {
  const browser = await page.context().newCDPSession(page);
  for (const type of ["dragEnter", "dragOver", "drop"] as const) {
    await browser.send("Input.dispatchDragEvent", {
      type,
      x: 99,
      y: 99,
      data: { items: [], files, dragOperationsMask: 1 },
    });
  }
  await settle(page);
}

describe.skipIf(lacksChromium())("opening files", () => {
  const visit = useSite();

  test("the first screen says that nothing leaves, and needs under 150 kB of gzipped script", async () => {
    const { page, served } = await visit();
    await page.waitForLoadState("networkidle");
    expect(await page.locator("#welcome").innerText()).toContain("Nothing leaves your computer");
    const sizes = [...served].filter(([url]) => url.endsWith(".js")).map(([, script]) => gzipSync(script).length);
    expect(sizes).not.toEqual([]);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(150_000);
  });

  test("fonts and the PDF writer load only when they are needed", async () => {
    const { page, served } = await visit();
    const hasLoaded = (chunk: string): boolean => [...served.keys()].some((url) => url.includes(`/${chunk}-`));
    await choose(page, SQUARES);
    expect([hasLoaded("font"), hasLoaded("pdf")]).toEqual([false, false]);
    await choose(page, example("sample.pict"));
    expect([hasLoaded("font"), hasLoaded("pdf")]).toEqual([true, false]);
    await Promise.all([page.waitForEvent("download"), button(page, "Download PDF").click()]);
    expect(hasLoaded("pdf")).toBe(true);
  });

  test("one click opens every example, whole", async () => {
    const { page } = await visit();
    await press(page, "Open all our examples");
    const samples = readdirSync(new URL("../../../examples", import.meta.url)).filter((name) => /^sample\./.test(name));
    // The disk image is the one more.
    expect(await page.locator("#summary").innerText()).toMatch(
      new RegExp(`^\\d+ pictures in ${samples.length + 1} files$`),
    );
    expect(await page.locator(".card img").count()).toBe(await page.locator(".card").count());
  });

  test.each([
    ["pict", "Apple PICT"],
    ["gx", "QuickDraw GX"],
    ["bpicture", "BeOS BPicture"],
    ["met", "OS/2 metafile"],
    ["bmp", "OS/2 bitmap"],
    ["ico", "OS/2 bitmap"],
  ] as const)("a .%s file is drawn", async (to, format) => {
    const { page } = await visit();
    await choose(page, await written(to, halves(32, 32)));
    expect(await sides(page)).toEqual([RED, BLUE]);
    expect((await pairsIn(page, "#facts")).Format).toBe(format);
    expect(await page.locator("#problems").innerText()).toContain("Nothing is missing");
  });

  test("a font is drawn as a specimen", async () => {
    const { page } = await visit();
    await choose(page, example("sample.fnt"));
    expect(await pairsIn(page, "#facts")).toMatchObject({ Format: "OS/2 font", Family: "Pebble" });
    const rows = await Promise.all([0.5, 0.52, 0.54].map((down) => pixelsFrom(page, 0, down, 500)));
    expect(rows.flat()).toEqual(expect.arrayContaining([BLACK, WHITE]));
  });

  test("each picture in a container gets a thumbnail", async () => {
    const { page } = await visit();
    await choose(page, example("sample.rsrc"));
    expect(await cardNames(page)).toEqual(["Beds · No. 128", "Compass · No. 129"]);
    await eventually(() =>
      page.locator(".card img").evaluateAll((all: HTMLImageElement[]) => all.map((one) => one.naturalWidth > 0)),
    ).toEqual([true, true]);
    await openCard(page, "Compass");
    expect(await pairsIn(page, "#facts")).toMatchObject({ Name: "Compass", "Found in": "Mac resource fork" });
    expect(await pixelAt(page, 0.1, 0.2)).toEqual([0xf2, 0xf6, 0xf4, 255]);
  });

  test("a pasted file is opened", async () => {
    const { page } = await visit();
    await page.evaluate(
      (content) => {
        const clipboardData = new DataTransfer();
        clipboardData.items.add(new File([Uint8Array.from(content)], "pasted"));
        document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
      },
      [...SQUARES.buffer],
    );
    await settle(page);
    expect(await sides(page)).toEqual([RED, BLUE]);
  });

  test.each(["dropped", "chosen"])(
    "a %s folder is walked, with forks paired and other files set aside",
    async (how) => {
      const folder = join(temporaryFolder(), "disk");
      mkdirSync(join(folder, "inner"), { recursive: true });
      // Chromium lists a folder a hundred entries at a time.
      for (let number = 1; number <= 110; number++) writeFileSync(join(folder, `note ${number}`), NOTES.buffer);
      writeFileSync(join(folder, "inner", "Squares"), SQUARES.buffer);
      writeFileSync(join(folder, "Scrapbook"), "");
      writeFileSync(join(folder, "Scrapbook.rsrc"), example("sample.rsrc").buffer);
      const { page } = await visit();
      await (how === "dropped" ? drop(page, folder) : page.locator("#folder").setInputFiles(folder));
      await settle(page);
      expect(await page.locator("#summary").innerText()).toBe("3 pictures in 112 files");
      expect(await page.locator("#skipped summary").innerText()).toBe("110 files with no picture");
      expect(await cardNames(page)).toEqual(["Squares", "Beds · No. 128", "Compass · No. 129"]);
    },
  );

  test("files that are damaged or unknown say why, and leave the others alone", async () => {
    const { page } = await visit();
    await choose(page, CUT_SQUARES, file("empty", zeros(0)), NOTES, SQUARES);
    expect(await page.locator("#summary").innerText()).toBe(
      "2 pictures in 4 files · 1 incomplete · 2 could not be opened",
    );
    expect(await page.locator(".failed .reason").allTextContents()).toEqual([
      "The file is empty.",
      "The file is in no format that paleopix knows, and searching it found no whole picture.",
    ]);
    await openCard(page, "cut.pict");
    expect(await page.locator(".losses").innerText()).toMatch(/Parts may be missing or wrong[^]*at byte 5\d\d/);
    expect(await page.locator("#incomplete").isVisible()).toBe(true);
    expect(await sides(page)).toEqual([RED, WHITE]);
    await press(page, "Next picture");
    expect(await sides(page)).toEqual([RED, BLUE]);
    expect(await page.locator("#incomplete").isVisible()).toBe(false);
  });

  test("an unknown file is searched for pictures", async () => {
    const { page } = await visit();
    await choose(page, file("document", bytes("Some words. ".repeat(99), SQUARES.buffer.subarray(512), "The end.")));
    expect(await sides(page)).toEqual([RED, BLUE]);
  });

  test("names and text from a file stay text", async () => {
    const markup = "<img src=x onerror=a>";
    const { page } = await visit();
    await choose(page, file(markup, pict(200, 40, textIn(markup, markup))));
    expect(await pairsIn(page, "#facts")).toMatchObject({ Fonts: markup, File: markup });
    await press(page, "Records", "Previous record");
    expect((await pairsIn(page, "#record")).text).toBe(`“${markup}”`);
    expect(await page.locator("img[src=x]").count()).toBe(0);
  });

  test("the policy stops the page and its workers from connecting, even to their own host", async () => {
    const { page, complaints } = await visit();
    await choose(page, SQUARES);
    const connect = (url: string): Promise<string> =>
      fetch(url).then(
        () => "connected",
        () => "refused",
      );
    await eventually(() => page.workers().length).toBe(1);
    expect(await page.evaluate(connect, page.url())).toBe("refused");
    expect(await page.workers()[0].evaluate(connect, page.url())).toBe("refused");
    await expect(page.evaluate(() => (document.body.innerHTML = "<b>"))).rejects.toThrow("TrustedHTML");
    await eventually(() => complaints.join()).toMatch(/Content Security Policy[^]*TrustedHTML/);
    complaints.length = 0;
  });

  test("opening 200 files shows progress, and can be cancelled and resumed", async () => {
    const { page } = await visit();
    const release = await holdBack(page, "next");
    await page
      .locator("#files")
      .setInputFiles(Array.from({ length: 200 }, (_, at) => file(`${at}.pict`, SQUARES.buffer)));
    expect(await page.locator("#opening-text").innerText()).toBe("Opening file 1 of 200 · 0.pict");
    await press(page, "Cancel");
    expect(await page.locator("#opening-text").innerText()).toBe("Cancelled with 200 files to go");
    await release();
    await press(page, "Resume");
    expect(await page.locator("#summary").innerText()).toBe("200 pictures in 200 files");
    await button(page, "Clear").click();
    await button(page, "Clear them").click();
    expect([await page.locator("#welcome").isVisible(), await cardNames(page)]).toEqual([true, []]);
  });

  test("drawing a 20-megapixel picture can be cancelled and tried again", async () => {
    const { page } = await visit();
    await choose(page, redBitmap(5000, 4000), SQUARES);
    const release = await holdBack(page, "describe");
    await page.locator("button.card", { hasText: "red.bmp" }).click();
    await press(page, "Cancel");
    expect(await page.getByRole("alert").innerText()).toContain("Drawing was cancelled.");
    await release();
    await press(page, "Try again");
    expect((await pairsIn(page, "#facts")).Size).toBe("5000 × 4000");
    expect(await sides(page)).toEqual([RED, RED]);
  });
});
