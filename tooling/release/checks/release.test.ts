import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { temporaryFolder } from "@paleopix/testing";
import { expect, test } from "vitest";
import { link } from "../src/project.js";
import { run, tool } from "../src/run.js";
import { type Manifest, PUBLISHED, readManifest, ROOT, WORKSPACE } from "../src/workspace.js";

test("a changeset for one package takes them all to the next version", () => {
  const copy = temporaryFolder();
  const manifests = WORKSPACE.map(({ folder }) => `${folder}/package.json`);
  for (const file of ["package.json", "pnpm-workspace.yaml", ".changeset/config.json", ...manifests]) {
    cpSync(join(ROOT, file), join(copy, file));
  }
  link(copy, "@changesets/cli");
  writeFileSync(join(copy, ".changeset/trial.md"), '---\n"@paleopix/packbits": patch\n---\n\nA trial.\n');

  run(copy, tool("changeset"), "version");

  const next = readManifest(".").version?.replace(/\d+$/, (patch) => `${Number(patch) + 1}`);
  for (const { folder } of PUBLISHED) {
    const { version } = JSON.parse(readFileSync(join(copy, folder, "package.json"), "utf8")) as Manifest;
    expect(version, folder).toBe(next);
  }
  expect(readFileSync(join(copy, "packages/packbits/CHANGELOG.md"), "utf8")).toContain("A trial.");
});

test("a dry run of the release would publish every public package and no other", () => {
  const printed = run(ROOT, "npm", "run", "--ignore-scripts", "release:dry-run");

  const expected = PUBLISHED.map(({ manifest }) => `+ ${manifest.name}@${manifest.version}`);
  expect(printed.match(/^\+ \S+/gm)?.sort()).toEqual(expected.sort());
});
