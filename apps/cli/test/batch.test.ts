import { once } from "node:events";
import { symlinkSync, writeFileSync } from "node:fs";
import { bytes, lacks, lacksProgram } from "@paleopix/testing";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { heapGrowthFor } from "../src/batch/engine.js";
import { JobQueue } from "../src/batch/job-queue.js";
import { JobRun } from "../src/batch/job.js";
import { MemoryLock } from "../src/batch/memory-lock.js";
import { threadsFor } from "../src/batch/thread-count.js";
import { namedInput } from "../src/files/inputs.js";
import { progressLine } from "../src/reporting/progress.js";
import { BIN, CUT, desk, fork, halves, manyLines, outputs, pngSize, sample, statuses } from "./support.js";

const copies = (count, content) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [`in/${at}`, content(at)]));
const PNG_END = Buffer.from(bytes("IEND", 0xae, 0x42, 0x60, 0x82));

describe("inputs", () => {
  const disk = { "in/a.pict": halves(), "in/deep/b.pct": CUT, "in/deep/notes.txt": "Not a picture." };

  test("a folder is mirrored, skipping what holds no picture, and summed up", () => {
    const { run, list } = desk(disk);
    const result = run("convert in -o out/ --json");
    expect(result.status).toBe(0);
    expect(statuses(result)).toEqual({ "in/a.pict": "ok", "in/deep/b.pct": "partial", "in/deep/notes.txt": "skipped" });
    expect(list("out")).toEqual(["a.png", "deep/b.png"]);
    expect(result.stderr).toContain("3 files: 1 converted, 1 partial, 0 failed, 1 skipped");
    expect(result.stderr).toMatch(/1 {2}skipped: the file is in no format/);
    expect(result.stderr).not.toContain("\r");
  });

  test("one picture is counted in the singular", () => {
    const { stderr } = desk({ "in/a": halves(), "in/notes": "Not a picture." }).run("convert in -o out/");
    expect(stderr).toContain("1 picture: 1 whole");
  });

  test("a bad or missing input fails without stopping the others", () => {
    const result = desk(disk).run("convert in/deep/notes.txt gone in/a.pict --json");
    expect(result.status).toBe(1);
    expect(statuses(result)).toEqual({ "in/deep/notes.txt": "failed", gone: "failed", "in/a.pict": "ok" });
  });

  test("a glob is expanded, keeping the folders below it", () => {
    const { run, list } = desk(disk);
    run("convert in/**/*.pct -o out/");
    expect(list("out")).toEqual(["deep/b.png"]);
  });

  test.each(["\n", "\r\n", "\0"])("--files-from reads names separated by %j", (separator) => {
    const { run, list } = desk(disk);
    run("convert --files-from - -o out/", ["in/a.pict", "in/deep/b.pct", ""].join(separator));
    expect(list("out")).toEqual(["a.png", "b.png"]);
  });

  test("a link loop and a dead link are reported and passed over", () => {
    const { run, path, list } = desk({ "in/z": halves() });
    symlinkSync(path("in"), path("in/loop"));
    symlinkSync(path("gone"), path("in/dead"));
    const result = run("convert in -o out/ --json");
    expect(statuses(result)).toEqual({ "in/dead": "failed", "in/loop": "skipped", "in/z": "ok" });
    expect(result.stderr).toContain("symbolic link");
    expect(list("out")).toEqual(["z.png"]);
  });

  test.skipIf(lacks("a file system that takes any bytes in names", process.platform === "linux"))(
    "a name that is not UTF-8 is read",
    () => {
      const { run, path, list } = desk({ "in/a": halves() });
      writeFileSync(Buffer.concat([Buffer.from(path("in/caf")), Buffer.of(0x8e)]), halves());
      run("convert in -o out/");
      expect(list("out")).toEqual(["a.png", "caf%8E.png"]);
    },
  );
});

