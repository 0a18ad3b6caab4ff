import { readFileSync } from "node:fs";
import { sourceOfBytes } from "@paleopix/bytes";
import { bytes, zeros } from "@paleopix/testing";
import { forkOfType, hfs } from "@paleopix/testing/mac";
import { expect, test } from "vitest";
import { findFonts } from "../src/index.js";

const TRUETYPE = new Uint8Array(
  readFileSync(new URL("../../fonts/node_modules/dejavu-fonts-ttf/ttf/DejaVuSerif.ttf", import.meta.url)),
);
const SUITCASE = forkOfType("sfnt", [TRUETYPE]);

test.each([
  ["a font file", TRUETYPE, undefined],
  ["a suitcase", SUITCASE, undefined],
  ["a resource fork that is stored apart", zeros(0), SUITCASE],
  ["a disk", hfs([{ path: "System Folder:Fonts:Serif", resource: SUITCASE, type: "FFIL" }]), undefined],
])("the fonts in %s are found", async (_, data, fork) => {
  const found = await findFonts(sourceOfBytes(data), { resourceFork: fork && sourceOfBytes(fork) });
  expect(found.map(({ families }) => families)).toEqual([["DejaVu Serif"]]);
});

test("a file with no font gives none", async () => {
  expect(await findFonts(sourceOfBytes(bytes("These are only words.")))).toEqual([]);
});

test("a font that is cut short says so", async () => {
  const [found] = await findFonts(sourceOfBytes(TRUETYPE.subarray(0, 400)));
  expect(found.diagnostics).toContainEqual(expect.objectContaining({ severity: "loss" }));
});
