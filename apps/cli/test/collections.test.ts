import { createHash } from "node:crypto";
import { statSync, truncateSync, utimesSync } from "node:fs";
import { be16, be32, bytes, zeros } from "@paleopix/testing";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { CUT, desk, fork, halves, outputs, pict, statuses } from "./support.js";

const MIXED = fork(["Roof (left)", halves()], ["Cut", CUT]);
const JPEG = bytes(0xff, 0xd8, 0xff, 0xe0, 0, 16, "JFIF", zeros(600));
const sha256 = (content) => createHash("sha256").update(content).digest("hex");

/** An AppleDouble file with only the Finder's facts. */
const finderInfo = (type, creator) =>
  bytes(be32(0x00051607, 0x00020000), zeros(16), be16(1), be32(9, 38, 32), type, creator, zeros(24));

describe("each picture has its own account", () => {
  test("in the outputs and diagnostics of --json", () => {
    expect(desk({ a: MIXED }).run("convert a --json").json()).toMatchObject([
      {
        status: "partial",
        outputs: [
          { id: "128", name: "Roof (left)", status: "ok" },
          { id: "129", name: "Cut", status: "partial" },
        ],
        diagnostics: [{ picture: "129", code: "truncated" }],
      },
    ]);
  });

  test("on the pages of one file", () => {
    const [{ outputs }] = desk({ a: MIXED }).run("convert a --to pdf --json").json();
    expect(outputs).toMatchObject([{ status: "partial", pictures: [{ status: "ok" }, { status: "partial" }] }]);
  });

  test("when several inputs share a file", () => {
    const result = desk({ good: halves(), odd: CUT, text: "words" }).run("convert good odd text -o both.pdf --json");
    expect(statuses(result)).toEqual({ good: "ok", odd: "partial", text: "failed" });
  });

  test("and one that is left out makes its input partial", () => {
    const [line] = desk({ a: fork(["", halves()], ["", pict(32767, 32767)]) })
      .run("convert a --json")
      .json();
    expect(line).toMatchObject({ status: "partial", outputs: [{ id: "128", status: "ok" }] });
    expect(line.diagnostics).toMatchObject([{ picture: "129", limit: "maxPixels" }]);
  });
});

describe("a file in a folder that gives no picture", () => {
  test("is skipped with its format, and the summary counts each kind", () => {
    const result = desk({ "in/a": JPEG, "in/b": JPEG, "in/c": zipSync({ note: bytes("words") }) }).run(
      "convert in --json",
    );
    expect(result.json().map(({ status, format }) => `${status} ${format}`.toLowerCase())).toEqual([
      "skipped jpeg",
      "skipped jpeg",
      "skipped zip",
    ]);
    expect(result.stderr).toMatch(/2 {2}skipped: .*jpeg.*\n +1 {2}skipped: .*zip/i);
  });

  test("has failed if its name or type says that it is a picture", () => {
    const result = desk({
      "in/zero.pict": "",
      "in/cut.PCT": bytes(zeros(512), halves()).subarray(0, 520),
      "in/typed": zeros(520),
      "in/._typed": finderInfo("PICT", "ttxt"),
      "in/photo.pict": JPEG,
      "in/zero.txt": "",
    }).run("convert in --json");
    expect(statuses(result)).toMatchObject({
      "in/zero.pict": "failed",
      "in/cut.PCT": "failed",
      "in/typed": "failed",
      "in/photo.pict": "skipped",
      "in/zero.txt": "skipped",
    });
  });

  test("is skipped even if it is larger than any input may be", () => {
    const { run, path } = desk({ "in/movie.mov": "" });
    truncateSync(path("in/movie.mov"), 100e6);
    expect(statuses(run("convert in --json --max-input-bytes 80000000"))).toEqual({ "in/movie.mov": "skipped" });
  });
});

test("an unknown file is searched, unless --no-scan is given", () => {
  const { run } = desk({ document: bytes("Some words. ".repeat(99), halves(), "More words.") });
  expect(run("convert document").status).toBe(0);
  expect(run("convert document --no-scan").status).toBe(1);
});

test("info lists a container's pictures by path, and counts what it passed over", () => {
  const zip = zipSync({ "art/a.pict": halves(), "one.jpg": JPEG, "two.jpg": JPEG });
  const { text } = desk({ zip }).run("info zip");
  expect(text).toContain("  art/a.pict: pict, 4 x 2");
  expect(text).toMatch(/passed over: 2 x .*jpeg/i);
});

