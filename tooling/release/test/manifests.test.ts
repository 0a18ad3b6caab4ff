import { expect, test } from "vitest";
import { LIBRARIES, type Manifest, packageOf, PUBLISHED, readManifest, readText } from "../src/workspace.js";

const root = readManifest(".");
const cli = packageOf("cli");

const thirdParty = ({ dependencies = {} }: Manifest): [string, string][] =>
  Object.entries(dependencies).filter(([name]) => !name.startsWith("@paleopix/"));

test.each(PUBLISHED)("$id has the workspace's version and Node floor, a licence and a description", ({ manifest }) => {
  expect(manifest).toMatchObject({
    version: root.version,
    type: "module",
    engines: { node: "^20.19 || >=22.2" },
    license: expect.stringMatching(/^MIT\b/),
    description: expect.any(String),
    files: expect.arrayContaining(["dist"]),
  });
});

test.each(LIBRARIES)("$id exports types and code, and has no side effects", ({ id, manifest }) => {
  expect(manifest).toMatchObject({
    name: `@paleopix/${id}`,
    sideEffects: false,
    types: "./dist/index.d.ts",
    exports: { ".": { types: "./dist/index.d.ts", default: "./dist/index.js" } },
  });
});

test.each(LIBRARIES)("the command line, which bundles $id, repeats its third-party dependencies", ({ manifest }) => {
  expect(cli.manifest.dependencies).toMatchObject(Object.fromEntries(thirdParty(manifest)));
});

test("the root, which a git URL installs, has the command line's dependencies", () => {
  expect(root.dependencies).toEqual(cli.manifest.dependencies);
});

test("the root uses no specifier that npm would refuse", () => {
  expect(JSON.stringify(root.devDependencies)).not.toMatch(/"(workspace|catalog):/);
});

test("the root names one version of pnpm", () => {
  const pnpm = `pnpm@${root.devDependencies?.pnpm}`;
  expect(root).toMatchObject({ packageManager: pnpm, scripts: { setup: expect.stringContaining(` ${pnpm} `) } });
});

test("the lockfile names no host, so it works with any registry", () => {
  const lines = readText("pnpm-lock.yaml").split("\n");
  // A deprecation notice is its author's prose.
  expect(lines.filter((line) => /:\/\/|tarball:/.test(line) && !/^\s*deprecated:/.test(line))).toEqual([]);
});
