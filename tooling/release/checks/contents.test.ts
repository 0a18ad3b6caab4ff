import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { run, tool } from "../src/run.js";
import { LIBRARIES, packageOf, PUBLISHED, ROOT } from "../src/workspace.js";
import { tarballOf } from "./tarballs.js";

const filesOf = (tarball: string): string[] => run(ROOT, "tar", "-tzf", tarball).match(/(?<=^package\/).+/gm) ?? [];

test.each(PUBLISHED)("publint passes $id", (item) => {
  expect(run(ROOT, tool("publint", "tooling/release"), tarballOf(item), "--strict")).toContain("All good");
});

test.each(LIBRARIES)("arethetypeswrong passes $id", (library) => {
  const flags = ["--profile", "esm-only", "--no-definitely-typed", "--format", "json"];
  const printed = run(ROOT, tool("attw", "tooling/release"), tarballOf(library), ...flags);
  // It also succeeds for a package without types.
  expect(JSON.parse(printed)).toMatchObject({ analysis: { types: { kind: "included" } } });
});

test.each(PUBLISHED)("$id holds its licence, its README and what was built, and nothing else", (item) => {
  const rest = filesOf(tarballOf(item)).filter((file) => !/^(dist|bin|licenses)\/|^CHANGELOG\.md$/.test(file));
  expect(rest.sort()).toEqual(["LICENSE", "README.md", "package.json"]);
});

test.each([
  ["fonts", "licenses"],
  ["cli", "dist/licenses"],
])("%s, which holds the fonts, holds their notices", (id, folder) => {
  const notices = readdirSync(join(ROOT, "packages/fonts/licenses")).map((name) => `${folder}/${name}`);
  expect(filesOf(tarballOf(packageOf(id)))).toEqual(expect.arrayContaining(notices));
});
