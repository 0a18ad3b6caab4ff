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
  ".webmanifest": "application/manifest+json",
  ".txt": "text/plain",
};
/** Chromium's own traffic has nothing to do with the page. */
const FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];

const executablePath =
  process.env.PALEOPIX_CHROMIUM ?? ["chromium", "chromium-browser", "google-chrome"].map(findProgram).find(Boolean);

export const lacksChromium = (): boolean => lacks("Chromium (set PALEOPIX_CHROMIUM)", executablePath !== undefined);

export interface Host {
  readonly url: string;
  /** Every file that the host has been asked for, by the page or by its workers. */
  readonly served: Map<string, Buffer>;
  /** Console errors and warnings, uncaught exceptions, and requests that went wrong or elsewhere. */
  readonly complaints: string[];
  /** After this, nothing answers at the address. */
  stop(): void;
}

export interface Visit extends Host {
  readonly page: Page;
}

/** Serves the site until the running test ends. */
export async function startHost(): Promise<Host> {
  if (!existsSync(DIST)) throw new Error("the site is not built; run `npm run build` first");
  const served = new Map<string, Buffer>();
  const complaints: string[] = [];
  const server = createServer(({ url = "" }, response) => {
    const path = join(DIST, url.slice(FOLDER.length) || "index.html");
    if (url.startsWith(FOLDER) && existsSync(path)) {
      served.set(url, readFileSync(path));
      response
        .writeHead(200, { "content-type": TYPES[extname(path)] ?? "application/octet-stream" })
        .end(served.get(url));
    } else {
      complaints.push(`not found: ${url}`);
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const stop = (): void => server.close().closeAllConnections();
  onTestFinished(stop);
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${FOLDER}`, served, complaints, stop };
}

/**
 * Call it in a `describe`. A test that makes a visit fails if the visit ends with any complaint. The service worker
 * fetches the whole site, so it runs only where a test allows it.
 */
export function useSite(): (options?: BrowserContextOptions) => Promise<Visit> {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath, args: FLAGS, timeout: 0 });
  });
  afterAll(() => browser?.close());

  return async (options) => {
    const host = await startHost();
    const { complaints } = host;
    const { origin } = new URL(host.url);
    const viewport = { width: 1280, height: 800 };
    const context = await browser.newContext({ viewport, serviceWorkers: "block", ...options });
    context.setDefaultTimeout(120_000);
    context.on("request", (request) => {
      if (new URL(request.url()).origin !== origin) complaints.push(`another host: ${request.url()}`);
    });
    context.on("weberror", (error) => complaints.push(String(error.error())));
    context.on("console", (message) => {
      const isExpected = message.text().includes("registration blocked by Playwright");
      if (["error", "warning"].includes(message.type()) && !isExpected) complaints.push(message.text());
    });
    onTestFinished(async () => {
      await context.close();
      expect(complaints).toEqual([]);
    });
    const page = await context.newPage();
    await page.goto(host.url);
    return { ...host, page };
  };
}
