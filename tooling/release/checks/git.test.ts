import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { temporaryFolder } from "@paleopix/testing";
import { expect, test } from "vitest";
import { createProject, npmInstall } from "../src/project.js";
import { run } from "../src/run.js";
import { ROOT } from "../src/workspace.js";
import { expectBatch, expectConversion } from "./conversions.js";

test("the last commit installs from a git URL, and converts a drawing to PNG, SVG and PDF", () => {
  const project = createProject(temporaryFolder());
  const commit = run(ROOT, "git", "rev-parse", "HEAD").trim();
  npmInstall(project, `git+${pathToFileURL(ROOT).href}#${commit}`);

  for (const to of ["png", "svg", "pdf"] as const) expectConversion(project, "sample.pict", to);
  expectBatch(project);
  const notices = readdirSync(join(project, "node_modules/paleopix/apps/cli/dist/licenses"));
  expect(notices).toEqual(readdirSync(join(ROOT, "packages/fonts/licenses")));
});
