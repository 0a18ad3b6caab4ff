import { be16, bytes, zeros } from "@paleopix/testing";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { CUT, desk, fork, halves, pict } from "./support.js";

const TWO = fork(["One", halves(4, 2)], ["Two", halves(6, 2)]);

describe("info", () => {
  test("gives the format, size and resolution", () => {
    const { run } = desk({ a: halves() });
    expect(run("info a").text).toMatch(/^a: pict, 4 x 2, 72 dpi/);
    expect(run("info a --json").json()).toMatchObject([
      { format: "pict", status: "ok", width: 4, height: 2, resolution: { x: 72, y: 72 } },
    ]);
  });

  test("lists the pictures inside, and the problems", () => {
    const { run } = desk({ two: TWO, cut: CUT });
    expect(run("info two --json").json()[0].pictures).toMatchObject([
      { id: "128", name: "One", width: 4 },
      { id: "129", name: "Two", width: 6 },
    ]);
    expect(run("info cut").text).toMatch(/loss: .* \(at byte \d+\)/);
  });
});

describe("dump", () => {
  test("gives each record's offset, bytes, name and fields", () => {
    const { run } = desk({ a: halves() });
    expect(run("dump a").text).toMatch(/^ +52 {2}00 31 .*paintRect .*right=2/im);
    expect(run("dump a --json").json()).toContainEqual(
      expect.objectContaining({ offset: 52, length: 10, name: "paintRect" }),
    );
  });
});

describe("extract", () => {
  test("writes a PICT resource untouched, behind a 512-byte header", () => {
    const { run, list, read } = desk({ two: TWO });
    run("extract two -o out/");
    expect(list("out")).toEqual(["two-128.pict", "two-129.pict"]);
    expect(read("out/two-129.pict")).toEqual(Buffer.from(bytes(zeros(512), halves(6, 2))));
  });

  test("says when there is nothing inside", () => {
    expect(desk({ a: halves() }).run("extract a -o out/")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("no embedded file"),
    });
  });
});

test("--help shows every flag of convert, and --version a version", () => {
  const { run } = desk();
  const flags =
    "to scale width height dpi look background all pick scan fonts json strict quiet jobs skip-existing files-from max-pixels no-scan report checksums tree keep-dates";
  const { text } = run("--help");
  expect(flags.split(" ").filter((flag) => !text.includes(`--${flag}`))).toEqual([]);
  expect(run("--version").text).toMatch(/^\d+\.\d+\.\d+\n$/);
});

describe("text from a file stays text", () => {
  const ESCAPES = "\x1b]0;x\x07\x1b[2J\r\x08";
  const hasControls = (text) => /[^\P{Cc}\n]|[\u202a-\u202e]/u.test(text);
  const fontName = bytes(be16(0x002c, 3 + ESCAPES.length, 900), ESCAPES.length, ESCAPES, 0, be16(0x0003, 900));
  const label = bytes(be16(0x0028, 12, 2), ESCAPES.length, ESCAPES, 0);
  const names = ["../../up.pict", "/root.pict", "..\\back.pict", "CON.pict", `${ESCAPES}\u009b\u202e.pict`];
  const files = {
    fork: fork([ESCAPES, pict(40, 20, fontName, label)], ["", CUT]),
    zip: zipSync(Object.fromEntries(names.map((name) => [name, halves()]))),
    [`named${ESCAPES}`]: CUT,
  };

  test.each(["info", "info --json", "dump", "dump --json", "convert -o out/ --json", "extract -o out/ --json"])(
    "in %s",
    (command) => {
      const { run } = desk(files);
      for (const name of Object.keys(files)) {
        const { text, stderr } = run([...command.split(" "), name]);
        expect(text + stderr).not.toBe("");
        expect(hasControls(text + stderr)).toBe(false);
      }
    },
  );

  test.each(["convert", "extract"])("in the names that %s writes", (command) => {
    const { run, list } = desk({ zip: files.zip });
    run(`${command} zip -o a/b/out/`);
    const written = list().filter((name) => name !== "zip");
    expect(written).toEqual(names.map(() => expect.stringMatching(/^a\/b\/out\/zip-[\w-]+\.(png|pict)$/)));
  });
});
