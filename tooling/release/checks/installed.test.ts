import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { run } from "../src/run.js";
import { packageOf, PUBLISHED } from "../src/workspace.js";
import { convert, expectBatch, expectConversion, SIGNATURES } from "./conversions.js";
import { projectWith } from "./tarballs.js";

test("all the tarballs install together, and convert a drawing to PNG, SVG and PDF", () => {
  const project = projectWith(PUBLISHED);
  for (const to of ["png", "svg", "pdf"] as const) expectConversion(project, "sample.pict", to);
  expectBatch(project);
});

test("convert alone gives a program the same three outputs", () => {
  const project = projectWith([packageOf("convert")]);
  const program = `
    import { readFileSync } from "node:fs";
    import { convert } from "@paleopix/convert";
    for (const to of ["png", "svg", "pdf"]) console.log((await convert(readFileSync("examples/sample.pict"), { to })).status);`;
  writeFileSync(join(project, "main.js"), program);
  expect(run(project, process.execPath, "main.js")).toBe("ok\nok\nok\n");
});

test("without Skia's binary, bitmaps, SVG and PDF work, and the rest says what is missing", () => {
  // Each platform's binary is an optional dependency of @napi-rs/canvas.
  const project = projectWith([packageOf("cli")], "--omit=optional");
  const missing = { severity: "loss", message: expect.stringContaining("@napi-rs/canvas") };

  expectConversion(project, "sample.bmp", "png");
  for (const to of ["svg", "pdf"] as const) {
    expect(convert(project, "sample.pict", `drawing.${to}`)).toMatchObject({ status: "ok" });
    expect(readFileSync(join(project, `drawing.${to}`), "latin1")).toMatch(SIGNATURES[to]);
  }
  const { status, diagnostics } = convert(project, "sample.pict", "drawing.png", "--look", "smooth");
  expect(status).not.toBe("ok");
  expect(diagnostics).toContainEqual(expect.objectContaining(missing));
});
