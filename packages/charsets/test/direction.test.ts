import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { toVisualOrder, type VisualOrderOptions } from "../src/index.js";

const seen = (text: string, options?: VisualOrderOptions): string =>
  toVisualOrder([...text], options)
    .map((character) => character.text)
    .join("");

/** As in the Unicode standard's examples, capitals stand for right-to-left letters. */
const hebrew = (text: string): string =>
  text.replace(/[A-Z]/g, (letter) => String.fromCharCode(0x5d0 + letter.charCodeAt(0) - 0x41));

describe("visual order", () => {
  test.each([
    ["Latin text is left alone", "a (b) 12", "a (b) 12"],
    ["a number does not part the words round it", "AB 12 CD", "DC 12 BA"],
    ["nor does a comma", "AB, CD", "DC ,BA"],
    ["brackets are mirrored", "AB (CD]", "[DC) BA"],
    ["a line that starts in Latin runs left to right", "car is THE CAR.", "car is RAC EHT."],
  ])("%s", (_, stored, expected) => expect(seen(hebrew(stored))).toBe(hebrew(expected)));

  test("the line's direction can be given", () => {
    expect(seen(hebrew("car AB."), { direction: "rtl" })).toBe(hebrew(".BA car"));
  });

  test("a cluster stays whole", () => {
    expect(toVisualOrder(["\u05d0\u05b8", "\u05d1"])).toEqual([
      { index: 1, text: "\u05d1" },
      { index: 0, text: "\u05d0\u05b8" },
    ]);
  });

  test("every character comes back once", () => {
    const character = fc.constantFrom(..."a1 (\n\u05d0\u0644\u0627\u064e\u202e\u202c😀", "");
    fc.assert(
      fc.property(fc.array(character), (characters) => {
        const indices = toVisualOrder(characters).map(({ index }) => index);
        expect(indices.sort((one, other) => one - other)).toEqual([...characters.keys()]);
      }),
    );
  });
});

describe("Arabic letters", () => {
  // The forms are from Unicode's code charts, and are listed from left to right.
  test.each([
    ["take their initial, medial and final forms", "\u0628\u064a\u062a", "\ufe96\ufef4\ufe91"],
    ["do not join after dal, or across a space", "\u062f\u0628 \u0628", "\ufe8f \ufe8f\ufea9"],
    ["join across a vowel mark", "\u0628\u064e\u0628", "\ufe90\u064e\ufe91"],
    ["make a ligature of lam and alef", "\u0633\u0644\u0627\u0645", "\ufee1\ufefc\ufeb3"],
    ["include Persian's", "\u067e\u06cc", "\ufbfd\ufb58"],
    ["do not join a hamza", "\u0628\u0621", "\ufe80\ufe8f"],
  ])("%s", (_, stored, expected) => expect(seen(stored)).toBe(expected));

  test("can be left for a font to join", () => {
    expect(seen("\u0628\u064a", { join: false })).toBe("\u064a\u0628");
  });
});
