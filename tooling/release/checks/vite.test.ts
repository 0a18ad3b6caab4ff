// The manual's browser examples, as a web developer meets them: installed from tarballs in an empty Vite project.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { open, rasterise } from "@paleopix/convert";
import { findProgram, lacks } from "@paleopix/testing";
import { chromium, type Page } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { examplesOf, isForBrowser } from "../src/examples.js";
import { compile, npmInstall } from "../src/project.js";
import { run } from "../src/run.js";
import { packageOf, readManifest, readText, ROOT } from "../src/workspace.js";
import { serve } from "./serve.js";
import { projectWith } from "./tarballs.js";

const executablePath =
  process.env.PALEOPIX_CHROMIUM ?? ["chromium", "chromium-browser", "google-chrome"].map(findProgram).find(Boolean);
/** Chromium's own traffic has nothing to do with the page. */
const FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];

// From examples/src/pictures/figure.ts, which draws sample.pict. The file has four pixels to each of these units.
const PAPER = [0xff, 0xfa, 0xf0, 255];
const FIRST_STRATUM = [0xb4, 0x53, 0x2a, 255];
const TITLE = { left: 24, top: 20, width: 280, height: 24 };

const examples = ["docs/library.md", "packages/element/README.md"]
  .flatMap((page) => examplesOf(readText(page)).map(({ code }) => code))
  .filter(isForBrowser);

interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: ArrayLike<number>;
}

const at = ({ width, data }: Pixels, x: number, y: number) =>
  [0, 1, 2, 3].map((channel) => data[4 * (y * width + x) + channel]);

async function pixelsOfFile(file: Uint8Array): Promise<Pixels> {
  const { pictures } = await open(file, { modernImages: true });
  return (await rasterise(await pictures[0].draw(), { background: "transparent" })).image;
}

async function canvasOf(page: Page, selector = "body > canvas"): Promise<Pixels> {
  const url = await page.locator(selector).evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  return pixelsOfFile(Buffer.from(url.split(",")[1], "base64"));
}

/** The share of the title's box that is dark. */
function titleInk(pixels: Pixels, scale: number): number {
  let dark = 0;
  for (let y = 0; y < TITLE.height; y++) {
    for (let x = 0; x < TITLE.width; x++) {
      if (at(pixels, (TITLE.left + x) * scale, (TITLE.top + y) * scale)[0] < 128) dark++;
    }
  }
  return dark / (TITLE.width * TITLE.height);
}

function expectFigure(pixels: Pixels, scale: number): void {
  expect([pixels.width, pixels.height]).toEqual([480 * scale, 300 * scale]);
  expect([at(pixels, 5 * scale, 5 * scale), at(pixels, 30 * scale, 52 * scale)]).toEqual([PAPER, FIRST_STRATUM]);
}

