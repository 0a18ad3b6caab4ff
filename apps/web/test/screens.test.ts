import { createRequire } from "node:module";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { AxeResults } from "axe-core";
import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { button, choose, download, openCard, press, settle } from "./actions.js";
import { BARE_SQUARES, CUT_SQUARES, example, file, folderOf, NOTES, SQUARES, thesis } from "./files.js";
import { lacksChromium, useSite } from "./site.js";

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");
const DESKTOP = { width: 1280, height: 800 };
const PHONE = { width: 360, height: 700 };
const PHONE_ON_ITS_SIDE = { width: 700, height: 360 };

async function seriousViolations(page: Page): Promise<string[]> {
  const { violations } = await page.evaluate<AxeResults>("axe.run({ preload: false, resultTypes: ['violations'] })");
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

/** Whether its middle is on the screen, with nothing over it. */
const isInSight = (page: Page, selector: string): Promise<boolean> =>
  page.locator(selector).evaluate((target) => {
    const { left, right, top, bottom } = target.getBoundingClientRect();
    const middle = (Math.max(0, top) + Math.min(innerHeight, bottom)) / 2;
    return target.contains(document.elementFromPoint((left + right) / 2, middle));
  });

describe.skipIf(lacksChromium())("the screens", () => {
  const visit = useSite();

  test.each([
    ["desktop", "light", DESKTOP],
    ["desktop", "dark", DESKTOP],
    ["phone", "light", PHONE],
    ["phone", "dark", PHONE],
  ] as const)("axe-core finds nothing serious on a %s, in %s", async (device, colorScheme, viewport) => {
    const { page } = await visit({ viewport, colorScheme, hasTouch: device === "phone" });
    await page.evaluate(AXE);
    const check = async (screen: string): Promise<void> => {
      const folder = process.env.PALEOPIX_SCREENSHOTS;
      if (folder) await page.screenshot({ path: join(folder, `${device}-${colorScheme}-${screen}.png`) });
      expect.soft(await seriousViolations(page), screen).toEqual([]);
    };
    await check("welcome");
    const files = [CUT_SQUARES, NOTES, thesis(BARE_SQUARES), file("zero.pict", new Uint8Array())];
    const all = [...files, ...["sample.pict", "sample.fnt", "pictures.dsk"].map(example)];
    await page.locator("#folder").setInputFiles(folderOf(Object.fromEntries(all.map((one) => [one.name, one.buffer]))));
    await settle(page);
    await page.locator("#skipped summary").click();
    await page.getByRole("searchbox").focus();
    await check("gallery");
    await press(page, "1 could not be opened", "Read more");
    await check("problems");
    await press(page, "Close");
    await page.locator("#summary > button").click();
    await press(page, "Clear");
    await check("clear");
    await press(page, "Keep them", "Download all");
    await page.getByLabel("Size", { exact: true }).selectOption("Resolution");
    await check("download");
    await page.keyboard.press("Escape");
    await openCard(page, "cut.pict");
    await download(page, "Download PNG");
    await check("incomplete");
    await press(page, "Dismiss", "Next picture");
    await check("details");
    await press(page, "Records", "Previous record");
    await check("records");
  });

  test("on a phone, a badge leaves the name whole, and a folder can be added", async () => {
    const { page } = await visit({ viewport: PHONE, hasTouch: true });
    await choose(page, file("Harbour at dawn.pict", CUT_SQUARES.buffer));
    expect(await isInSight(page, "#incomplete")).toBe(true);
    expect(await page.locator("#title").evaluate((title) => title.scrollWidth - title.clientWidth)).toBe(0);
    await press(page, "Back to all pictures");
    expect(await button(page, "Add a folder").isVisible()).toBe(true);
  });

  test("on a phone on its side, the slider and the picture are in sight together", async () => {
    const { page } = await visit({ viewport: PHONE_ON_ITS_SIDE, hasTouch: true });
    await choose(page, example("sample.pict"));
    await press(page, "Records");
    const folder = process.env.PALEOPIX_SCREENSHOTS;
    if (folder) await page.screenshot({ path: join(folder, "landscape.png") });
    expect([await isInSight(page, "#replay"), await isInSight(page, "#stage")]).toEqual([true, true]);
    expect((await page.locator("#stage").boundingBox())!.height).toBeGreaterThan(PHONE_ON_ITS_SIDE.height / 2);
  });

  test("in a narrow window, the focus is never behind the picture", async () => {
    const { page } = await visit({ viewport: { width: 700, height: 600 } });
    await choose(page, SQUARES);
    await press(page, "Records");
    await page.locator("#record pre").focus();
    for (let presses = 0; presses < 16; presses++) {
      await page.keyboard.press("Shift+Tab");
      expect(await isInSight(page, ":focus"), await page.locator(":focus").evaluate((one) => one.outerHTML)).toBe(true);
    }
  });
});
