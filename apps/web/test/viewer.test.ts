import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import {
  button,
  choose,
  eventually,
  openCard,
  pairsIn,
  paper,
  pixelAt,
  pixelsFrom,
  press,
  settle,
  sides,
  type,
} from "./actions.js";
import { BLUE, CLEAR, example, file, foreColor, halves, paintOval, paintRect, pict, RED, SQUARES } from "./files.js";
import { WHITE, written } from "./files.js";
import { lacksChromium, useSite } from "./site.js";

const zoom = (page: Page): Promise<string> => page.locator("#zoom-level").innerText();

async function tabTo(page: Page, selector: string): Promise<void> {
  for (let presses = 0; (await page.locator(`${selector}:focus`).count()) === 0; presses++) {
    if (presses > 40) throw new Error(`Tab never reaches ${selector}`);
    await page.keyboard.press("Tab");
  }
}

describe.skipIf(lacksChromium())("the viewer", () => {
  const visit = useSite();

  test("gives the format, size, resolution, fonts and remarks", async () => {
    const { page } = await visit();
    await choose(page, SQUARES);
    expect(await pairsIn(page, "#facts")).toMatchObject({
      Format: "Apple PICT",
      Size: "64 × 48",
      Resolution: "72 dpi",
    });
    await choose(page, example("sample.pict"));
    expect((await pairsIn(page, "#facts")).Fonts).toBe("Times, Helvetica");
    expect(await page.locator(".remarks").innerText()).toContain('The font "Times" is replaced');
  });

  test("zooms about the pointer, pans and fits", async () => {
    const { page } = await visit();
    await choose(page, SQUARES);
    const fitted = await paper(page);
    expect([await zoom(page), fitted.slice(2)]).toEqual(["800%", [512, 384]]);
    await press(page, "Zoom in", "Zoom in", "Zoom in");
    const [x, y, width] = await paper(page);
    expect(width).toBe(64 * 24);

    await page.mouse.move(400, 400);
    await page.mouse.down();
    await page.mouse.move(450, 370);
    await page.mouse.up();
    expect(await paper(page)).toEqual([x + 50, y - 30, 64 * 24, 48 * 24]);

    await page.mouse.wheel(0, -100);
    await eventually(() => zoom(page)).not.toBe("2400%");
    const [zoomedX, , zoomedWidth] = await paper(page);
    expect(zoomedWidth).toBeGreaterThan(width);
    expect((450 - zoomedX) / zoomedWidth).toBeCloseTo((450 - x - 50) / width, 2);

    await press(page, "Fit");
    expect([await paper(page), await sides(page)]).toEqual([fitted, [RED, BLUE]]);
  });

  test("enlarges exact pixels, and draws the smooth look sharp at each zoom", async () => {
    const { page } = await visit();
    await choose(page, file("oval", pict(16, 16, foreColor(RED), paintOval(0, 0, 16, 16))));
    // A row that crosses the oval's left edge where it slopes. Red on white differs only in green and blue.
    const shadesAtEdge = async (): Promise<number> =>
      (await pixelsFrom(page, 0, 0.2, 64)).filter(([, green]) => green > 0 && green < 255).length;
    expect(await shadesAtEdge()).toBe(0);
    for (const names of [["Smooth"], ["Zoom in", "Zoom in", "Zoom in"]]) {
      await press(page, ...names);
      expect(await shadesAtEdge()).toBeOneOf([1, 2]);
    }
  });

  test("puts the picture on white or on nothing", async () => {
    const { page } = await visit();
    await choose(page, SQUARES);
    expect(await pixelAt(page, 0.5, 0.9)).toEqual(WHITE);
    await press(page, "Transparent");
    expect([await pixelAt(page, 0.5, 0.9), ...(await sides(page))]).toEqual([CLEAR, RED, BLUE]);
  });

  test("steps through pages", async () => {
    const { page } = await visit();
    await choose(page, await written("gx", halves(64, 48), halves(64, 48, "#00f", "#f00")));
    await openCard(page, "Page 1");
    expect(await sides(page)).toEqual([RED, BLUE]);
    await press(page, "Next picture");
    expect(await sides(page)).toEqual([BLUE, RED]);
  });

  test("shows an icon's largest size, and offers the others", async () => {
    const { page } = await visit();
    await choose(page, await written("ico", halves(16, 16, "#00f", "#f00"), halves(32, 32)));
    expect([(await pairsIn(page, "#facts")).Size, await sides(page)]).toEqual(["32 × 32", [RED, BLUE]]);
    await page.getByLabel("Picture in this file").selectOption({ index: 0 });
    await settle(page);
    expect([(await pairsIn(page, "#facts")).Size, await sides(page)]).toEqual(["16 × 16", [BLUE, RED]]);
  });

  test("shows a record's fields and bytes, and replays the picture up to it", async () => {
    const { page } = await visit();
    await choose(page, SQUARES);
    await press(page, "Records");
    await page.getByRole("option", { name: "560 paintRect" }).click();
    await settle(page);
    expect((await pairsIn(page, "#record")).rect.replace(/\s/g, " ")).toBe("top 0, left 0, bottom 32, right 32");
    expect(await page.locator("#record pre").innerText()).toMatch(/^560 {2}00 31 00 00 00 00 00 20 .*\n568 {2}00 20 /);
    expect(await sides(page)).toEqual([RED, WHITE]);
    await press(page, "Previous record");
    expect(await sides(page)).toEqual([WHITE, WHITE]);
    await press(page, "Details");
    expect(await sides(page)).toEqual([RED, BLUE]);
    await press(page, "Records", "Next record", "Next record", "Next record");
    expect(await sides(page)).toEqual([RED, BLUE]);
  });

  test.each(["gx", "bpicture", "met"] as const)("replays a .%s file one shape at a time", async (to) => {
    const { page } = await visit();
    await choose(page, await written(to, halves(64, 48)));
    await press(page, "Records");
    const slider = page.getByRole("slider");
    const seen = new Map<string, number[][]>();
    for (let record = 1; record <= Number(await slider.getAttribute("max")); record++) {
      await slider.fill(String(record));
      await settle(page);
      const colors = await sides(page);
      seen.set(colors.join(), colors);
    }
    expect([...seen.values()]).toEqual([
      [WHITE, WHITE],
      [RED, WHITE],
      [RED, BLUE],
    ]);
  });

  // The larger list is taller than a browser lets an element be.
  test.each([100_000, 400_000])("keeps only the rows in sight of %i records", async (length) => {
    const { page } = await visit();
    const idle = new Uint8Array(2 * length); // Opcode 0 does nothing.
    await choose(
      page,
      file("long", pict(64, 48, foreColor(RED), paintRect(0, 0, 48, 32), idle, paintRect(0, 32, 48, 64))),
    );
    await press(page, "Records");
    const selected = page.getByRole("option", { selected: true });
    expect(await selected.innerText()).toContain("OpEndPic");
    await page.getByRole("slider").fill(String(length / 2));
    await settle(page);
    expect(await selected.getAttribute("aria-posinset")).toBe(String(length / 2));
    expect(await page.getByRole("option").count()).toBeLessThan(30);
    expect(await sides(page)).toEqual([RED, WHITE]);
  });

  test("works by keyboard alone", async () => {
    const { page } = await visit();
    const chooser = page.waitForEvent("filechooser");
    await tabTo(page, "[data-choose=files]");
    await page.keyboard.press("Enter");
    await (await chooser).setFiles([await written("bmp", halves(64, 48, "#00f", "#f00")), SQUARES]);
    await settle(page);
    await tabTo(page, ".card");
    await type(page, "ArrowRight", "Enter");
    expect(await sides(page)).toEqual([RED, BLUE]);

    await type(page, "1");
    expect(await zoom(page)).toBe("100%");
    await type(page, "f", "+", "+");
    const [x] = await paper(page);
    await type(page, "ArrowRight");
    expect((await paper(page))[0]).toBeLessThan(x);

    await type(page, "f");
    await tabTo(page, "[value=records]");
    await type(page, "Enter");
    await tabTo(page, "#records");
    await type(page, "ArrowUp", "ArrowUp");
    expect(await sides(page)).toEqual([RED, WHITE]);
    await type(page, "[");
    expect(await sides(page)).toEqual([BLUE, RED]);
    await type(page, "Escape");
    expect(await page.locator(".card:focus .name").innerText()).toBe("halves.bmp");
  });

  test("fits a phone, zooms by a pinch, and goes back to the gallery", async () => {
    const { page } = await visit({ viewport: { width: 340, height: 700 }, deviceScaleFactor: 2, hasTouch: true });
    const overflowing = (): Promise<string[]> =>
      page
        .locator("button, select, input, canvas, h1")
        .evaluateAll((all) =>
          all.filter((one) => one.getBoundingClientRect().right > innerWidth).map((one) => one.outerHTML),
        );
    expect(await overflowing()).toEqual([]);
    await choose(page, example("sample.rsrc"), SQUARES);
    await openCard(page, "Compass");
    await press(page, "Records");
    expect(await overflowing()).toEqual([]);

    await press(page, "Next picture");
    expect(await sides(page)).toEqual([RED, BLUE]);
    const [, , width] = await paper(page);
    const stage = (await page.locator("#stage").boundingBox())!;
    const screen = await page.context().newCDPSession(page);
    const fingers = (reach: number) =>
      [-reach, reach].map((offset, id) => ({ id, x: 170 + offset, y: stage.y + stage.height / 2 }));
    await screen.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: fingers(40) });
    await screen.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: fingers(80) });
    await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await eventually(async () => (await paper(page))[2]).toBe(width * 2);

    await page.goBack();
    await button(page, "Fit").waitFor({ state: "hidden" });
    expect(await page.locator("#summary").isVisible()).toBe(true);
  });

  test("follows the system's light or dark", async () => {
    const { page } = await visit();
    const brightness = (): Promise<number[]> =>
      page.evaluate(() => {
        const { color, backgroundColor } = getComputedStyle(document.body);
        return [color, backgroundColor].map((rgb) => Math.round(Number(/\d+/.exec(rgb)) / 255));
      });
    expect(await brightness()).toEqual([0, 1]);
    await page.emulateMedia({ colorScheme: "dark" });
    expect(await brightness()).toEqual([1, 0]);
  });
});
