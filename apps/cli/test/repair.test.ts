import { bytes } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { blip, compoundFile, earlyWord, rtf } from "../../../packages/containers/test/builders.js";
import { presentation, shape, slideAnchor } from "../../../packages/documents/test/builders.js";
import { CUT, desk, halves, outputs, statuses } from "./support.js";

const THESIS = rtf([halves(72, 36)]);
const slides = [2, 1].map((number) => shape(number, slideAnchor(576, 576)));
const deck = (second) => compoundFile(presentation([blip(halves()), blip(second)], slides));

test("writes NAME-repaired.EXT, and leaves the input alone", () => {
  const { run, read, list } = desk({ "thesis.rtf": THESIS });

  expect(run("repair thesis.rtf --dpi 900").status).toBe(0);

  expect(list()).toEqual(["thesis-repaired.rtf", "thesis.rtf"]);
  expect(read("thesis.rtf")).toEqual(Buffer.from(THESIS));
  expect(read("thesis-repaired.rtf").toString()).toContain("\\picw900\\pich450");
});

test("writes to a file or a pipe, but never over the input", () => {
  const { run, read } = desk({ "thesis.rtf": THESIS });
  run("repair thesis.rtf -o new.rtf");

  expect(run("repair -", THESIS).stdout).toEqual(read("new.rtf"));
  expect(run("repair thesis.rtf -o ./thesis.rtf")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("replace"),
  });
});

test("a second run adds no file, and a copy that the user has edited is kept", () => {
  const { run, list, read } = desk({ "a/one.rtf": THESIS, "a/two.rtf": THESIS, "a/two-repaired.rtf": "{\\rtf1 mine}" });
  const expected = ["one-repaired.rtf", "one.rtf", "two-repaired-2.rtf", "two-repaired.rtf", "two.rtf"];

  for (let round = 0; round < 2; round++) {
    expect(run("repair a").status).toBe(0);
    expect(list("a")).toEqual(expected);
  }
  expect(read("a/two-repaired.rtf").toString()).toBe("{\\rtf1 mine}");
  expect(run("repair a/one.rtf --skip-existing --json").json()).toMatchObject([{ reason: "output-exists" }]);
});

test("mirrors a folder, with a status for each file", () => {
  const { run, list, read } = desk({
    "in/a.pict": halves(),
    "in/old/Word 5": earlyWord(halves()),
    "in/plain.rtf": bytes("{\\rtf1 words}"),
    "in/talks/talk.ppt": deck(CUT),
    "in/thesis.rtf": THESIS,
  });

  const result = run("repair in -o out/ --json --report report.csv");

  expect(statuses(result)).toEqual({
    "in/a.pict": "skipped",
    "in/old/Word 5": "failed",
    "in/plain.rtf": "skipped",
    "in/talks/talk.ppt": "partial",
    "in/thesis.rtf": "ok",
  });
  expect(result.status).toBe(1);
  expect(list("out")).toEqual(["talks/talk-repaired.ppt", "thesis-repaired.rtf"]);
  expect(result.stderr).toContain(
    "cannot hold a PNG; to get its pictures out, run: paleopix convert 'in/old/Word 5' -o",
  );
  expect(result.json()[3].outputs[0].pictures).toEqual([
    { id: "1", slide: 2, order: 2, status: "ok" },
    { id: "2", slide: 1, order: 1, status: "failed" },
  ]);
  expect(read("report.csv").toString()).toContain("on slide 1 is left as it is");
});

test.each([
  ["nothing to repair", "a.rtf", bytes("{\\rtf1 words}"), "", 0],
  ["no document", "a.pict", halves(), "", 1],
  ["a damaged picture", "a.rtf", rtf([CUT]), "", 0],
  ["a damaged picture, under --strict", "a.rtf", rtf([CUT]), " --strict", 1],
  ["a place that cannot be written", "a.rtf", THESIS, " -o a.rtf/b.rtf", 1],
])("writes nothing for %s", (_, name, content, flags, status) => {
  const { run, list } = desk({ [name]: content });
  expect(run(`repair ${name}${flags}`).status).toBe(status);
  expect(list()).toEqual([name]);
});

describe("where a document's pictures are", () => {
  test("info says", () => {
    expect(desk({ "talk.ppt": deck(halves()) }).run("info talk.ppt").text).toMatch(/^ {2}1: .*slide: 2, order: 2/m);
  });

  test("--json and --tree say", () => {
    const result = desk({ "talk.ppt": deck(halves()) }).run("convert talk.ppt -o out/ --tree --json");
    expect(outputs(result)).toEqual(["out/talk/1 (slide 2).png", "out/talk/2 (slide 1).png"]);
    expect(result.json()[0].outputs[0]).toMatchObject({ id: "1", slide: 2, order: 2 });
  });
});
