import { bytes, zeros } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { CUT, desk, fork, halves, pict, pngSize, sample } from "./support.js";

const BLACK = zeros(3);
const WHITE = [255, 255, 255];
const HALVES_PPM = Buffer.from(bytes("P6\n4 2\n255\n", BLACK, BLACK, WHITE, WHITE, BLACK, BLACK, WHITE, WHITE));

describe("one file", () => {
  test("goes to PNG beside its input, silently", () => {
    const { run, read } = desk({ "my figuré.pict": halves() });
    expect(run(["convert", "my figuré.pict"])).toMatchObject({ status: 0, text: "", stderr: "" });
    expect(pngSize(read("my figuré.png"))).toEqual([4, 2]);
  });

  test.each(["a.jpg", "a"])("is known by its content when named %s", (name) => {
    const { run, read } = desk({ [name]: bytes(zeros(512), halves()) });
    run(`convert ${name} -o out.ppm`);
    expect(read("out.ppm")).toEqual(HALVES_PPM);
  });

  test("passes from standard input to standard output", () => {
    expect(desk().run("convert - --to ppm", halves()).stdout).toEqual(HALVES_PPM);
  });

  test.each([
    ["--scale 3", [12, 6]],
    ["--width 10", [10, 5]],
    ["--height 8", [16, 8]],
    ["--dpi 144", [8, 4]],
    ["--fit 2x50", [2, 1]],
    ["--trim", [2, 2]],
  ])("is sized by %s", (flag, size) => {
    expect(pngSize(desk().run(`convert - ${flag}`, halves()).stdout)).toEqual(size);
  });

  test("is laid on the background asked for", () => {
    const { stdout } = desk().run("convert - --to ppm --background #102030", halves());
    expect([...stdout.subarray(-3)]).toEqual([0x10, 0x20, 0x30]);
  });

  test.each([
    ["svg", "<svg"],
    ["pdf", "%PDF-"],
    ["bmp", "BM"],
  ])("takes the format from the extension .%s", (extension, signature) => {
    const { run, read } = desk({ a: halves() });
    run(`convert a -o out.${extension}`);
    expect(read(`out.${extension}`).toString("latin1", 0, 80)).toContain(signature);
  });

  test.each([
    ["jpg", "\xff\xd8\xff"],
    ["tif", /^(II\*\0|MM\0\*)/],
  ])("is written by --to %s", (to, signature) => {
    expect(desk().run(`convert - --to ${to}`, halves()).stdout.toString("latin1", 0, 4)).toMatch(signature);
  });

  test("is smaller at a lower --quality", () => {
    const size = (quality) => desk().run(`convert - --to jpeg --quality ${quality}`, sample("pict")).stdout.length;
    expect(size(10)).toBeLessThan(size(95));
  });

  test("becomes PDF/A with --pdfa, under its --title", () => {
    const pdf = desk().run("convert - --pdfa --title Harbour", halves()).text;
    expect(pdf).toContain("pdfaid:part");
    expect(pdf).toContain("Harbour");
  });

  test("becomes a GX print file when its name ends in .pdd", () => {
    const { run } = desk({ a: halves() });
    run("convert a -o a.pdd");
    expect(run("info a.pdd --json").json()[0].format).toBe("gx-print-file");
  });

  test("is reported as one line of JSON", () => {
    expect(desk({ "a.pct": halves() }).run("convert a.pct -o out/ --json").json()).toEqual([
      {
        input: "a.pct",
        format: "pict",
        status: "ok",
        size: halves().length,
        date: expect.stringMatching(/^\d{4}-\d\d-\d\dT/),
        outputs: [{ path: "out/a.png", width: 4, height: 2, id: "1", status: "ok" }],
        diagnostics: [],
      },
    ]);
  });

  test("that is cut off is partial, which fails only under --strict", () => {
    const { run, read } = desk({ a: CUT });
    const result = run("convert a -o a.ppm --json");
    expect(result.status).toBe(0);
    expect(result.json()).toMatchObject([
      { status: "partial", diagnostics: [{ severity: "loss", code: "truncated" }] },
    ]);
    expect(result.stderr).toMatch(/at byte \d+/);
    expect(read("a.ppm")).toEqual(HALVES_PPM);
    expect(run("convert a --strict").status).toBe(1);
  });

  test.each([
    ["empty", bytes(), /empty/],
    ["a JPEG", bytes(0xff, 0xd8, 0xff, 0xe0, 0, 16, "JFIF", zeros(600)), /JPEG/],
    ["a PNG", bytes(0x89, "PNG\r\n\x1a\n", zeros(600)), /PNG/],
    ["text", bytes("Dear diary, ".repeat(80)), /no format/],
  ])("that is %s fails with one clear line", (_, content, message) => {
    const { run, list } = desk({ "a.pict": content });
    const { status, stderr } = run("convert a.pict");
    expect(status).toBe(1);
    expect(stderr.trimEnd().split("\n")).toEqual([expect.stringMatching(message)]);
    expect(list()).toEqual(["a.pict"]);
  });

  test("past a limit names the flag that raises it", () => {
    const { status, stderr } = desk({ a: pict(32767, 32767) }).run("convert a");
    expect(status).toBe(1);
    expect(stderr).toContain("--max-pixels");
  });

  test("that is a PNG is read for a legacy target, and comes back the same", () => {
    const { run } = desk({ a: halves() });
    run("convert a -o a.png");
    expect(run("convert a.png -o b.pict").status).toBe(0);
    expect(run("convert b.pict --to ppm -o -").stdout).toEqual(HALVES_PPM);
  });
});

