import { gzipSync } from "node:zlib";
import { bytes } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { picture, withHeader, zip } from "../../containers/test/builders.js";
import { docx, drawnPicture, frame, openDocumentPackage, pptx, utf8, xlsx } from "./builders.js";
import { open, partsOf, png, refusalOf, replaceAll } from "./support.js";

const PICT = withHeader(picture());
const PNG = Buffer.from(png(1)).toString();
const SVG_BLIP =
  '<a:ext uri="{96DAC541-7B7A-43D3-8B79-37D633B846F1}">' +
  '<asvg:svgBlip xmlns:asvg="http://schemas.microsoft.com/office/drawing/2016/SVG/main" r:embed="rId2"/></a:ext>';

describe("docx, pptx and xlsx", () => {
  test.each([{}, { stored: true, descriptors: true }, { zip64: true }])("replaces the part (zip: %o)", (style) => {
    const copy = partsOf(replaceAll(zip(docx(PICT), style)));

    expect(copy).toMatchObject({ "word/media/image1.png": PNG, "word/media/image1.svg": "<svg/>" });
    expect(copy).not.toHaveProperty(["word/media/image1.pict"]);
    expect(copy["word/_rels/document.xml.rels"]).toMatch(
      /Id="rId1"[^>]*"media\/image1.png".*Id="rId2"[^>]*image1.svg"/,
    );
    expect(copy["[Content_Types].xml"]).toContain('<Default Extension="png" ContentType="image/png"/>');
    expect(copy["[Content_Types].xml"]).toContain('<Default Extension="svg" ContentType="image/svg+xml"/>');
    expect(copy["[Content_Types].xml"]).not.toContain("image1.pict");
  });

  test.each([
    ['<a:blip r:embed="rId1"/>', `<a:blip r:embed="rId1"><a:extLst>${SVG_BLIP}</a:extLst></a:blip>`],
    [
      "<a:blip r:embed='rId1'><a:extLst><a:ext/></a:extLst></a:blip>",
      `<a:blip r:embed='rId1'><a:extLst><a:ext/>${SVG_BLIP}</a:extLst></a:blip>`,
    ],
  ])("adds the SVG to %s, and changes nothing else in the text", (before, after) => {
    const copy = partsOf(replaceAll(zip(docx(PICT, drawnPicture(before)))));
    expect(utf8(copy["word/document.xml"])).toEqual(docx(PICT, drawnPicture(after))["word/document.xml"]);
  });

  test.each([
    '<v:shape style="width:1in;height:36pt"><v:imagedata r:id="rId1"/></v:shape>',
    drawnPicture('<a:blip r:embed="rId1"><a:grayscl/></a:blip>'),
  ])("gives only a PNG to VML and to a picture with effects (%#)", (body) => {
    const files = docx(PICT, body);
    const copy = partsOf(replaceAll(zip(files)));
    expect(Object.keys(copy).filter((path) => path.includes("media"))).toEqual(["word/media/image1.png"]);
    expect(utf8(copy["word/document.xml"])).toEqual(files["word/document.xml"]);
  });

  test.each([
    [drawnPicture('<a:blip r:embed="rId1"/>', '<a:srcRect l="25000" r="25000"/>'), 288, 72],
    ['<v:shape style="top:0; width:1in;height:36pt"><v:imagedata r:id="rId1" croptop="32768f"/></v:shape>', 72, 72],
    [
      '<p:grpSp><p:grpSpPr><a:xfrm><a:ext cx="10" cy="30"/><a:chExt cx="20" cy="10"/></a:xfrm></p:grpSpPr>' +
        `${drawnPicture('<a:blip r:embed="rId1"/>')}</p:grpSp>`,
      72,
      216,
    ],
  ])("works out the size of the whole picture (%#)", (body, width, height) => {
    expect(open(zip(docx(PICT, body))).pictures[0].shown).toEqual({
      width: expect.closeTo(width),
      height: expect.closeTo(height),
    });
  });

  test("finds a gzipped part by its content, and gives it a name that is free whatever its case", () => {
    const file = zip({ ...docx(gzipSync(PICT), undefined, "é 1.dat"), "word/media/é 1.PNG": bytes("taken") });
    expect(open(file).pictures).toMatchObject([{ bytes: PICT, diagnostics: [] }]);
    const copy = partsOf(replaceAll(file));
    expect(copy["word/media/é 1-2.png"]).toBe(PNG);
    expect(copy["word/_rels/document.xml.rels"]).toContain('"media/%C3%A9%201-2.png"');
  });

  test("numbers slides as the presentation lists them", () => {
    expect(open(zip(pptx(PICT, PICT))).pictures).toMatchObject([
      { id: "ppt/media/first.pict", place: { slide: 1, order: 1 } },
      { id: "ppt/media/second.pict", place: { slide: 2, order: 2 } },
    ]);
  });

  test("names the sheet, and replaces the picture of VML that is not XML", () => {
    const file = zip(xlsx(PICT));
    expect(open(file).pictures).toMatchObject([{ place: { sheet: "R & D" } }]);
    expect(partsOf(replaceAll(file))["xl/drawings/_rels/one.vml.rels"]).toContain('"../media/image1.png"');
  });

  test("passes over a thumbnail that is a PICT", () => {
    expect(open(zip({ ...docx(png(1)), "docProps/thumbnail.pict": PICT })).pictures).toEqual([]);
  });

  test("marks a part that fails its CRC", () => {
    const file = zip(docx(PICT), { stored: true });
    file[Buffer.from(file).indexOf(PICT) + 100] = 1;
    expect(open(file).pictures[0].diagnostics).toMatchObject([{ severity: "loss", code: "malformed" }]);
  });

  test("knows a signed file", () => {
    expect(open(zip({ ...docx(PICT), "_xmlsignatures/sig1.xml": bytes("<s/>") })).isSigned).toBe(true);
  });
});

