import { mkdirSync, writeFileSync } from "node:fs";
import { lacks } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { splitGlob } from "../src/files/globs.js";
import { desk, halves } from "./support.js";

describe("--files-from reads", () => {
  const files = { "in/café.pict": halves(), "in/my b.pict": halves(), "in/unlisted.pict": halves() };
  const lines = "./in/café.pict\r\n./in/my b.pict\r\n";

  test.each([
    ["UTF-16, as PowerShell writes it", Buffer.from(`\ufeff${lines}`, "utf16le")],
    ["UTF-16 with no byte order mark", Buffer.from(lines, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\ufeff${lines}`, "utf16le").swap16()],
    ["UTF-8 with a byte order mark", `\ufeff${lines}`],
    ["Windows 1252", Buffer.from(lines, "latin1")],
    ["CR line ends", "./in/café.pict\r./in/my b.pict\r"],
    ["quoted names", `"./in/café.pict"\n'./in/my b.pict'\n`],
    ["padded names and blank lines", "\n./in/café.pict  \n \n\t./in/my b.pict"],
  ])("%s", (_, list) => {
    const result = desk(files).run("info --files-from - --json", list);
    expect(result.json().map(({ input }) => input)).toEqual(["./in/café.pict", "./in/my b.pict"]);
  });

  test("one-letter names between NULs, which look like UTF-16", () => {
    expect(desk({ a: halves(), b: halves() }).run("info --files-from - --json", "a\0b\0").json()).toHaveLength(2);
  });

  test("an empty list, with a warning", () => {
    expect(desk().run("info --files-from -", "\n")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("names no file"),
    });
  });

  test("a name that really has quotes", () => {
    expect(desk({ "'a'": halves() }).run("info --files-from -", "'a'\n").status).toBe(0);
  });
});

test("a backslash in a glob separates folders on Windows, and escapes elsewhere", () => {
  expect(splitGlob("C:\\old\\**\\*.pct", "win32")).toEqual({ base: "C:/old/", rest: "**/*.pct" });
  expect(splitGlob("old/\\[1\\]*.pct", "linux")).toEqual({ base: "old/", rest: "\\[1\\]*.pct" });
});

describe.skipIf(lacks("a file system that takes any bytes in names", process.platform === "linux"))(
  "a name that is not UTF-8",
  () => {
    const withNames = (...names) => {
      const place = desk();
      const raw = (name) => Buffer.concat([Buffer.from(place.path("/")), Buffer.from(name, "latin1")]);
      mkdirSync(raw("\x8et\x8e"));
      for (const name of names) writeFileSync(raw(`\x8et\x8e/${name}`), halves());
      return place;
    };

    test.each([
      ["\ufffdt\ufffd/caf\ufffd.pct", "caf%8E.png"],
      ["*/*.pct", "%8Et%8E/caf%8E.png"],
    ])("is found from the argument %s", (argument, output) => {
      const { run, list } = withNames("caf\x8e.pct");
      run(`convert ${argument} -o out/`);
      expect(list("out")).toEqual([output]);
    });

    test("that fits several files gets the advice to name the folder", () => {
      const { status, stderr } = withNames("caf\x8e", "caf\x8f").run("info \ufffdt\ufffd/caf\ufffd");
      expect(status).toBe(1);
      expect(stderr).toContain("name the file's folder");
    });
  },
);
