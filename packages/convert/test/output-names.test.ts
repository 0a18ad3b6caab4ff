import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fileNameLabels, isPassedOver, OutputNames, reasonOf, splitFileName } from "../src/index.js";

test.each([
  ["a.pict", "a"],
  ["A.Pict", "A"],
  ["MAP.DRW", "MAP"],
  ["St.Malo", "St.Malo"],
  ["Fig.3a", "Fig.3a"],
  ["Figure 1.2", "Figure 1.2"],
  ["Mr.Big", "Mr.Big"],
  [".pict", ".pict"],
])("the stem of %s is %s", (name, stem) => {
  expect(splitFileName(name).stem).toBe(stem);
});

describe("OutputNames", () => {
  test("gives the labels of fileNameLabels, one at a time", () => {
    const ids = ["a/b", "A.B", "a_b-2", ""];
    const names = new OutputNames();
    expect(ids.map((id) => names.label(id))).toEqual(fileNameLabels(ids));
  });

  test.each([
    [{ id: "Atlas/128", name: "Roof (left)" }, "Atlas/128 Roof (left)"],
    [{ id: "128", name: "either/or" }, "128 either_or"],
    [{ id: "art/a.pict", name: "a.pict" }, "art/a"],
    [{ id: "../con/NUL.pict" }, "__/con_/NUL_"],
  ])("puts %j in the tree at %s", (picture, path) => {
    expect(new OutputNames().treePath(picture)).toBe(path);
  });

  test("gives tree paths that are distinct and stay inside", () => {
    const text = fc.string({ unit: fc.constantFrom(..."./\\: aA\0") });
    fc.assert(
      fc.property(fc.array(fc.record({ id: text, name: text })), (pictures) => {
        const names = new OutputNames();
        const paths = pictures.map((picture) => names.treePath(picture));
        expect(new Set(paths.map((path) => path.toLowerCase())).size).toBe(paths.length);
        expect(paths.flatMap((path) => path.split("/")).filter((part) => /^$|^\.|[\\:\0]/.test(part))).toEqual([]);
      }),
    );
  });
});

const problem = (code, facts) => ({ severity: "loss", code, offset: 0, message: "of one file", ...facts });

test("reasons go by a problem's fields, and not by its message", () => {
  expect(reasonOf(problem("truncated", { message: "another" }))).toBe(reasonOf(problem("truncated")));
  expect(reasonOf(problem("limit-exceeded", { limit: "maxWork" }))).toContain("maxWork");
  expect(reasonOf(problem("unrecognised", { format: "zip" }))).toContain("zip");
});

test.each([
  [problem("unrecognised"), { name: "notes.txt" }, true],
  [problem("unrecognised"), { name: "zero.pict" }, false],
  [problem("unrecognised"), { name: "Roof", type: "PICT" }, false],
  [problem("unrecognised"), { name: "art/._zero.pict" }, true],
  [problem("unrecognised", { format: "JPEG" }), { name: "photo.pict" }, true],
  [problem("truncated"), { name: "notes.txt" }, false],
])("isPassedOver(%j, %j) is %s", (found, label, expected) => {
  expect(isPassedOver(found, label)).toBe(expected);
});
