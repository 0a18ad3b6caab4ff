// Each library with only its own dependencies, in Node and in a bundle for a browser.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bundleForBrowser, runWithoutNode } from "../src/browser.js";
import { compile } from "../src/project.js";
import { run } from "../src/run.js";
import { entryPoints, LIBRARIES, packageOf, ROOT } from "../src/workspace.js";
import { projectWith } from "./tarballs.js";

const FORMAT_SAMPLES: Record<string, string> = {
  pict: "sample.pict",
  "gx-stream": "sample.gx",
  bpicture: "sample.bpicture",
  "os2-bitmap": "sample.bmp",
  "os2-font": "sample.fnt",
  "os2-metafile": "sample.met",
};

/** The same program serves every format, which also shows that they look alike. */
const formatProgram = (id: string, sample: Uint8Array): string => `
  import { detect, parse, serialize, toScene } from "@paleopix/${id}";
  declare const console: { log(line: string): void };
  const bytes = new Uint8Array([${sample.join()}]);
  const parsed = parse(bytes);
  const { scene, diagnostics } = toScene(parsed);
  console.log(JSON.stringify({
    detected: Boolean(detect(bytes)),
    lossless: serialize(parsed).join() === bytes.join(),
    drawn: scene.width > 0 && scene.children.length > 0,
    losses: diagnostics.filter(({ severity }) => severity === "loss"),
  }));`;

test.each(Object.entries(FORMAT_SAMPLES))("%s alone reads, plays and writes %s", (id, sample) => {
  const project = projectWith([packageOf(id)]);
  const installed = readdirSync(join(project, "node_modules")).filter((name) => !name.startsWith("."));
  expect(installed).toEqual(["@paleopix"]);

  writeFileSync(join(project, "main.ts"), formatProgram(id, readFileSync(join(ROOT, "examples", sample))));
  compile(project, { lib: ["ES2022"], types: [] });

  const expected = { detected: true, lossless: true, drawn: true, losses: [] };
  expect(JSON.parse(run(project, process.execPath, "main.js"))).toEqual(expected);
  expect(JSON.parse(runWithoutNode(bundleForBrowser(project, 'import "./main.js"', "iife")))).toEqual(expected);
});

test.each(LIBRARIES.filter(({ id }) => !FORMAT_SAMPLES[id]))("$id alone compiles, loads and bundles", (library) => {
  const project = projectWith([library]);
  const code = entryPoints(library)
    .map(({ name }, index) => `export * as entry${index} from "${name}";`)
    .join("\n");
  writeFileSync(join(project, "main.ts"), code);

  compile(project, { types: [], skipDefaultLibCheck: true });
  run(project, process.execPath, "main.js");
  // Bundling follows the lazy imports too, so it finds any dependency that is not declared.
  expect(bundleForBrowser(project, code)).toContain("entry0");
});
