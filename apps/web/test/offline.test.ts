import { readdirSync } from "node:fs";
import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { choose, download, eventually, settle, sides } from "./actions.js";
import { BLUE, example, RED, SQUARES, textOf } from "./files.js";
import { lacksChromium, useSite } from "./site.js";

const isKept = (page: Page): Promise<boolean> => page.evaluate(() => navigator.serviceWorker.controller !== null);

describe.skipIf(lacksChromium())("as an app", () => {
  const visit = useSite();

  test("after one visit it works with no host, and stores only its own files", async () => {
    const site = await visit({ serviceWorkers: "allow" });
    const { page, url } = site;
    await eventually(() => isKept(page)).toBe(true);
    site.stop();
    await page.reload();
    await choose(page, example("sample.pict"));
    expect(await page.locator("#problems").innerText()).toContain("Nothing is missing");
    expect(textOf((await download(page, "Download PDF")).bytes)).toMatch(/^%PDF/);

    const stored = await page.evaluate(async () => {
      const lists = await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys()));
      const others = (await indexedDB.databases()).length + localStorage.length + sessionStorage.length;
      return { addresses: lists.flat().map((request) => request.url), others };
    });
    const own = readdirSync(new URL("../dist", import.meta.url), { recursive: true, encoding: "utf8" });
    const addresses = new Set([url, ...own.map((name) => url + name.replaceAll("\\", "/"))]);
    expect([stored.addresses.filter((address) => !addresses.has(address)), stored.others]).toEqual([[], 0]);
  });

  test("it can be installed, and opens the files that it is launched with", async () => {
    const { page } = await visit();
    const browser = await page.context().newCDPSession(page);
    const { errors, data } = await browser.send("Page.getAppManifest");
    expect(errors).toEqual([]);
    expect(JSON.parse(data!)).toMatchObject({
      file_handlers: [{ accept: { "image/x-pict": expect.arrayContaining([".pict"]) } }],
    });
    // A test's window is a private one, where nothing can be installed.
    const { installabilityErrors } = await browser.send("Page.getInstallabilityErrors");
    expect(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito")).toEqual([]);

    // Only an installed app is launched, so the browser's part is played here.
    await page.addInitScript(
      (content) => {
        const files = [{ getFile: () => Promise.resolve(new File([Uint8Array.from(content)], "launched.pict")) }];
        const setConsumer = (consume: (launch: unknown) => void): void => consume({ files });
        Object.defineProperty(window, "launchQueue", { value: { setConsumer } });
      },
      [...SQUARES.buffer],
    );
    await page.reload();
    await settle(page);
    expect(await sides(page)).toEqual([RED, BLUE]);
  });
});
