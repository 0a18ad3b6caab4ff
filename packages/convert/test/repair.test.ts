import { be16, bytes } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { blip, compoundFile, picture, rtf, withHeader, zip } from "../../containers/test/builders.js";
import {
  docx,
  openDocumentPackage,
  presentation,
  shape,
  slideAnchor,
  wordDocument,
} from "../../documents/test/builders.js";
import { samples } from "../../documents/test/samples.js";
import { partsOf } from "../../documents/test/support.js";
import { convert, open, rasterise, repair } from "../src/index.js";

/** A version 1 picture of a black oval that fills its frame. */
function oval(width = 72, height = 36): Uint8Array {
  const frame = be16(0, 0, height, width);
  return bytes(be16(0), frame, 0x11, 1, 0x01, be16(10), frame, 0x51, frame, 0xff);
}

const inRtf = (pict: Uint8Array, words: string): Uint8Array =>
  bytes(`{\\rtf1{\\pict\\macpict${words} ${Buffer.from(pict).toString("hex")}}}`);

async function imageInRtf(file: Uint8Array) {
  const [, digits] = /\\pngblip ([^}]*)/.exec(Buffer.from(file).toString())!;
  const { pictures } = await open(Buffer.from(digits.replace(/\s/g, ""), "hex"), { modernImages: true });
  const drawing = await pictures[0].draw();
  const { image } = await rasterise(drawing, { background: { r: 0, g: 0, b: 0, a: 0 } });
  return { ...image, resolution: drawing.scene.resolution };
}

test.each(samples(oval()))("repairs a %s file, and finds nothing to repair in the copy", async (format, file) => {
  const before = file.slice();
  const result = await repair(file);

  expect(result).toMatchObject({ format: format.split(" ").at(-1), status: "ok" });
  expect(file).toEqual(before);
  expect(await repair(result.bytes!)).toEqual({
    format: result.format,
    status: "skipped",
    pictures: [],
    diagnostics: [],
  });
});

describe("the image", () => {
  test("is smooth and transparent, has 300 dpi as shown, and has the PICT's physical size", async () => {
    const { bytes: copy } = await repair(inRtf(oval(), "\\picwgoal2880\\pichgoal1440"));
    const { width, height, data, resolution } = await imageInRtf(copy!);

    expect([width, height]).toEqual([600, 300]);
    expect(resolution.x).toBeCloseTo(600, 0);
    const alphas = data.filter((_, at) => at % 4 === 3);
    expect([alphas[0], alphas[150 * 600 + 300]]).toEqual([0, 255]);
    expect(new Set(alphas).size).toBeGreaterThan(10);
  });

  test.each([
    ["a frame 32 times the size shown", oval(2304, 1152), "\\picwgoal1440\\pichgoal720", 300, [300, 150]],
    ["another resolution", oval(), "", 100, [100, 50]],
    ["a picture that the page stretches", oval(), "\\picscaley200", 300, [600, 300]],
    ["a poster, up to a cap", oval(3000, 3), "\\picscalex900", 300, [16_384, 16]],
    ["one bitmap, whose pixels it keeps", picture(), "\\picwgoal2880\\pichgoal2880", 300, [16, 16]],
    ["an empty picture", bytes(be16(14, 0, 0, 0, 0), 0x11, 1, 0xff, 0), "\\picw9\\pich9", 300, [1, 1]],
  ])("suits %s", async (_, pict, words, dpi, [width, height]) => {
    expect(await repair(inRtf(pict, words), { dpi })).toMatchObject({ status: "ok", pictures: [{ width, height }] });
  });

  test("has 300 dpi in what a crop leaves of it", async () => {
    const style = '<s:style s:name="fr1"><s:graphic-properties fo:clip="rect(0pt, 36pt, 0pt, 0pt)"/></s:style>';
    const file = zip(openDocumentPackage({ "Pictures/one.pct": oval() }, undefined, style));
    expect((await repair(file)).pictures).toMatchObject([{ width: 1200 }]);
  });

  test("comes with an SVG of the PICT's size, unless it is a bitmap", async () => {
    const repaired = async (pict: Uint8Array) =>
      partsOf((await repair(zip(openDocumentPackage({ "Pictures/one.pct": withHeader(pict) })))).bytes!);
    expect((await repaired(oval()))["Pictures/one.svg"]).toMatch(/^<svg [^>]*viewBox="0 0 72 36"/);
    expect(await repaired(picture())).not.toHaveProperty(["Pictures/one.svg"]);
  });
});

