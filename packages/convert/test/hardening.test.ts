// Faults that fuzzing found, each on a small file of our own.
import { be16, bytes } from "@paleopix/testing";
import { expect, test } from "vitest";
import { convert } from "../src/index.js";

const pict = (side: number, ...opcodes) =>
  bytes(
    be16(0, 0, 0, side, side, 0x11, 0x2ff, 0xc00, 0xfffe, 0, 72, 0, 72, 0, 0, 0, side, side, 0, 0),
    opcodes,
    be16(0xff),
  );

test.each(["svg", "pdf"] as const)("blends that pass the work limit on the way into %s are reported", async (to) => {
  const blendedOval = be16(0x08, /* subOver */ 38, 0x1a, 99, 999, 9999, 0x51, 0, 0, 200, 200);
  const file = pict(200, blendedOval, Array(20).fill(be16(0x59)));

  expect((await convert(file, { to, limits: { maxWork: 5000 } })).diagnostics).toContainEqual(
    expect.objectContaining({ severity: "loss", code: "limit-exceeded" }),
  );
});

test("a blend in a picture that is scaled far down does not become a huge image", async () => {
  const file = pict(500, be16(0x08, /* subOver */ 38, 0x1a, 99, 999, 9999, /* paintRect */ 0x31, 0, 0, 500, 500));
  const { outputs } = await convert(file, { to: "met", width: 4 });

  // At most 32 x 32 pixels of three bytes, and the file's own structure.
  expect(outputs[0].bytes.length).toBeLessThan(32 * 32 * 3 + 2000);
});

test("a JPEG whose scan names no component of its frame is reported in plain words", async () => {
  const frame = [be16(0xffc0, 11), 8, be16(8, 8), 1, /* component */ 1, 0x11, 0];
  const scanOfAnother = [be16(0xffda, 8), 1, /* component */ 9, 0, 0, 63, 0];
  const { diagnostics } = await convert(bytes(be16(0xffd8), frame, scanOfAnother, 0, be16(0xffd9)), { to: "bmp" });

  expect(diagnostics.map(({ message }) => message)).toEqual(["the JPEG image's scan header is damaged"]);
});
