import { spawnSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { bytes, lacks, temporaryFolder } from "@paleopix/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { Generator } from "../src/inputs/generate.js";
import { loadSeeds } from "../src/inputs/seeds.js";
import { Runner } from "../src/process/runner.js";
import { shrink } from "../src/shrink.js";
import { FORMATS, TARGETS } from "../src/trial.js";

const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

test("a seed gives the same inputs again, for every format and target", () => {
  const seeds = loadSeeds([pathOf("../../../examples"), pathOf("../seeds")]);
  const inputs = (seed: number) => {
    const generator = new Generator(seeds, { seed, formats: FORMATS, targets: TARGETS });
    return Array.from({ length: 160 }, (_, index) => generator.trial(index));
  };
  const contents = (seed: number) => Buffer.concat(inputs(seed).map((trial) => trial.bytes));

  expect(contents(1).equals(contents(1))).toBe(true);
  expect(contents(1).equals(contents(2))).toBe(false);
  expect(new Set(inputs(1).map(({ format }) => format))).toEqual(new Set(FORMATS));
  expect(new Set(inputs(1).map(({ target }) => target))).toEqual(new Set(TARGETS));
});

test("shrinking leaves only what the fault needs", async () => {
  const fails = async (input: Uint8Array) => /b.*g/.test(Buffer.from(input).toString());

  expect(await shrink(bytes("a very big input"), fails, () => true)).toEqual(bytes("bg"));
});

describe.skipIf(lacks("a built fuzzer", existsSync(pathOf("../dist/main.js"))))("the built fuzzer", () => {
  test.each([
    ["hang", "(function spin() { for (;;) Math.random(); })()"],
    ["memory", "globalThis.held = Buffer.alloc(7e8, 1); Atomics.wait(pulse, 0, 1)"],
    ["crash", "process.kill(process.pid, 'SIGKILL')"],
  ])("outlives a %s, and names the input", async (kind, fault) => {
    const script = join(temporaryFolder(), "child.mjs");
    writeFileSync(
      script,
      `import { writeFileSync } from "node:fs";
      import { serialize } from "node:v8";
      import { Worker } from "node:worker_threads";
      const pulse = new Int32Array(new SharedArrayBuffer(4));
      new Worker(${JSON.stringify(pathOf("../dist/watchdog.js"))}, { workerData: pulse });
      process.on("message", () => {
        writeFileSync(JSON.parse(process.argv[2]).journal, serialize({ index: 7, trial: { format: "gx" } }));
        setTimeout(() => { pulse[0] = 1; ${fault} }, 3000);
      });`,
    );
    const runner = new Runner({ seed: 1, folders: [], formats: FORMATS, targets: TARGETS }, pathToFileURL(script));
    onTestFinished(() => runner.close());

    expect(await runner.run({ from: 0, count: 9 })).toMatchObject({
      diedAt: 7,
      outcomes: [{ format: "gx", found: { finding: { kind } } }],
    });
  });

  const run = (...args: string[]) =>
    spawnSync(process.execPath, [pathOf("../dist/main.js"), ...args], { encoding: "utf8" });

  test("counts its inputs by format", () => {
    const { status, stdout } = run(
      "--seed",
      "1",
      "--inputs",
      "30",
      "--format",
      "gx,pict,pict",
      "--out",
      temporaryFolder(),
    );

    expect(stdout).toMatch(/^gx +10 .*\npict +20 .*\ntotal +30 /m);
    expect(status).toBe(0);
  });

  test("refuses an unknown format", () => {
    expect(run("--format", "gif")).toMatchObject({ status: 2, stderr: expect.stringContaining('"gif"') });
  });
});