test("leaves a damaged picture as it is, and says where it is", async () => {
  const cut = blip(picture(8, 200).subarray(0, 100));
  const slides = [1, 2].map((number) => shape(number, slideAnchor(576, 576)));
  const result = await repair(compoundFile(presentation([blip(oval()), cut], slides)));

  expect(result).toMatchObject({
    status: "partial",
    pictures: [
      { id: "1", slide: 1, status: "ok" },
      { id: "2", slide: 2, status: "failed" },
    ],
  });
  expect(result.diagnostics).toContainEqual(
    expect.objectContaining({ picture: "2", message: expect.stringContaining("on slide 2 is left as it is") }),
  );
  expect(Buffer.from(result.bytes!).includes(Buffer.from(cut.subarray(0, 60)))).toBe(true);
  const again = await repair(result.bytes!);
  expect([again.status, again.bytes]).toEqual(["partial", undefined]);
});

test.each([
  [
    "a signed document",
    compoundFile({ ...wordDocument({ inline: [oval()] }), _signatures: bytes(1) }),
    {},
    "unsupported",
  ],
  ["what is no document", withHeader(oval()), {}, "unrecognised"],
  ["more pixels than the limit", rtf([oval()]), { maxPixels: 100 }, "limit-exceeded"],
  ["more pictures than the limit", rtf([oval(), oval()]), { maxPictures: 1 }, "limit-exceeded"],
])("fails, with no copy, for %s", async (_, file, limits, code) => {
  const { status, bytes: copy, diagnostics } = await repair(file, { limits });
  expect([status, copy, diagnostics[0].code]).toEqual(["failed", undefined, code]);
});

describe("opening a document", () => {
  const cache = { "\x02OlePres000": picture(3) };
  const thumbnail = { "\x05SummaryInformation": picture(4) };
  const alternatives = async (file: Uint8Array) =>
    (await open(file)).pictures.map(({ id, alternative }) => (alternative ? `(${id})` : id));

  test.each(samples(oval()))("gives each picture of a %s file the id and place that repair does", async (_, file) => {
    const opened = (await open(file)).pictures.map(({ id, details }) => [
      id,
      details.slide,
      details.sheet,
      details.order,
    ]);
    const repaired = (await repair(file)).pictures.map(({ id, slide, sheet, order }) => [id, slide, sheet, order]);
    expect(opened.sort()).toEqual(repaired.sort());
    expect(opened.map((place) => place[3])).toContain(1);
  });

  test("makes caches and thumbnails alternatives, unless there is nothing better", async () => {
    const word = wordDocument({ inline: [oval()] });
    expect(await alternatives(compoundFile({ ...cache, ...word, ...thumbnail }))).toEqual(["2", "(1)", "(thumbnail)"]);
    expect(await alternatives(compoundFile({ ...cache, ...thumbnail }))).toEqual(["1", "(thumbnail)"]);
    expect(await alternatives(compoundFile(thumbnail))).toEqual(["thumbnail"]);
  });

  test("does so too for the objects of a docx", async () => {
    const hidden = { "word/object.bin": compoundFile(cache), "docProps/thumbnail.pict": picture() };
    expect(await alternatives(zip({ ...docx(oval()), ...hidden }))).toEqual([
      "word/media/image1.pict",
      "(word/object.bin/1)",
      "(docProps/thumbnail.pict)",
    ]);
  });

  test("takes an empty picture for no fault", async () => {
    const empty = bytes(be16(14, 0, 0, 0, 0), 0x11, 1, 0xff, 0);
    const { status, outputs } = await convert(compoundFile(wordDocument({ inline: [oval(), empty] })));
    expect([status, outputs.length]).toEqual(["ok", 1]);
  });
});
