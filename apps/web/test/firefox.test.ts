// Playwright drives only its own build of Firefox, so this drives the system's with Puppeteer.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { findProgram, lacks, temporaryFolder } from "@paleopix/testing";
import { decode } from "fast-png";
import { unzipSync } from "fflate";
import { launch } from "puppeteer-core";
import { expect, onTestFinished, test } from "vitest";
import { eventually } from "./actions.js";
import { BARE_SQUARES, BLUE, example, folderOf, RED, SQUARES, textOf, thesis } from "./files.js";
import { startHost } from "./site.js";

const executablePath = process.env.PALEOPIX_FIREFOX ?? ["firefox-esr", "firefox"].map(findProgram).find(Boolean);

test.skipIf(lacks("Firefox (set PALEOPIX_FIREFOX)", executablePath !== undefined))(
  "Firefox opens, shows, downloads and repairs",
  { timeout: 900_000 },
  async () => {
    const downloads = temporaryFolder();
    const files = [SQUARES, thesis(BARE_SQUARES), example("pictures.dsk")];
    const folder = folderOf(Object.fromEntries(files.map(({ name, buffer }) => [name, buffer])));
    const { url, complaints } = await startHost();
    const extraPrefsFirefox = {
      "browser.download.folderList": 2,
      "browser.download.dir": downloads,
      "browser.download.alwaysOpenPanel": false,
    };
    const browser = await launch({
      browser: "firefox",
      executablePath,
      extraPrefsFirefox,
      timeout: 0,
      protocolTimeout: 0,
    });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    page.setDefaultTimeout(300_000);
    page.on("pageerror", (error) => void complaints.push(String(error)));
    await page.setViewport({ width: 1280, height: 800 });
    await page.goto(url);

    const click = (selector: string): Promise<void> => page.$eval(selector, (found) => (found as HTMLElement).click());
    // Firefox makes an empty file first, and puts the whole one in its place.
    async function saved(name: string): Promise<Uint8Array> {
      const path = join(downloads, name);
      await eventually(() => existsSync(path) && readFileSync(path).length > 0).toBe(true);
      return readFileSync(path);
    }

    await (await page.$("input#files"))!.uploadFile(...files.map(({ name }) => join(folder, name)));
    await page.waitForSelector("#summary[aria-busy=false]");
    expect(await page.$eval("h1#summary", ({ innerText }) => innerText)).toBe("5 pictures in 3 files");

    await click(".card.file .primary");
    expect(textOf(await saved("thesis-repaired.rtf"))).toContain("\\pngblip");

    await click("button.card[title='squares.pict']");
    await page.waitForSelector("#problems .whole");
    const colors = await page.$eval("canvas", (canvas) =>
      [-20, 20].map((across) => [
        ...canvas.getContext("2d")!.getImageData(canvas.width / 2 + across, canvas.height / 2, 1, 1).data,
      ]),
    );
    expect(colors).toEqual([RED, BLUE]);

    await click("[data-to=png]");
    expect(decode(await saved("squares.png"))).toMatchObject({ width: 64, height: 48 });
    await click("#download-all");
    await click("#download-go");
    const names = Object.keys(unzipSync(await saved("paleopix-png.zip")));
    expect(names.filter((name) => name.endsWith(".png"))).toHaveLength(5);
    expect(complaints).toEqual([]);
  },
);
