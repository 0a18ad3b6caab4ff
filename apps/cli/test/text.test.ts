import { delimiter } from "node:path";
import { be16, bytes } from "@paleopix/testing";
import { expect, test } from "vitest";
import { desk, pict } from "./support.js";

const saying = (codes: string) =>
  pict(80, 30, be16(0x0028, 20, 2), bytes(codes.length, codes), codes.length % 2 ? [] : 0);

test("text that looks Japanese asks for --script, which convert and dump obey", () => {
  const { run } = desk({ a: saying("\x93\xfa\x96\x7b\x8c\xea") });
  expect(run("convert a -o plain.svg").stderr).toMatch(/looks like Japanese.*--script/);
  expect(run("convert a -o - --to svg --script japanese")).toMatchObject({
    status: 0,
    text: expect.stringContaining("日本語"),
  });
  expect(run("dump a --script japanese").text).toContain("日本語");
  expect(run("convert a --script klingon").stderr).toContain("--script takes roman, japanese");
});

test("PALEOPIX_FONTS lists the font files, unless --fonts is given", () => {
  const { run } = desk({ a: saying("a"), one: "no font", two: "no font" });
  const env = { ...process.env, PALEOPIX_FONTS: ["one", "two"].join(delimiter) };
  expect(run("info a", undefined, { env }).text).toContain("font file 2 of 2");
  expect(run("info a --fonts one", undefined, { env }).text).toContain("font file 1 of 1");
});