describe("OpenDocument", () => {
  const pictures = { "Pictures/one.pct": PICT };

  test("puts the SVG before the PNG, lists both, and keeps the type first and stored", () => {
    const file = replaceAll(zip(openDocumentPackage(pictures), { stored: true }));
    const copy = partsOf(file);

    expect(copy["content.xml"]).toContain(
      '<draw:image xlink:href="Pictures/one.svg" draw:mime-type="image/svg+xml"/>' +
        '<draw:image xlink:href="Pictures/one.png" draw:mime-type="image/png"></draw:image></draw:frame>',
    );
    expect(copy["META-INF/manifest.xml"]).toBe(
      '<m:manifest><m:file-entry m:full-path="Pictures/one.svg" m:media-type="image/svg+xml"/>' +
        '<m:file-entry m:full-path="Pictures/one.png" m:media-type="image/png"/></m:manifest>',
    );
    expect(copy["Pictures/one.png"]).toBe(PNG);
    expect(Buffer.from(file).toString("latin1", 30, 77)).toBe("mimetypeapplication/vnd.oasis.opendocument.text");
  });

  test("gives no SVG to an image with text in it, which that would hide", () => {
    const body = frame(undefined, "<text:p>A label</text:p>");
    expect(partsOf(replaceAll(zip(openDocumentPackage(pictures, body))))).not.toHaveProperty(["Pictures/one.svg"]);
  });

  test("keeps the name of an object's stand-in, and follows the links of embedded documents", () => {
    const parts = {
      "ObjectReplacements/Object 1": PICT,
      "Object 1/content.xml": utf8(`<c>${frame()}</c>`),
      "Object 1/Pictures/one.pct": PICT,
    };
    const copy = partsOf(replaceAll(zip(openDocumentPackage(parts, frame("./ObjectReplacements/Object 1")))));
    expect(copy["ObjectReplacements/Object 1"]).toBe(PNG);
    expect(copy["Object 1/content.xml"]).toContain('"Pictures/one.png"');
    expect(copy).toHaveProperty(["Object 1/Pictures/one.png"]);
  });

  test.each([
    [`<office:presentation><draw:page/><draw:page>${frame()}</draw:page></office:presentation>`, { slide: 2 }],
    [`<office:spreadsheet><t:table t:name="Größe">${frame()}</t:table></office:spreadsheet>`, { sheet: "Größe" }],
  ])("gives the slide or the sheet (%#)", (body, place) => {
    expect(open(zip(openDocumentPackage(pictures, body))).pictures[0].place).toEqual({ ...place, order: 1 });
  });

  test("gives the frame's size, and what its style crops", () => {
    const style = '<s:style s:name="fr1"><s:graphic-properties fo:clip="rect(1pt, 2pt, 3pt, 4pt)"/></s:style>';
    const [{ shown }] = open(zip(openDocumentPackage(pictures, undefined, style))).pictures;
    expect(shown).toEqual({ width: 144, height: expect.closeTo(72), cropped: { width: 6, height: 4 } });
  });

  test("reports a PICT that is written out in the text", () => {
    const body = `<office:binary-data>${Buffer.from(PICT).toString("base64")}</office:binary-data>`;
    expect(open(zip(openDocumentPackage({}, body))).diagnostics).toMatchObject([{ severity: "loss" }]);
  });

  test.each([
    ["<signatures><Signature/></signatures>", true],
    ["<signatures/>", false],
  ])("takes %s as signed: %s", (signatures, isSigned) => {
    const parts = { ...openDocumentPackage(pictures), "META-INF/documentsignatures.xml": utf8(signatures) };
    expect(open(zip(parts)).isSigned).toBe(isSigned);
  });
});

test.each([
  ["a zip file that is cut off", zip(docx(PICT)).subarray(0, -30), "cut off"],
  ["two parts of one name", zip({ ...docx(PICT), "WORD/document.xml": PICT }), "two parts"],
  ["broken relationships", zip({ ...docx(PICT), "word/_rels/document.xml.rels": utf8("<a><b></a>") }), "well-formed"],
  ["encrypted OpenDocument", zip({ "META-INF/manifest.xml": utf8("<m><m:encryption-data/></m>") }), "encrypted"],
])("refuses %s", (_, file, reason) => {
  expect(refusalOf(file)).toMatchObject({ message: expect.stringContaining(reason), remedy: "convert" });
});

test("tells a plain zip file from a document", () => {
  expect(refusalOf(zip({ "a.pict": PICT }))).toMatchObject({ code: "unrecognised" });
});
