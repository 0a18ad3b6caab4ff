import { join } from "node:path";
import { temporaryFolder } from "@paleopix/testing";
import { inject } from "vitest";
import { createProject, npmInstall } from "../src/project.js";
import { type Package, withDependencies } from "../src/workspace.js";

export const tarballOf = ({ id, manifest }: Package): string =>
  join(inject("tarballFolder"), `paleopix-${id}-${manifest.version}.tgz`);

/** An empty project with these packages installed, and only what they depend on. */
export function projectWith(packages: readonly Package[], ...npmFlags: string[]): string {
  const project = createProject(temporaryFolder());
  npmInstall(project, ...npmFlags, ...withDependencies(...packages).map(tarballOf));
  return project;
}
