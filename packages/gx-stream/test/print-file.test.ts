import { DecodeError } from "@paleopix/bytes";
import { boundsOf } from "@paleopix/scene";
import type { Rect } from "@paleopix/scene/geometry";
import { be32, bytes, damaged, firstDifference } from "@paleopix/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { describePages, detect, listRecords, parse, serialize, toScene } from "../src/index.js";
import { BYTE, format, newObject, printFile, stream } from "./support.js";

const page = (side: number): Uint8Array => stream(newObject(BYTE | 5, 0, 0, side, side));
const PAGES = [
  [format("Small", [-10, -20, 90, 180]), page(5)],
  [bytes(), page(6)],
  [format("Wide", [0, 0, 300, 100]), page(7)],
] as const;

function drawn(file: Uint8Array, index = 0): { size: number[]; bounds: Rect; codes: string[] } {
  const { scene, diagnostics } = toScene(parse(file), { index });
  return {
    size: [scene.width, scene.height],
    bounds: boundsOf(scene.children),
    codes: diagnostics.map(({ code }) => code),
  };
}

test.each([16, 8, 12])("pages with directory entries of %i bytes get the nearest format before them", (entryBytes) => {
  const file = printFile(PAGES, entryBytes);
  expect([detect(file), parse(file).diagnostics]).toEqual([true, []]);
  expect(describePages(parse(file)).map(({ paper }) => paper?.name)).toEqual(["Small", "Small", "Wide"]);
  expect(drawn(file, 1)).toEqual({ size: [100, 200], bounds: { left: 10, top: 20, right: 16, bottom: 26 }, codes: [] });
  expect(firstDifference(serialize(parse(file)), file)).toBe(-1);
});

test("without its directory the pages are searched for, and that is a loss", () => {
  const document = parse(printFile(PAGES).subarray(0, -20));
  expect(describePages(document)).toHaveLength(3);
  expect(document.diagnostics).toMatchObject([{ severity: "loss", code: "truncated" }]);
});

test("a flipped page is mirrored, and a landscape one is turned and reported as a guess", () => {
  const withItem = (tag: string, ...data: number[]) =>
    printFile([[format("", [0, 0, 100, 200], [tag, bytes(data)]), page(5)]]);
  expect(drawn(withItem("flph", 0, 1))).toMatchObject({ bounds: { left: 95, right: 100 }, codes: [] });
  expect(drawn(withItem("layo", 1, 0))).toMatchObject({ size: [200, 100], codes: ["approximated"] });
});

test("a file with no page, or with too many, is refused", () => {
  expect(() => parse(bytes(be32(0x10000, 0), PAGES[0][0]))).toThrow(/no page/);
  expect(() => parse(printFile(PAGES), { limits: { maxPictures: 2 } })).toThrow(/maxPictures/);
});

test("a damaged file gives pages or a DecodeError", () => {
  const original = printFile([...PAGES, [format("", [0, 0, 9, 9], ["layo", bytes(0, 0)]), page(1)]]);
  const property = fc.property(damaged(original), (file) => {
    try {
      const document = parse(file);
      expect(listRecords(document).length).toBeGreaterThan(0);
      describePages(document).forEach((_, index) => expect(drawn(file, index).size[0]).toBeGreaterThan(0));
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
    }
  });
  fc.assert(property, { numRuns: 150 });
});
