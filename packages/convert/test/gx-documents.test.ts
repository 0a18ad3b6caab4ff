import { readFileSync } from "node:fs";
import { fromLatin1 } from "@paleopix/bytes";
import { readResourceFork } from "@paleopix/containers";
import { createShape, FILL, parseJob } from "@paleopix/gx-stream";
import { textNodesOf } from "@paleopix/scene/text";
import { be16, be32, bytes, fixed, lacksCorpus, readCorpus, zeros } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { resourceFork } from "../../containers/test/builders.js";
import { fileOf, ink, rect, style, transform } from "../../gx-stream/test/drawing.js";
import { collection, format, pascalName, printFile } from "../../gx-stream/test/support.js";
import { font as fontName, layout } from "../../gx-stream/test/text-shapes.js";
import { boxFont, MORT } from "../../fonts/test/layout-fonts.js";
import { convert, open } from "../src/index.js";
import { see } from "./gx-support.js";

const PAPER = format("Card", [0, 0, 100, 80]);
const VERSION_2 = be16(0x0011, 0x02ff);
const pict = (...opcodes: Uint8Array[]): Uint8Array =>
  bytes(
    be16(0, /* frame */ 0, 0, 40, 40),
    VERSION_2,
    be16(0x0c00),
    be32(-1),
    fixed(0, 0, 40, 40),
    be32(0),
    opcodes,
    be16(0x00ff),
  );
const PAINT_CORNER = be16(0x0031, 0, 0, 10, 20);

describe("print files", () => {
  const THREE_PAGES = printFile([9, 19, 29].map((side) => [PAPER, fileOf(rect(0, 0, side, side))]));
  const job = (pages: number): Uint8Array => {
    const item = bytes(be32(pages), zeros(18), ["Writer", "Minutes", "Pat"].map(pascalName));
    return resourceFork({
      type: "job ",
      id: 0,
      data: bytes("gxpdPDDM", ["Driver", "Printer"].map(pascalName), collection(["job ", item])),
    });
  };

  test("give one vector PDF, but a PNG or an SVG for each page", async () => {
    const [pdf, png, svg] = await Promise.all(
      (["pdf", "png", "svg"] as const).map((to) => convert(THREE_PAGES, { to })),
    );
    expect([pdf, png, svg].map(({ status, outputs }) => [status, outputs.length])).toEqual([
      ["ok", 1],
      ["ok", 3],
      ["ok", 3],
    ]);
    expect(fromLatin1(pdf.outputs[0].bytes)).toMatch(/\/Count 3\b/);
    expect(fromLatin1(pdf.outputs[0].bytes)).not.toMatch(/\/Subtype ?\/Image/);
  });

  test("take the document's name from the job, and report pages that it misses", async () => {
    expect((await open(THREE_PAGES, { resourceFork: job(3) })).details).toMatchObject({
      document: "Minutes",
      paper: "Card",
      pages: 3,
    });
    expect((await see(THREE_PAGES, { resourceFork: job(4) })).losses.join()).toMatch(/4 pages/);
  });

  test("set their text by the tables of their own fonts", async () => {
    const line = layout("fi", {}, { font: fontName("Boxes"), textSize: 50 });
    const fork = resourceFork({ type: "sfnt", id: 1, data: boxFont({ mort: MORT }) });
    const { marks, losses } = await see(printFile([[PAPER, fileOf(line)]]), { resourceFork: fork });
    // The ligature is one box 30 points tall, where f and i would be two of 20 and 25.
    expect([marks(20, 22, 45, 45), losses]).toEqual(["#.", []]);
  });

  test("use the fonts in the resource fork", async () => {
    const sfnt = readFileSync(
      new URL("../../fonts/node_modules/dejavu-fonts-ttf/ttf/DejaVuSerif.ttf", import.meta.url),
    );
    const font = { nameKind: 5, platform: 2, script: 1, language: 1, name: bytes("DejaVu Serif") };
    const text = createShape(
      { kind: "text", text: bytes("a"), characterCount: 1, position: { x: 9, y: 40 } },
      { style: style({ font }) },
    );
    const file = await open(printFile([[PAPER, fileOf(text)]]), {
      resourceFork: resourceFork({ type: "sfnt", id: 1, data: new Uint8Array(sfnt) }),
    });
    const { fonts } = await file.pictures[0].draw();
    expect(fonts?.resolve({ family: "DejaVu Serif", size: 12 }).substituted).toBe(false);
  });
});

