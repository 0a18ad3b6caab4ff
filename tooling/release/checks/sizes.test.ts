import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { bundleForBrowser } from "../src/browser.js";
import { packageOf } from "../src/workspace.js";
import { projectWith } from "./tarballs.js";

/** The bytes of a minified, gzipped bundle that takes these exports from each package. */
function bundledSize(imports: Record<string, string>): number {
  const code = Object.entries(imports).map(([id, names]) => `export ${names} from "@paleopix/${id}";`);
  const project = projectWith(Object.keys(imports).map((id) => packageOf(id.split("/")[0])));
  const { length } = gzipSync(bundleForBrowser(project, code.join("\n")), { level: 9 });
  process.stdout.write(`${length} bytes gzipped: ${code.join(" ")}\n`);
  return length;
}

const PICT_TO_PIXELS = { pict: "{ parse, toScene }", "render-pixels": "{ renderPixels }" };

test("all of packbits bundles to under 2 kB", () => {
  expect(bundledSize({ packbits: "*" })).toBeLessThan(2_000);
});

const PICT_TO_PLAIN_PIXELS = { ...PICT_TO_PIXELS, pict: "{ parse, toPixelScene }" };

test.fails("MISSED TARGET: pict without text, QuickTime and the smooth look bundles to under 30 kB", () => {
  expect(bundledSize(PICT_TO_PLAIN_PIXELS)).toBeLessThan(30_000);
});

test.fails("MISSED TARGET: pict's full player with render-pixels bundles to under 30 kB", () => {
  expect(bundledSize(PICT_TO_PIXELS)).toBeLessThan(30_000);
});

test.fails("MISSED TARGET: pict's full player with render-pixels stays under 47 kB", () => {
  expect(bundledSize(PICT_TO_PIXELS)).toBeLessThan(47_000);
});

test("the bundles that miss their targets grow no further", () => {
  expect(bundledSize(PICT_TO_PLAIN_PIXELS)).toBeLessThan(33_500);
  expect(bundledSize(PICT_TO_PIXELS)).toBeLessThan(51_200);
  expect(bundledSize({ "pict/decode": "{ decode }" })).toBeLessThan(36_000);
});