describe("names", () => {
  test("that clash keep their source extension, then take a number, in input order", () => {
    const { run } = desk({ "a.pct": halves(), "a.pict": halves(), "b/a.pct": halves() });
    expect(outputs(run("convert a.pct a.pict b/a.pct -o out/ --json"))).toEqual([
      "out/a.pct.png",
      "out/a.pict.png",
      "out/a.pct-2.png",
    ]);
  });

  test("never replace an input", () => {
    const { run, read } = desk({ "a.png": halves() });
    expect(outputs(run("convert a.png --json"))).toEqual(["a.png.png"]);
    expect(read("a.png")).toEqual(Buffer.from(halves()));
  });

  test("of a container's pictures never replace another file's output", () => {
    const { run, list } = desk({ "in/a": fork(["", halves()], ["", halves()]), "in/a-128": halves() });
    run("convert in -o out/");
    expect(list("out")).toHaveLength(3);
  });
});

describe("threads", () => {
  const job = (path) => ({ input: { path, mirrored: path, named: true } });

  test("start at once for large inputs, and not for a few small ones", () => {
    const { path } = desk({ small: halves(), large: new Uint8Array(2 ** 24) });
    const atOnce = (name, count, most) => threadsFor(Array(count).fill({ input: namedInput(path(name)) }), most);
    expect([atOnce("small", 5, 2), atOnce("small", 5, 8)]).toEqual([1, 1]);
    expect([atOnce("small", 500, 2), atOnce("large", 2, 2), atOnce("large", 8, 8)]).toEqual([2, 2, 8]);
  });

  test("have heaps that may grow most in a short run of small files", () => {
    const growth = (count, size) => heapGrowthFor(Array(count).fill({ size }));
    expect(growth(100, 10_000)).toBeGreaterThan(growth(5000, 10_000));
    expect(growth(100, 3_000_000)).toBeUndefined();
  });

  test("two that were started early serve a run that needs both, one or none", () => {
    const names = Array.from({ length: 20 }, (_, at) => `in/${at}`);
    const { run, list } = desk(copies(names.length, () => halves()));
    expect(run(`convert ${names.join(" ")} -o all/`).status).toBe(0);
    expect(run(`convert ${names.join(" ")} -o all.pdf`).status).toBe(0);
    expect(run(`convert ${names.join(" ")} --to nothing`).status).toBe(2);
    expect(list("all")).toHaveLength(names.length);
  });

  test("one that was started early does not hold up a run that needs none", () => {
    const { run, list } = desk({ "in/a": halves() });
    expect([run("convert in -o out/").status, run("convert in --to nothing").status]).toEqual([0, 2]);
    expect(list("out")).toEqual(["a.png"]);
  });

  test("take each job once, with its name intact", () => {
    const jobs = ["caf\udc8e", "é", "c"].map(job);
    const one = JobQueue.of(jobs);
    const other = new JobQueue(one.memory);
    expect([one.take(1), other.take(2), one.take(1), other.take(2)]).toEqual([0, 1, 2, undefined]);
    expect([0, 1, 2].map((index) => other.read(index))).toEqual(jobs);
  });

  test("do each step of a shared job once, and its owner gets all results in order", async () => {
    const queue = JobQueue.of([job("a")]);
    const results = [];
    const thread = {
      takeStep: (number) => queue.takeStep(0, number),
      beforeStep() {},
      afterStep: (result, number) => void (results[number] = result),
      allResults: async () => results,
    };
    const runs = { owner: new JobRun({}, {}, thread), helper: new JobRun({}, {}, thread) };
    for (const name of ["owner", "helper", "helper", "helper", "owner", "owner", "owner", "helper"]) {
      await runs[name].step({ subjects: [] }, async () => ({ pictures: [], output: { path: name } }));
    }
    await runs.owner.collectSteps();
    expect(runs.owner.steps.map(({ output }) => output.path)).toEqual(["owner", "helper", "helper", "owner"]);
  });

  test("give the same files and report for one container, however many share it", () => {
    // These names clash once they are made safe, so they are numbered in order.
    const members = Array.from({ length: 60 }, (_, at) => [
      `${at % 7}${"?".repeat(at)}`,
      at % 9 === 8 ? CUT : manyLines(3000 + at),
    ]);
    const { run, list, read } = desk({ zip: zipSync(Object.fromEntries(members), { level: 1 }) });
    const [one, many] = [1, 3].map((jobs) => run(`convert zip -o out${jobs}/ --json --checksums --jobs ${jobs}`));
    expect(many.text.replaceAll("out3/", "out1/")).toBe(one.text);
    expect(list("out3")).toHaveLength(60);
    expect(list("out1").filter((name) => !read(`out1/${name}`).equals(read(`out3/${name}`)))).toEqual([]);
  }, 120_000);
});

