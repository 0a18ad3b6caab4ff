import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, openSync, symlinkSync } from "node:fs";
import { text } from "node:stream/consumers";
import { lacks, lacksProgram } from "@paleopix/testing";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { writeError } from "../src/problems.js";
import { BIN, CUT, desk, fork, halves, manyLines, outputs, pngSize, statuses } from "./support.js";

const TWO = fork(["One", halves()], ["Two", halves(6, 2)]);

describe("a file of the user's beside the input", () => {
  test.each(["", " --skip-existing", " -o ./"])(
    "is neither replaced nor taken for the output of convert%s",
    (flags) => {
      const { run, read } = desk({ "holiday.pict": halves(), "holiday.png": "mine" });
      expect(outputs(run(`convert holiday.pict --json${flags}`))).toEqual(["holiday.pict.png"]);
      expect(read("holiday.png").toString()).toBe("mine");
    },
  );

  test("is safe from a container's pictures", () => {
    const { run, read, list } = desk({ two: TWO, "two-128.png": "mine" });
    run("convert two");
    run("convert two");
    expect(list()).toEqual(["two", "two-128.2.png", "two-128.png", "two-129.png"]);
    expect(read("two-128.png").toString()).toBe("mine");
  });

  test("is safe in a format with no mark, unless its bytes are those that would be written", () => {
    const { run, read, list } = desk({ "a.pict": halves(), "a.bmp": "mine" });
    expect(outputs(run("convert a.pict --to bmp --json"))).toEqual(["a.pict.bmp"]);
    expect(outputs(run("convert a.pict --to bmp --json"))).toEqual(["a.pict.bmp"]);
    expect(statuses(run("convert a.pict --to bmp --json --skip-existing"))).toEqual({ "a.pict": "skipped" });
    expect(list()).toEqual(["a.bmp", "a.pict", "a.pict.bmp"]);
    expect(read("a.bmp").toString()).toBe("mine");
  });

  test("may be a link that leads nowhere", () => {
    const { run, path } = desk({ "a.pict": halves() });
    symlinkSync(path("gone"), path("a.png"));
    expect(outputs(run("convert a.pict --json"))).toEqual(["a.pict.png"]);
  });

  test("may be the output of another picture", () => {
    const { run, read } = desk({ "a.pct": halves(4, 2), "a.pict": halves(6, 2) });
    run("convert a.pct");
    expect(outputs(run("convert a.pict --json --skip-existing"))).toEqual(["a.pict.png"]);
    expect(pngSize(read("a.png"))).toEqual([4, 2]);
  });
});

describe("converting a folder again", () => {
  test.each(["png", "svg", "pdf", "bmp", "jpg"])("adds no %s files", (to) => {
    const { run, list } = desk({ "in/a.pict": halves(), "in/two.rsrc": TWO });
    run(`convert in --to ${to}`);
    const first = list();
    expect(first).toContain(`in/a.${to}`);
    expect(run(`convert in --to ${to}`).status).toBe(0);
    expect(list()).toEqual(first);
  });

  test("replaces the earlier outputs", () => {
    const { run, read } = desk({ "in/a.pict": halves() });
    run("convert in");
    run("convert in --scale 2");
    expect(pngSize(read("in/a.png"))).toEqual([8, 4]);
  });
});

describe("a resumed run", () => {
  test.each(["png", "pdf"])("reports a partial container as partial, for %s", (to) => {
    const { run } = desk({ "in/bad": fork(["", halves()], ["", CUT]), "in/good": TWO });
    run(`convert in -o out/ --to ${to}`);
    const resumed = run(`convert in -o out/ --to ${to} --skip-existing --json`);
    expect(statuses(resumed)).toEqual({ "in/bad": "partial", "in/good": "skipped" });
    expect(outputs(resumed)).toEqual([]);
    expect(run(`convert in -o out/ --to ${to} --skip-existing --strict`).status).toBe(1);
  });

  test("clears what a killed run left, but not the work of a live one", () => {
    const dead = spawnSync(process.execPath, ["-e", "0"]).pid;
    const live = `.paleopix-${process.pid}-1.partial`;
    const { run, list } = desk({
      "in/a": halves(),
      [`out/.paleopix-${dead}-1.partial`]: "half",
      [`out/${live}`]: "half",
    });
    run("convert in -o out/ --skip-existing");
    expect(list("out")).toEqual([live, "a.png"]);
  });
});

