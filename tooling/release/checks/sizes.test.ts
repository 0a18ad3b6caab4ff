import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { bundleForBrowser } from "../src/browser.js";
import { packageOf } from "../src/workspace.js";
import { projectWith } from "./tarballs.js";

/** The bytes of a minified, gzipped bundle that takes these exports from each package. */
function bundledSize(imports: Record<string, string>): number {
  const code = Object.entries(imports).map(([id, names]) => `export ${names} from "@paleopix/${id}";`);
  const project = projectWith(Object.keys(imports).map(packageOf));
  const { length } = gzipSync(bundleForBrowser(project, code.join("\n")), { level: 9 });
  process.stdout.write(`${length} bytes gzipped: ${code.join(" ")}\n`);
  return length;
}

const PICT_TO_PIXELS = { pict: "{ parse, toScene }", "render-pixels": "{ renderPixels }" };

test("all of packbits bundles to under 2 kB", () => {
  expect(bundledSize({ packbits: "*" })).toBeLessThan(2_000);
});

test("pict without text, QuickTime and the smooth look bundles with render-pixels to under 30 kB", () => {
  expect(bundledSize({ ...PICT_TO_PIXELS, pict: "{ parse, toPixelScene }" })).toBeLessThan(30_000);
});

test.fails("MISSED TARGET: pict's full player with render-pixels bundles to under 30 kB", () => {
  expect(bundledSize(PICT_TO_PIXELS)).toBeLessThan(30_000);
});

test("pict's full player with render-pixels grows no further", () => {
  expect(bundledSize(PICT_TO_PIXELS)).toBeLessThan(47_000);
});