describe("a long run", () => {
  test("resumes with --skip-existing", () => {
    const { run, read } = desk({ "in/a": halves(), "in/b": halves(), "out/a.png": "kept" });
    expect(statuses(run("convert in -o out/ --skip-existing --json"))).toEqual({ "in/a": "skipped", "in/b": "ok" });
    expect(read("out/a.png").toString()).toBe("kept");
    expect(pngSize(read("out/b.png"))).toEqual([4, 2]);
  });

  test.each(["png", "pdf"])("gives the same %s files and reports for any --jobs", (to) => {
    const kinds = ["pict", "bmp", "fnt", "ico"];
    const { run, list, read } = desk(copies(60, (at) => sample(kinds[at % kinds.length])));
    const [one, many] = [1, 3].map((jobs) => run(`convert in -o ${jobs}/ --to ${to} --json --jobs ${jobs}`));
    expect(Object.entries(statuses(many))).toEqual(Object.entries(statuses(one)));
    expect(list("3")).toHaveLength(60);
    expect(list("1").filter((name) => !read(`1/${name}`).equals(read(`3/${name}`)))).toEqual([]);
  });

  test("leaves only whole files when interrupted", async () => {
    const { start, list, read } = desk(copies(300, () => sample("pict")));
    const child = start("convert in -o out/ --json --jobs 3");
    await once(child.stdout, "data");
    child.kill("SIGINT");
    expect(await once(child, "exit")).toEqual([130, null]);
    const written = list("out");
    expect(written.length).toBeGreaterThan(0);
    expect(written.length).toBeLessThan(300);
    expect(
      written.filter((name) => !name.endsWith(".png") || !read(`out/${name}`).subarray(-8).equals(PNG_END)),
    ).toEqual([]);
  });

  test.skipIf(lacksProgram("bash"))("leaves nothing of a file that does not fit, and goes on", () => {
    const { runProgram, list } = desk({ "in/big": halves(400, 400), "in/small": halves() });
    const script = `trap '' XFSZ; ulimit -f 16; exec "$0" "$1" convert in -o out/ --to ppm --json`;
    // Node's pipes are sockets, on which bash would read the user's start-up file.
    const result = runProgram("bash", ["--norc", "-c", script, process.execPath, BIN]);
    expect(statuses(result)).toEqual({ "in/big": "failed", "in/small": "ok" });
    expect(list("out")).toEqual(["small.ppm"]);
  });

  test("draws one very large picture at a time", async () => {
    const memory = new MemoryLock();
    const events = [];
    await memory.acquire(1);
    const second = memory.acquire(2).then(() => events.push("second starts"));
    await new Promise((resolve) => setImmediate(resolve));
    events.push("first ends");
    memory.release(1);
    await second;
    expect(events).toEqual(["first ends", "second starts"]);
  });

  test("shows counts and the time left", () => {
    expect(progressLine(25, 100, 2, 10)).toBe("[######------------------] 25/100 files, 2 failed, 30 s left");
  });
});