/** What each example must have done, in their order. */
const CHECKS: Record<string, (page: Page) => Promise<void>> = {
  async decode(page) {
    expectFigure(await canvasOf(page), 4);
  },

  async drawOnCanvas(page) {
    const pixels = await canvasOf(page);
    expectFigure(pixels, 2);
    expect(titleInk(pixels, 2)).toBeGreaterThan(0.1);
  },

  async indices(page) {
    const original = await pixelsOfFile(readFileSync(join(ROOT, "examples/sample.bmp")));
    const exchanged = Uint8Array.from(original.data, (_, index) => original.data[index % 2 ? index : index ^ 2]);
    expect(exchanged).not.toEqual(original.data);
    expect((await canvasOf(page)).data).toEqual(exchanged);
  },

  async mask(page) {
    const pixels = await canvasOf(page);
    expect([at(pixels, 959, 20), at(pixels, 960, 20)[3]]).toEqual([PAPER, 0]);
  },

  async fork(page) {
    const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Save").click()]);
    const file = readFileSync(await download.path());
    expect(await open(file)).toMatchObject({ format: "macbinary", pictures: [{ name: "Flag", depth: 8 }] });
    const pixels = await pixelsOfFile(file);
    expect([...at(pixels, 15, 31), ...at(pixels, 16, 0)]).toEqual([255, 0, 0, 255, 255, 255, 255, 255]);
  },

  async element(page) {
    const element = page.locator("paleo-picture");
    await page.waitForFunction("document.querySelector('paleo-picture').status");
    expect(await element.evaluate((picture) => Reflect.get(picture, "status"))).toBe("ok");
    expect(await element.boundingBox()).toMatchObject({ width: 480, height: 300 });
    expect(page.workers()).toHaveLength(1);
    // The screen has two pixels to each of the page's.
    const pixels = await canvasOf(page, "paleo-picture canvas");
    expectFigure(pixels, 2);
    expect(titleInk(pixels, 2)).toBeGreaterThan(0.1);

    await element.evaluate((picture) => picture.style.setProperty("width", "720px"));
    await page.waitForFunction("document.querySelector('paleo-picture').shadowRoot.firstChild.width === 1440");
    expect(await element.boundingBox()).toMatchObject({ width: 720, height: 450 });
    expectFigure(await canvasOf(page, "paleo-picture canvas"), 3);

    await element.evaluate((picture) => picture.style.removeProperty("width"));
    expect(await element.boundingBox()).toMatchObject({ width: 1920, height: 1200 });

    const eventAfter = (src: string) =>
      element.evaluate((picture, value) => {
        picture.setAttribute("src", value);
        return new Promise((resolve) => {
          for (const type of ["load", "error"]) picture.addEventListener(type, () => resolve(type));
        });
      }, src);
    expect(await eventAfter("examples/sample.gx")).toBe("load");
    expect(await eventAfter("examples/missing.pict")).toBe("error");
    expect(await eventAfter("element.html")).toBe("error");
    expect(await element.evaluate((picture) => picture.shadowRoot?.textContent)).toBe("Shapes and text");
  },
};

/** Builds a page for each example, and returns the folder to serve. */
function buildSite(): string {
  const project = projectWith([packageOf("element")]);
  npmInstall(project, `vite@${readManifest("apps/web").devDependencies?.vite}`);
  cpSync(join(project, "examples"), join(project, "public/examples"), { recursive: true });
  const names = Object.keys(CHECKS);
  for (const [index, name] of names.entries()) {
    writeFileSync(join(project, `${name}.ts`), `${examples[index]}\ndocument.title = "done";\n`);
    const html = `<!doctype html><canvas></canvas><script type="module" src="./${name}.ts"></script>`;
    writeFileSync(join(project, `${name}.html`), html);
  }
  compile(project, { module: "ESNext", moduleResolution: "Bundler", types: [], noEmit: true });

  const input = names.map((name) => `${name}.html`);
  const config = { worker: { format: "es" }, build: { rolldownOptions: { input } } };
  writeFileSync(join(project, "vite.config.js"), `export default ${JSON.stringify(config)};`);
  run(project, process.execPath, "node_modules/vite/bin/vite.js", "build");
  return join(project, "dist");
}

test.skipIf(lacks("Chromium (set PALEOPIX_CHROMIUM)", executablePath !== undefined))(
  "the browser examples compile strictly in a Vite project, and draw what they say",
  async () => {
    expect(examples).toHaveLength(Object.keys(CHECKS).length);
    const origin = await serve(buildSite());
    const browser = await chromium.launch({ executablePath, args: FLAGS, timeout: 0 });
    onTestFinished(() => browser.close());
    const context = await browser.newContext({ deviceScaleFactor: 2 });
    // Each wait is for an event. The test's own limit guards against hangs.
    context.setDefaultTimeout(0);

    for (const [name, check] of Object.entries(CHECKS)) {
      const page = await context.newPage();
      const failure = new Promise((_, reject) => page.on("pageerror", reject));
      const visit = async () => {
        await page.goto(`${origin}/${name}.html`);
        await page.waitForFunction("document.title === 'done'");
        await check(page);
      };
      await Promise.race([visit(), failure]);
      await page.close();
    }
  },
);
