import { Budget, DecodeError } from "@paleopix/bytes";
import { expect, test } from "vitest";
import { problemOf, sentenceOf } from "../src/problems.js";

function sentenceFor(step: () => void): string | undefined {
  try {
    step();
  } catch (error) {
    return sentenceOf(problemOf(error));
  }
}

test("a passed limit points to the command line, and names no flag", () => {
  const sentence = sentenceFor(() => new Budget({ maxPixels: 9 }).checkPixels(4, 5, 12));
  expect(sentence).toMatch(
    /^A size of 4 × 5 pixels .*; the paleopix command line can raise this limit \(at byte 12\)\.$/,
  );
  expect(sentence).not.toContain("--");
});

test("a record's name keeps its case at the start of a sentence", () => {
  expect(sentenceOf(new DecodeError("truncated", 0, "paintRect is cut short").diagnostic)).toBe(
    "paintRect is cut short.",
  );
});

test("a fault of ours is not blamed on the file", () => {
  expect(sentenceOf(problemOf(new RangeError("out of memory")))).toBe("paleopix itself failed: out of memory.");
});
