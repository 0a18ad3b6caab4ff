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

test("a passed limit gets the app's own advice, and no name that only programs use", () => {
  expect(sentenceFor(() => new Budget({ maxPixels: 9 }).checkPixels(4, 5, 12))).toBe(
    "A size of 4 × 5 pixels exceeds the limit (9) (at byte 12). If you chose the size, choose a smaller one.",
  );
});

test.each(["script", "fonts", "extract", "scan", "convert"] as const)("the remedy %s names no command", (remedy) => {
  const sentence = sentenceOf(new DecodeError("unsupported", 0, "it is odd", { remedy }).diagnostic);
  expect(sentence).toMatch(/^It is odd\. [A-Z].+\.$/);
  expect(sentence).not.toMatch(/--|paleopix|command/);
});

test("a format is called by its name", () => {
  const message = "this be-resources file holds no picture";
  expect(sentenceOf(new DecodeError("unrecognised", 0, message, { format: "be-resources" }).diagnostic)).toBe(
    "This BeOS resource file holds no picture.",
  );
});

test("a record's name keeps its case at the start of a sentence", () => {
  expect(sentenceOf(new DecodeError("truncated", 0, "paintRect is cut short").diagnostic)).toBe(
    "paintRect is cut short.",
  );
});

test("a fault of ours is not blamed on the file", () => {
  expect(sentenceOf(problemOf(new RangeError("out of memory")))).toBe("paleopix itself failed: out of memory.");
});
