// Serves the built site from a sub-folder, as a plain static host would, and opens it in Chromium.
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { findProgram, lacks } from "@paleopix/testing";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";

const DIST = fileURLToPath(new URL("../dist", import.meta.url));
const FOLDER = "/some/sub-folder/";
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".txt": "text/plain",
};
/** Chromium's own traffic has nothing to do with the page. */
const FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];

const executablePath =
  process.env.PALEOPIX_CHROMIUM ?? ["chromium", "chromium-browser", "google-chrome"].map(findProgram).find(Boolean);

export const lacksChromium = (): boolean => lacks("Chromium (set PALEOPIX_CHROMIUM)", executablePath !== undefined);

export interface Visit {
  readonly page: Page;
  /** Every file that the host has been asked for, by the page or by its workers. */
  readonly served: Map<string, Buffer>;
  /** Console errors and warnings, uncaught exceptions, and requests that went wrong or elsewhere. */
  readonly complaints: string[];
}

/** Call it in a `describe`. A test that makes a visit fails if the visit ends with any complaint. */
export function useSite(): (options?: BrowserContextOptions) => Promise<Visit> {
  let browser: Browser;
  beforeAll(async () => {
    if (!existsSync(DIST)) throw new Error("the site is not built; run `npm run build` first");
    browser = await chromium.launch({ executablePath, args: FLAGS });
  });
  afterAll(() => browser?.close());

  return async (options) => {
    const served = new Map<string, Buffer>();
    const complaints: string[] = [];
    const server = createServer(({ url = "" }, response) => {
      const path = join(DIST, url.slice(FOLDER.length) || "index.html");
      if (url.startsWith(FOLDER) && existsSync(path)) {
        served.set(url, readFileSync(path));
        response.writeHead(200, { "content-type": TYPES[extname(path)] }).end(served.get(url));
      } else {
        complaints.push(`not found: ${url}`);
        response.writeHead(404).end();
      }
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

    const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
    context.setDefaultTimeout(120_000);
    context.on("request", (request) => {
      if (new URL(request.url()).origin !== origin) complaints.push(`another host: ${request.url()}`);
    });
    context.on("weberror", (error) => complaints.push(String(error.error())));
    context.on("console", (message) => {
      if (["error", "warning"].includes(message.type())) complaints.push(message.text());
    });
    onTestFinished(async () => {
      await context.close();
      server.close();
      expect(complaints).toEqual([]);
    });
    const page = await context.newPage();
    await page.goto(origin + FOLDER);
    return { page, served, complaints };
  };
}
