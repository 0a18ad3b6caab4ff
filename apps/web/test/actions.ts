// What a user does and sees.
import { readFileSync } from "node:fs";
import { unzipSync } from "fflate";
import type { Locator, Page } from "playwright-core";
import { expect } from "vitest";
import type { TestFile } from "./files.js";

export const button = (page: Page, name: string): Locator => page.getByRole("button", { name, exact: true });

/** Waits until nothing is being opened or drawn. */
export async function settle(page: Page): Promise<void> {
  await page.locator("#welcome").waitFor({ state: "hidden" });
  const busy = page.locator("[aria-busy=true]").first();
  do {
    await busy.waitFor({ state: "detached" });
    // A change of layout is noticed at the next frame, and starts another drawing.
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
  } while (await busy.count());
}

/** `expect.poll`, with patience for a busy machine. */
export const eventually = <Value>(read: () => Value) => expect.poll(read, { timeout: 120_000 });

export async function press(page: Page, ...names: string[]): Promise<void> {
  for (const name of names) await button(page, name).click();
  await settle(page);
}

export async function choose(page: Page, ...files: TestFile[]): Promise<void> {
  await page.locator("#files").setInputFiles(files);
  await settle(page);
}

export async function openCard(page: Page, text: string): Promise<void> {
  await page.locator("button.card", { hasText: text }).click();
  await settle(page);
}

/** Where the picture is on the stage, in CSS pixels. */
export function paper(page: Page): Promise<number[]> {
  return page
    .locator("#stage")
    .evaluate(({ style }) =>
      ["x", "y", "width", "height"].map((key) => parseFloat(style.getPropertyValue(`--paper-${key}`))),
    );
}

/** A row of the canvas's pixels, from a point given in fractions of the picture's width and height. */
export async function pixelsFrom(page: Page, across: number, down: number, length: number): Promise<number[][]> {
  const [x, y, width, height] = await paper(page);
  const values = await page.locator("canvas").evaluate(
    (canvas: HTMLCanvasElement, [x, y, length]) => {
      // Reading the page's own canvas often would make Chromium warn.
      const copy = new OffscreenCanvas(length, 1).getContext("2d")!;
      copy.drawImage(canvas, -Math.floor(x * devicePixelRatio), -Math.floor(y * devicePixelRatio));
      return [...copy.getImageData(0, 0, length, 1).data];
    },
    [x + across * width, y + down * height, length],
  );
  return Array.from({ length }, (_, index) => values.slice(index * 4, index * 4 + 4));
}

export const pixelAt = async (page: Page, across: number, down: number): Promise<number[]> =>
  (await pixelsFrom(page, across, down, 1))[0];

/** The colours in the upper left and upper right. */
export const sides = async (page: Page): Promise<number[][]> => [
  await pixelAt(page, 0.25, 0.25),
  await pixelAt(page, 0.75, 0.25),
];

/** A description list, by its terms. */
export async function pairsIn(page: Page, list: string): Promise<Record<string, string>> {
  const values = await page.locator(`${list} dd`).allTextContents();
  const terms = await page.locator(`${list} dt`).allTextContents();
  return Object.fromEntries(terms.map((term, index) => [term, values[index]]));
}

export async function download(page: Page, name: string): Promise<{ name: string; bytes: Uint8Array }> {
  const [saved] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return { name: saved.suggestedFilename(), bytes: new Uint8Array(readFileSync(await saved.path())) };
}

/** The entries of the zip that the open dialog gives. */
export const downloadZip = async (page: Page): Promise<Record<string, Uint8Array>> =>
  unzipSync((await download(page, "Download zip")).bytes);

export const cardNames = (page: Page): Promise<string[]> => page.locator(".card .name").allTextContents();

export const summary = (page: Page): Promise<string> => page.locator("#summary").innerText();

export const notices = (page: Page): Promise<string[]> => page.locator("#notices span").allTextContents();

export const focused = (page: Page): Promise<string> =>
  page.evaluate(() => document.activeElement!.id || document.activeElement!.textContent);

export async function type(page: Page, ...keys: string[]): Promise<void> {
  for (const key of keys) await page.keyboard.press(key);
  await settle(page);
}

/**
 * From now on, requests of these kinds do not reach their workers, so the work cannot finish before the test has seen
 * it. Returns the function that sends them on.
 */
export async function holdBack(page: Page, ...methods: string[]): Promise<() => Promise<void>> {
  const release = await page.evaluateHandle((methods) => {
    const send = Reflect.get(Worker.prototype, "postMessage") as (this: Worker, message: unknown) => void;
    const held: (() => void)[] = [];
    Worker.prototype.postMessage = function (this: Worker, message: { method: string }) {
      if (methods.includes(message.method)) held.push(() => send.call(this, message));
      else send.call(this, message);
    };
    return () => {
      Worker.prototype.postMessage = send;
      for (const sendOn of held) sendOn();
    };
  }, methods);
  return () => release.evaluate((sendOn) => sendOn());
}
