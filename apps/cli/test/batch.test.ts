import { once } from "node:events";
import { existsSync, symlinkSync, writeFileSync } from "node:fs";
import { bytes, lacks, lacksProgram } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { Board } from "../src/batch/board.js";
import { Pool } from "../src/batch/pool.js";
import { progressLine } from "../src/progress.js";
import { BIN, CUT, desk, fork, halves, pngSize, sample } from "./support.js";

const statuses = (result) => Object.fromEntries(result.json().map(({ input, status }) => [input, status]));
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
  const outputs = (result) => result.json().flatMap((report) => report.outputs.map(({ path }) => path));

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

  test("loses only the file on which a worker dies, and cleans up after it", async () => {
    const { path } = desk({
      "dying.mjs": `
        import { writeFileSync } from "node:fs";
        import { parentPort, workerData } from "node:worker_threads";
        const { batch, cells, lane } = workerData;
        for (let index; (index = Atomics.store(cells, 2 + lane, Atomics.add(cells, 0, 1))) < batch.jobs.length; ) {
          if (index === 1) writeFileSync(new URL(\`.paleopix-\${process.pid}-\${lane}.partial\`, import.meta.url), "half");
          if (index === 1) process.exit(1);
          parentPort.postMessage({ index, report: { status: "ok" } });
        }`,
    });
    const jobs = ["a", "b", "c"].map((name) => ({
      input: { path: name, named: true },
      destination: { path: path(name) },
    }));
    const reports = [];
    const done = new Promise((resolve) => {
      const deliver = (index, { status }) => reports.push([index, status]) === jobs.length && resolve(pool.stop());
      const pool = new Pool({ jobs }, Board.create(2), deliver, path("dying.mjs"));
      pool.start(1);
    });
    await done;
    expect(reports).toEqual([
      [0, "ok"],
      [1, "failed"],
      [2, "ok"],
    ]);
    expect(existsSync(path(`.paleopix-${process.pid}-1.partial`))).toBe(false);
  });

  test("decodes one giant picture at a time", async () => {
    const board = Board.create(2);
    const events = [];
    await board.holdGiant(0);
    const second = board.holdGiant(1).then(() => events.push("second starts"));
    await new Promise((resolve) => setImmediate(resolve));
    events.push("first ends");
    board.releaseGiant(0);
    await second;
    expect(events).toEqual(["first ends", "second starts"]);
  });

  test("shows counts and the time left", () => {
    expect(progressLine(25, 100, 2, 10)).toBe("[######------------------] 25/100 files, 2 failed, 30 s left");
  });
});
