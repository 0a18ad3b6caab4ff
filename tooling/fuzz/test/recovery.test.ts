import { isDeepStrictEqual } from "node:util";
import { DecodeError, hasLoss } from "@paleopix/bytes";
import { open } from "@paleopix/convert";
import { leavesOf } from "@paleopix/scene";
import { expect, test } from "vitest";
import { checkDiagnostics } from "../src/checks/results.js";
import { EXAMPLES, readExample } from "./files/examples.js";

/** Every picture's scene, or nothing for a failure. */
async function drawAll(bytes: Uint8Array) {
  try {
    const file = await open(bytes);
    const drawings = await Promise.all(file.pictures.map((picture) => picture.draw({ look: picture.naturalLook })));
    const diagnostics = [...file.diagnostics, ...drawings.flatMap((drawing) => drawing.diagnostics)];
    return { scenes: drawings.map(({ scene }) => scene), diagnostics };
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    return { scenes: [], diagnostics: [error.diagnostic] };
  }
}

test.each(EXAMPLES)("%s, cut at any byte, is never ok with something missing", async (name) => {
  const bytes = readExample(name);
  const whole = await drawAll(bytes);
  const silent: number[] = [];
  let partial = 0;
  for (let length = 0; length < bytes.length; length++) {
    const { scenes, diagnostics } = await drawAll(bytes.subarray(0, length));
    checkDiagnostics(diagnostics);
    if (!hasLoss(diagnostics) && !isDeepStrictEqual(scenes, whole.scenes)) silent.push(length);
    if (hasLoss(diagnostics) && scenes.some(({ children }) => leavesOf(children).length > 0)) partial++;
  }

  expect(hasLoss(whole.diagnostics)).toBe(false);
  expect(silent).toEqual([]);
  // Headers and resources come first and draw nothing, but much of every example is drawing.
  expect(partial).toBeGreaterThan(bytes.length / 4);
});
