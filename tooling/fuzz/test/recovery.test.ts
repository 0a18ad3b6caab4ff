import { isDeepStrictEqual } from "node:util";
import { DecodeError, hasLoss } from "@paleopix/bytes";
import { open, type OpenedFile } from "@paleopix/convert";
import { leavesOf } from "@paleopix/scene/target";
import { expect, test } from "vitest";
import { checkDiagnostics } from "../src/checks/results.js";
import { EXAMPLES, readExample } from "./files/examples.js";

/** A cut that reading has already reported cannot end as ok, so only some of those are drawn as well. */
const DRAW_EVERY = 97;

function refusal(error: unknown): undefined {
  if (!(error instanceof DecodeError)) throw error;
  checkDiagnostics([error.diagnostic]);
}

async function drawAll({ pictures }: OpenedFile) {
  const drawings = await Promise.all(pictures.map((one) => one.draw({ look: one.naturalLook }).catch(refusal)));
  const diagnostics = drawings.flatMap((drawing) => drawing?.diagnostics ?? []);
  checkDiagnostics(diagnostics);
  return {
    scenes: drawings.flatMap((drawing) => drawing?.scene ?? []),
    isLossy: drawings.includes(undefined) || hasLoss(diagnostics),
  };
}

test.each(EXAMPLES)("%s, cut at any byte, is never ok with something missing", async (name) => {
  const bytes = readExample(name);
  const whole = await drawAll(await open(bytes));
  const silent: number[] = [];
  let drawnInPart = 0;
  for (let length = 0; length < bytes.length; length++) {
    const file = await open(bytes.subarray(0, length)).catch(refusal);
    if (!file) continue;
    const early = [...file.diagnostics, ...file.pictures[0].diagnostics];
    checkDiagnostics(early);
    if (hasLoss(early) && length % DRAW_EVERY !== 0) continue;
    const { scenes, isLossy } = await drawAll(file);
    if (!isLossy && !hasLoss(early) && !isDeepStrictEqual(scenes, whole.scenes)) silent.push(length);
    else if (scenes.some(({ children }) => leavesOf(children).length > 0)) drawnInPart++;
  }

  expect(whole.isLossy).toBe(false);
  expect(silent).toEqual([]);
  expect(drawnInPart).toBeGreaterThan(0);
});
