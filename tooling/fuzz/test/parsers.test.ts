import { expect, test } from "vitest";
import { readEverything } from "../src/parsers/fuzz-parsers.js";
import { PARSERS } from "../src/parsers/parsers.js";

test.each(Object.entries(PARSERS))("the first seed of %s is sound, and its start alone is not", async (_, parser) => {
  const [seed] = parser.seeds;
  expect(await readEverything(parser, seed)).toBe("sound");
  expect(await readEverything(parser, seed.subarray(0, 20))).not.toBe("sound");
});