describe("QuickDraw behind a pict tag", () => {
  function pageWith(data: Uint8Array, fill: number, offset = 8 + PAPER.length): Uint8Array {
    const fields = bytes(be32(0), be16(0, 0, 40, 40), be16(1, 1), be32(data.length, offset, /* alias */ 0));
    return printFile([
      [bytes(PAPER, data), fileOf(rect(10, 0, 80, 80, { fill, tags: [{ type: "pict", data: fields }] }))],
    ]);
  }

  test.each([
    ["a whole PICT", pict(PAINT_CORNER), FILL.evenOdd],
    ["a PICT without its size and frame", pict(PAINT_CORNER).subarray(10), FILL.evenOdd],
    ["bare opcodes", PAINT_CORNER, FILL.evenOdd],
    ["a PICT on a rectangle with no fill", pict(PAINT_CORNER), FILL.none],
  ])("%s is stretched over the rectangle, which is not painted", async (_, data, fill) => {
    const { marks, losses } = await see(pageWith(data, fill));
    expect([marks(11, 1, 48, 18, 52, 18, 48, 22, 8, 1), losses]).toEqual(["##...", []]);
  });

  test("data in another file is a loss", async () => {
    expect((await see(pageWith(PAINT_CORNER, FILL.evenOdd, 9999))).losses.join()).toMatch(/another file/);
  });

  test("PostScript that nothing stands in for is a loss", async () => {
    const shape = createShape({ kind: "empty" }, { tags: [{ type: "post", data: bytes("stroke") }] });
    expect((await see(fileOf(shape))).losses.join()).toMatch(/PostScript/);
  });
});

describe("a PICT with a qdgx image", () => {
  const atom = (type: string, data: Uint8Array = bytes()): Uint8Array =>
    bytes(be32(8 + data.length), type, data, zeros(-data.length & 3));

  /** The image is 20 pixels square, and lies at (10, 5). */
  function embedding(...atoms: Uint8Array[]): Uint8Array {
    const data = bytes(atoms, be32(0));
    const description = bytes(
      be32(86),
      "qdgx",
      zeros(24),
      be16(20, 20),
      fixed(72, 72),
      be32(data.length),
      zeros(34),
      be16(32, -1),
    );
    const matrix = bytes(fixed(1, 0, 0, 0, 1, 0, 10, 5), be32(0x40000000));
    const body = bytes(be16(0), matrix, zeros(12), be16(0, /* source */ 0, 0, 20, 20), zeros(8), description, data);
    return pict(PAINT_CORNER, bytes(be16(0x8200), be32(body.length), body));
  }
  const SHAPE = atom("qdgx", fileOf(rect(0, 0, 10, 10, { ink: ink(255, 0, 0), transform: transform({ h: 5, k: 8 }) })));

  test("draws the shape where the matrix puts it, over what was there", async () => {
    const { rgb, marks, losses } = await see(embedding(SHAPE));
    expect([rgb(15, 13), rgb(24, 22), losses]).toEqual([[255, 0, 0], [255, 0, 0], []]);
    expect(marks(14, 13, 25, 22, 12, 7)).toBe("..#");
  });

  test("erases first if it is asked to", async () => {
    expect((await see(embedding(atom("erbg"), SHAPE))).marks(8, 7, 12, 7)).toBe("#.");
  });

  test("measures its text with the fonts that draw it", async () => {
    const text = createShape({ kind: "text", text: bytes("ii"), characterCount: 2, position: { x: 0, y: 15 } });
    const [node] = textNodesOf((await see(embedding(atom("qdgx", fileOf(text))))).scene);
    // Helvetica's i is 0.222 em wide.
    expect(node.advances?.[0]).toBeCloseTo(0.222 * 12, 1);
  });

  test("falls back on its own PICT, with a loss, if the stream is unreadable", async () => {
    const { marks, losses } = await see(embedding(atom("PICT", pict(PAINT_CORNER)), atom("qdgx", zeros(8))));
    expect([marks(28, 13, 28, 17), losses.length]).toEqual(["#.", 1]);
  });
});

describe.skipIf(lacksCorpus())("real files", () => {
  const expectedIn = (folder: string) =>
    JSON.parse(new TextDecoder().decode(readCorpus("gx", folder, "expected.json")));

  test("the specification's HSV ink has its colour", async () => {
    const [node] = textNodesOf((await see(readCorpus("gx", "spec", "text.gx"))).scene);
    const [r, g, b] = expectedIn("spec")["text.gx"].shape.ink.rgb8;
    expect(node.paint).toEqual({ kind: "solid", color: { r, g, b, a: 255 } });
  });

  test.each(["hello-world.pdd", "skia-poster.pdd"])("%s has its resources, job and colours", async (name) => {
    const {
      resources,
      job,
      probes,
      paperRect,
      probeNeedingInheritedWindingFill: winding,
    } = expectedIn("apprentice3")[name];
    const fork = readCorpus("gx", "apprentice3", `${name}.rsrc`);
    const found = readResourceFork(fork).resources;
    expect(found.map(({ type, id, data }) => [type, id, data.length])).toEqual(resources);
    const {
      collection: { items },
      pageCount,
      application,
      document,
    } = parseJob(found.find(({ type }) => type === "job ")!.data);
    expect({ items: items.length, pages: pageCount, application, document }).toEqual(job);

    const { rgb, losses } = await see(readCorpus("gx", "apprentice3", name), { resourceFork: fork });
    expect(losses).toEqual([]);
    for (const [x, y, ...color] of [...probes, ...(winding ? [winding] : [])]) {
      expect(rgb(Math.floor(x - paperRect[0]), Math.floor(y - paperRect[1]))).toEqual(color);
    }
  });
});