describe("a file with several pictures", () => {
  const files = { "two.rsrc": fork(["One", halves(4, 2)], ["Two", halves(6, 2)]), "icon.ico": sample("ico") };

  test("gives an output for each, with the id in its name", () => {
    const { run, list } = desk(files);
    run("convert two.rsrc -o out/");
    expect(list("out")).toEqual(["two-128.png", "two-129.png"]);
  });

  test("gives one PDF with a page for each", () => {
    const { run, list, read } = desk(files);
    run("convert two.rsrc -o out/ --to pdf");
    expect(list("out")).toEqual(["two.pdf"]);
    expect(read("out/two.pdf").toString("latin1")).toContain("/Count 2");
  });

  test("gives the one that is picked, and lists the ids for a wrong pick", () => {
    const { run } = desk(files);
    expect(pngSize(run("convert two.rsrc --pick 129 -o -").stdout)).toEqual([6, 2]);
    expect(run("convert two.rsrc --pick -5")).toMatchObject({ status: 1, stderr: expect.stringContaining("128, 129") });
  });

  test("gives an icon's largest size, or every size with --all", () => {
    const { run } = desk(files);
    const widths = (flags) =>
      run(`convert icon.ico --json${flags}`)
        .json()[0]
        .outputs.map(({ width }) => width);
    expect(widths("")).toEqual([40]);
    expect(widths(" --all")).toEqual([32, 40, 16]);
  });

  test("is made from several inputs for a paged target", () => {
    const { run } = desk({ a: halves(16, 16), b: halves(32, 32) });
    run("convert a b -o both.ico");
    expect(run("info both.ico --json").json()[0].pictures).toMatchObject([{ width: 16 }, { width: 32 }]);
  });

  test("gives each of several picks", () => {
    const { run, list } = desk({ a: fork(["", halves()], ["", halves()], ["", halves()]) });
    run("convert a --pick 128 --pick 130 -o out/");
    expect(list("out")).toEqual(["a-128.png", "a-130.png"]);
  });

  test("is refused for standard output before anything is written", () => {
    expect(desk(files).run("convert two.rsrc -o -")).toMatchObject({
      status: 1,
      text: "",
      stderr: expect.stringContaining("--pick"),
    });
  });

  test.each([
    "._doc",
    "doc.rsrc",
    "DOC.RSRC",
    "%doc",
    "__MACOSX/._doc",
    ".AppleDouble/doc",
    ".rsrc/doc",
    "resource.frk/doc",
    "RESOURCE.FRK/DOC",
    "Resource.Frk/doc",
  ])("is found in the twin %s of an empty data fork", (twin) => {
    const { run, list } = desk({ "in/doc": bytes(), [`in/${twin}`]: files["two.rsrc"] });
    run("convert in -o out/");
    expect(list("out")).toEqual(["doc-128.png", "doc-129.png"]);
  });
});

describe("wrong usage exits with 2", () => {
  test.each([
    ["frobnicate a", "not a command"],
    ["convert", "needs an input"],
    ["convert a --colour red", "--colour"],
    ["convert a --to gif", "png, svg"],
    ["convert a -o a.gif", "cannot write .gif"],
    ["convert a --scale 0", "positive"],
    ["convert a --scale 2 --dpi 300", "only one"],
    ["convert a --background sparkly", "#rrggbb"],
    ["convert a b -o c.png", "give a folder"],
    ["convert a -o a", "would replace an input"],
    ["convert a -o - --json", "standard output"],
    ["info a --scale 2", "does not take --scale"],
    ["extract a", "needs a folder"],
    ["convert a --fit 800", "WIDTHxHEIGHT"],
    ["convert a --to jpg --quality 101", "1 to 100"],
    ["convert a --quality 50", "for jpeg and webp"],
    ["convert a --pdfa -o a.png", "for pdf"],
    ["convert a out.png", "say -o out.png"],
    ["convert a b out/", "say -o out/"],
    ["convert a out.pict", "say -o out.pict"],
    ["convert a --scan --no-scan", "only one"],
    ["convert a --report a.txt", ".html or .csv"],
    ["convert a --tree -o a.png", "needs a folder"],
  ])("%s", (line, message) => {
    const { run, list } = desk({ a: halves(), b: halves() });
    expect(run(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    expect(list()).toEqual(["a", "b"]);
  });
});
