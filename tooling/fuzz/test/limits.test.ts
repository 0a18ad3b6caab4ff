import { convert, type Diagnostic } from "@paleopix/convert";
import { describe, expect, test } from "vitest";
import { SIZE_BOMBS, WORK_BOMBS } from "./files/bombs.js";

function expectRefusal(diagnostics: readonly Diagnostic[], limit: string): void {
  expect(diagnostics).toContainEqual(expect.objectContaining({ severity: "loss", code: "limit-exceeded", limit }));
}

test.each(SIZE_BOMBS.map((bomb) => [bomb.name, bomb] as const))("%s is refused", async (_, { build, limit }) => {
  expectRefusal((await convert(build())).diagnostics, limit);
});

test("an input that is too long is refused", async () => {
  expectRefusal((await convert(new Uint8Array(11), { limits: { maxInputBytes: 10 } })).diagnostics, "maxInputBytes");
});

describe.each(WORK_BOMBS.map((bomb) => [bomb.name, bomb] as const))("%s", (_, { build }) => {
  test("are stopped by the default limit", async () => {
    expectRefusal((await convert(build())).diagnostics, "maxWork");
  });

  test("are stopped on the way to every other output", async () => {
    const file = build();
    for (const to of ["svg", "pdf", "ppm", "bmp", "pict", "met", "gx", "bpicture"] as const) {
      expectRefusal((await convert(file, { to, width: 100, limits: { maxWork: 20_000 } })).diagnostics, "maxWork");
    }
  });
});
