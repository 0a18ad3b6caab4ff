import { corpusPath, lacksCorpus } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { shareSaved } from "../src/damage/compare.js";
import { casualties, differsButOk } from "../src/damage/survey.js";

test("the share saved counts only what is inked in either picture", () => {
  const resultOf = (...levels) => ({
    status: "ok",
    pictures: [{ width: levels.length, rgb: Uint8Array.from(levels.flatMap((level) => [level, level, level])) }],
  });
  const sound = resultOf(0, 9, 255, 255, 255);
  expect(shareSaved(sound, sound)).toBe(1);
  expect(shareSaved(sound, resultOf(0, 255, 7, 7, 255))).toBe(1 / 4);
  expect(shareSaved(sound, resultOf(255, 255, 255, 255, 255))).toBe(0);
  expect(shareSaved(sound, resultOf(0, 9))).toBe(0);
});

describe.skipIf(lacksCorpus())("real PICTs", () => {
  async function damagedBy(kind) {
    const found = [];
    for await (const { name, status, saved } of casualties({
      seed: 1,
      formats: ["pict"],
      kinds: [kind],
      folders: [corpusPath("pict")],
    })) {
      found.push({ name, status, saved });
    }
    expect(found.length).toBeGreaterThan(100);
    return found;
  }

  test.each(["tail", "lf-to-crlf"])(
    "are never wrong but ok after the damage %s",
    { timeout: 600_000 },
    async (kind) => {
      expect((await damagedBy(kind)).filter(differsButOk)).toEqual([]);
    },
  );

  test("are rarely wrong but ok after a bad sector, and mostly saved", { timeout: 600_000 }, async () => {
    const found = await damagedBy("sector");
    expect(found.filter(differsButOk).length / found.length).toBeLessThanOrEqual(0.05);
    expect(found.filter(({ saved }) => saved >= 0.85).length / found.length).toBeGreaterThan(0.5);
  });
});
