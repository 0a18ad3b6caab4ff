// Runs the manual's `ts` blocks against the built packages.
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { GlobalFonts } from "@napi-rs/canvas";
import { lacks, temporaryFolder } from "@paleopix/testing";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { examplesOf, isForBrowser } from "../src/examples.js";
import { compile, createProject, link } from "../src/project.js";
import { run } from "../src/run.js";
import { LIBRARIES, readText, ROOT } from "../src/workspace.js";
import { expectDrawing } from "./drawn-by-examples.js";

const PAGES_WITH_EXAMPLES = [
  ...LIBRARIES.map(({ folder }) => `${folder}/README.md`),
  "docs/library.md",
  "docs/repair.md",
];

const examples = ["README.md", ...PAGES_WITH_EXAMPLES]
  .filter((page) => existsSync(join(ROOT, page)))
  .flatMap((page) => examplesOf(readText(page)).map((example) => ({ page, ...example })));

function projectWithEveryLibrary(): string {
  const project = createProject(temporaryFolder());
  for (const { manifest, folder } of LIBRARIES) link(project, manifest.name, folder);
  link(project, "@napi-rs/canvas");
  link(project, "@types/node");
  return project;
}

test.each(PAGES_WITH_EXAMPLES)("%s has an example", (page) => {
  expect(examples.map((example) => example.page)).toContain(page);
});

test("the examples compile as strict TypeScript", () => {
  const project = projectWithEveryLibrary();
  for (const { page, line, code } of examples) {
    writeFileSync(join(project, `${page.replaceAll("/", "_")}_${line}.ts`), code);
  }
  expect(() => compile(project, { types: ["node"], skipLibCheck: true })).not.toThrow();
});

/** The one example that draws text in the system's fonts. */
const lacksFontFor = (page: string): boolean =>
  page === "packages/render-canvas/README.md" &&
  lacks(
    "a common sans-serif font",
    ["Arial", "Liberation Sans", "DejaVu Sans"].some((name) => GlobalFonts.has(name)),
  );

// checks/vite.test.ts runs the others.
for (const { page, line, code } of examples.filter((example) => !isForBrowser(example.code))) {
  test.skipIf(lacksFontFor(page))(`the example at ${page}:${line} runs, and draws what it says`, async () => {
    const project = projectWithEveryLibrary();
    writeFileSync(join(project, "example.js"), transformSync(code, { loader: "ts" }).code);
    const before = new Set(readdirSync(project));

    const printed = run(project, process.execPath, "example.js");

    // Letters that are drawn as boxes are a loss too.
    if (!/loss|partial/.test(code)) expect(printed).not.toMatch(/\b(loss|partial|failed)\b/);
    for (const name of readdirSync(project)) if (!before.has(name)) await expectDrawing(page, project, name);
  });
}
