import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { temporaryFolder } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { compatibilityProgram, compileErrors, parseReports } from "../src/compatibility.js";
import { entryPoints, LIBRARIES, packageOf, readText, ROOT, withDependencies } from "../src/workspace.js";

const FOLDER = "tooling/release/released/api";

/** BPicture's report calls both its own colour type and the Scene's `Color`. */
const readReport = (id: string): string =>
  readText(FOLDER, `${id}.txt`).replace("background?: Color", 'background?: import("@paleopix/scene").Color');

test("what was written against the released API still compiles", () => {
  const ids = readdirSync(join(ROOT, FOLDER)).map((name) => name.replace(".txt", ""));
  const reports = new Map(ids.map((id) => [id, parseReports(readReport(id))]));
  // Formats repeat some names of the base packages, which are the ones that other packages mean.
  const BASE = ["bytes", "scene"];
  const folder = temporaryFolder();
  const files = ids.flatMap((id) => {
    const neighbours = [...BASE, ...withDependencies(packageOf(id)).map((library) => library.id)];
    const theirs = neighbours.flatMap((neighbour) => reports.get(neighbour) ?? []);
    return reports.get(id)!.map((report, index) => {
      const file = join(folder, `${id}-${index}.ts`);
      writeFileSync(file, compatibilityProgram(report, theirs));
      return file;
    });
  });
  const entries = LIBRARIES.flatMap((library) => entryPoints(library, "paleopix-source"));

  const errors = compileErrors(files, Object.fromEntries(entries.map(({ name, file }) => [name, [file]])));

  expect(files.length).toBeGreaterThanOrEqual(19);
  expect(errors.flat().join("\n\n")).toBe("");
});

describe("the comparison", () => {
  const RELEASED = `// library
export interface Options { depth?: number; }
export interface Result { kind: Kind; size: number; note?: string; }
export type Kind = "a" | "b";
export function read(options: Options): Result;`;

  function errorsAfter(before: string, after: string): string[] {
    const folder = temporaryFolder();
    const today = join(folder, "library.d.ts");
    const program = join(folder, "program.ts");
    writeFileSync(today, RELEASED.replace(before, after));
    writeFileSync(program, compatibilityProgram(parseReports(RELEASED)[0], []));
    return compileErrors([program], { library: [today] })[0];
  }

  test.each([
    ["a new option", "depth?: number;", "depth?: number; fast?: boolean;"],
    ["a new field of a result", "size: number;", "size: number; name: string;"],
    ["a new member of a union", '"b"', '"b" | "c"'],
  ])("allows %s", (_, before, after) => {
    expect(errorsAfter(before, after)).toEqual([]);
  });

  test.each([
    ["a renamed function", "read(", "load("],
    ["a new required argument", "options: Options", "options: Options, more: number"],
    ["a new required option", "depth?: number;", "depth?: number; fast: boolean;"],
    ["a lost optional field", "note?: string;", ""],
    ["a field that may now be missing", "size:", "size?:"],
    ["a lost member of a union", ' | "b"', ""],
  ])("refuses %s", (_, before, after) => {
    expect(errorsAfter(before, after)).not.toEqual([]);
  });
});
