// What an installed command line must be able to do, however it was installed.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { attempt, run } from "../src/run.js";
import { ROOT } from "../src/workspace.js";

interface Report {
  readonly status: string;
  readonly diagnostics: readonly { readonly severity: string; readonly message: string }[];
}

export const SIGNATURES = { png: /^\x89PNG/, svg: /^(<\?xml.*\s*)?<svg /, pdf: /^%PDF-/ };

const installed = (project: string): string => join(project, "node_modules/.bin/paleopix");

/** The report of the installed command on one example. */
export function convert(project: string, example: string, output: string, ...flags: string[]): Report {
  const args = ["convert", `examples/${example}`, "-o", output, "--json", ...flags];
  const { stdout, stderr } = attempt(project, installed(project), ...args);
  if (!stdout) throw new Error(stderr);
  return JSON.parse(stdout) as Report;
}

/** The installed command gives the very file that the checkout's own gives. */
export function expectConversion(project: string, example: string, to: keyof typeof SIGNATURES): void {
  const own = join(ROOT, "apps/cli/bin/paleopix.js");
  run(project, process.execPath, own, "convert", `examples/${example}`, "-o", `expected.${to}`);

  expect(convert(project, example, `actual.${to}`)).toMatchObject({ status: "ok" });
  const [actual, expected] = ["actual", "expected"].map((name) => readFileSync(join(project, `${name}.${to}`)));
  expect(actual.toString("latin1", 0, 200)).toMatch(SIGNATURES[to]);
  expect(actual.equals(expected)).toBe(true);
}

/** Workers are a separate entry point, which an install could leave out. */
export function expectBatch(project: string): void {
  const inputs = ["examples/sample.pict", "examples/sample.bmp"];
  const lines = run(project, installed(project), "convert", ...inputs, "-o", "batch/", "--jobs", "2", "--json");
  const reports = lines
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line) as unknown);
  expect(reports).toMatchObject(inputs.map(() => ({ status: "ok", outputs: [{ status: "ok" }] })));
}