test("Ctrl-C ends a long drawing, and reports what was written", async () => {
  const zip = zipSync({ "1.pict": halves(), "2.pict": halves(), "3.pict": manyLines(400_000) });
  const { start, path, list, read } = desk({ zip });
  const child = start("convert zip -o out/ --json --max-work 999999999 --dpi 1200 --report report.csv");
  const printed = Promise.all([text(child.stdout), text(child.stderr)]);
  // The third picture starts only after the second has been reported, and its file is opened later still.
  const isDrawingThird = () => existsSync(path("out/zip-2_pict.png")) && list("out").length === 3;
  await expect.poll(isDrawingThird, { timeout: 100_000, interval: 10 }).toBe(true);
  child.kill("SIGINT");
  const [status, signal] = await once(child, "exit");
  expect(status === 130 || signal === "SIGINT").toBe(true);
  const [json, messages] = await printed;
  expect(JSON.parse(json)).toMatchObject({
    status: "partial",
    interrupted: true,
    outputs: [{ id: "1.pict" }, { id: "2.pict" }],
  });
  expect(messages).toContain("outputs written: 2");
  expect(list("out")).toEqual(["zip-1_pict.png", "zip-2_pict.png"]);
  expect(read("report.csv").toString()).toContain("zip-2_pict.png");
}, 120_000);

test("the summary names an interruption as the reason", async () => {
  const { start, path } = desk({ a: halves(), b: manyLines(400_000) });
  const child = start("convert a b -o out/ -j1 --max-work 999999999 --dpi 1200");
  const messages = text(child.stderr);
  const isDrawingSecond = () =>
    existsSync(path("out/a.png")) && existsSync(path(`out/.paleopix-${child.pid}-1.partial`));
  await expect.poll(isDrawingSecond, { timeout: 100_000, interval: 10 }).toBe(true);
  child.kill("SIGINT");
  expect(await messages).toContain("1  failed: the run was interrupted");
}, 120_000);

describe("a picture too heavy for memory", () => {
  const heavy = manyLines(600_000);
  const convert = (files, line, jobs = 1) => {
    const { runProgram, list } = desk(files);
    const args = [
      "--max-old-space-size=48",
      BIN,
      ...`${line} -o out/ --json -j${jobs} --max-work 999999999`.split(" "),
    ];
    return { result: runProgram(process.execPath, args), list };
  };

  test("costs only its own file", () => {
    const { result, list } = convert({ heavy, light: halves() }, "convert heavy light");
    expect(statuses(result)).toEqual({ heavy: "failed", light: "ok" });
    expect(result.stderr).toContain("more memory");
    expect(list("out")).toEqual(["light.png"]);
  }, 60_000);

  test("costs only itself in a container", () => {
    const zip = zipSync({ a: heavy, b: halves(), c: heavy, d: halves() }, { level: 1 });
    const { result, list } = convert({ zip }, "convert zip");
    expect(result.json()).toMatchObject([{ status: "partial", diagnostics: [{ picture: "a" }, { picture: "c" }] }]);
    expect(list("out")).toEqual(["zip-b.png", "zip-d.png"]);
  }, 60_000);

  test("costs only itself in a container that threads share", () => {
    const members = Array.from({ length: 40 }, (_, at) => [
      `p${at}`,
      at % 10 === 8 && at > 20 ? heavy : manyLines(4000),
    ]);
    const { result, list } = convert({ zip: zipSync(Object.fromEntries(members), { level: 1 }) }, "convert zip", 3);
    const diagnostics = ["p28", "p38"].map((picture) => ({ picture, code: "limit-exceeded" }));
    expect(result.json()).toMatchObject([{ status: "partial", diagnostics }]);
    expect(list("out")).toHaveLength(38);
  }, 120_000);
});

describe("says what is wrong with", () => {
  test("--to against the extension of -o, and obeys --to", () => {
    const { run, read } = desk({ a: halves() });
    expect(run("convert a --to svg -o a.png")).toMatchObject({ status: 0, stderr: expect.stringContaining("warning") });
    expect(read("a.png").toString()).toContain("<svg");
  });

  test.skipIf(lacks("Linux", process.platform === "linux") || lacksProgram("script"))(
    "binary output to a terminal",
    () => {
      const { runProgram } = desk({ a: halves() });
      const onTerminal = (flags) =>
        runProgram("script", ["-qec", `"${process.execPath}" "${BIN}" convert a -o - ${flags}`, "/dev/null"]);
      expect(onTerminal("")).toMatchObject({ status: 2, text: expect.stringContaining("garble the terminal") });
      expect(onTerminal("--to svg")).toMatchObject({ status: 0, text: expect.stringContaining("<svg") });
    },
  );

  test
    .skipIf(lacks("/dev/full", existsSync("/dev/full")))
    .each(["convert a -o -", "convert a --json", "info a", "dump a"])("standard output on a full disk: %s", (line) => {
    const full = openSync("/dev/full", "w");
    const { status, stderr } = desk({ a: halves() }).run(line, undefined, { stdio: ["ignore", full, "pipe"] });
    closeSync(full);
    expect(status).toBe(1);
    expect(stderr.trimEnd().split("\n")).toEqual([expect.stringContaining("standard output: the disk is full")]);
  });

  test.each(["EROFS", "EACCES"])("a destination that gives %s", (code) => {
    expect(writeError("cd/a.png", { code }).message).toMatch(/cannot write cd\/a.png: .*read-only.*-o/);
  });
});