describe("a line of --json carries", () => {
  test("the input's size, date, type and creator", () => {
    const { run, path } = desk({ a: halves(), "._a": finderInfo("PICT", "MDRW") });
    utimesSync(path("a"), 0, new Date("1994-03-14T12:00:00Z"));
    expect(run("convert a --json").json()).toMatchObject([
      { size: halves().length, date: "1994-03-14T12:00:00.000Z", type: "PICT", creator: "MDRW" },
    ]);
  });

  test("checksums, when asked", () => {
    const { run, read } = desk({ a: halves() });
    const [line] = run("convert a --json --checksums").json();
    expect(line).toMatchObject({ sha256: sha256(halves()), outputs: [{ sha256: sha256(read("a.png")) }] });
    expect(run("info - --json --checksums", halves()).json()[0].sha256).toBe(sha256(halves()));
  });
});

describe("--tree", () => {
  test("mirrors a container's folders, with resource names", () => {
    const { run, list } = desk({
      "disk.zip": zipSync({ "art/a.pict": halves(), "art/Atlas": MIXED }),
      "b.pict": halves(),
    });
    run("convert disk.zip b.pict -o out/ --tree");
    expect(list("out")).toEqual([
      "b.png",
      "disk/art/Atlas/128 Roof (left).png",
      "disk/art/Atlas/129 Cut.png",
      "disk/art/a.png",
    ]);
  });

  test("keeps clear of the container's own name, and of a real folder's", () => {
    const { run } = desk({ "in/a": MIXED, "in/b.zip": zipSync({ x: halves() }), "in/b/x": halves() });
    expect(outputs(run("convert in --tree --json"))).toEqual([
      "in/a.2/128 Roof (left).png",
      "in/a.2/129 Cut.png",
      "in/b/x.png",
      "in/b.2/x.png",
    ]);
  });

  test.each(["convert", "extract"])("never lets %s leave the output folder", (command) => {
    const names = ["../../up.pict", "/root.pict", "..\\back.pict", "C:/drive.pict", "a/../../b.pict"];
    const { run, list } = desk({ zip: zipSync(Object.fromEntries(names.map((name) => [name, halves()]))) });
    run(`${command} zip -o a/b/out/ --tree`);
    expect(list().filter((name) => name !== "zip")).toEqual(
      names.map(() => expect.stringMatching(/^a\/b\/out\/zip\//)),
    );
  });
});

test("only a real extension is cut from a name", () => {
  const { run, list } = desk({ "in/St.Malo": halves(), "in/Fig.3a": halves(), "in/c.PICT": halves() });
  run("convert in -o out/");
  expect(list("out")).toEqual(["Fig.3a.png", "St.Malo.png", "c.png"]);
});

describe("dates", () => {
  // A zip holds the local time of its maker, which is read as UTC.
  const zip = zipSync({ "a.pict": [halves(), { mtime: new Date(1994, 2, 14, 12) }] });
  const MEMBER_DATE = new Date("1994-03-14T12:00:00Z");

  test("--keep-dates gives an output that of its member, or else of its input", () => {
    const { run, path } = desk({ zip, plain: halves() });
    utimesSync(path("plain"), 0, new Date("1991-01-01"));
    run("convert zip plain -o out/ --keep-dates");
    expect(statSync(path("out/zip.png")).mtime).toEqual(MEMBER_DATE);
    expect(statSync(path("out/plain.png")).mtime).toEqual(new Date("1991-01-01"));
  });

  test("extract keeps those of the originals", () => {
    const { run, path } = desk({ zip });
    const [written] = outputs(run("extract zip -o out/ --json"));
    expect(statSync(path(written)).mtime).toEqual(MEMBER_DATE);
  });
});

describe("--report", () => {
  const files = {
    "in/a": MIXED,
    "in/b": fork(["=1+1", halves()], ["<b>x", halves()]),
    "in/zero.pict": "",
    "in/c": JPEG,
  };

  test("as CSV has a row for each picture and each failed input, also when resumed", () => {
    const { run, read } = desk(files);
    for (const flags of ["", " --skip-existing"]) {
      run(`convert in -o out/ --report out/report.csv${flags}`);
      const [, ...rows] = read("out/report.csv").toString().trimEnd().split("\r\n");
      expect(rows.map((row) => /\b(ok|partial|failed)\b/.exec(row)[0])).toEqual([
        "ok",
        "partial",
        "ok",
        "ok",
        "failed",
      ]);
      expect(rows.join()).not.toMatch(/,"?=/);
    }
  });

  test("as HTML has a thumbnail for each picture, links, and what was passed over", () => {
    const { run, read } = desk(files);
    run("convert in -o out/ --report out/report.html");
    const page = read("out/report.html").toString();
    expect(page.match(/data:image\/png/g)).toHaveLength(4);
    expect(page).toMatch(/href="(\.\/)?a-128.png"/);
    expect(page).toMatch(/jpeg file/i);
    expect(page).not.toContain("<b>x");
  });
});
