import { serialize as flattenPicture } from "@paleopix/bpicture";
import { convert } from "@paleopix/convert";
import { createShape, DEFAULT_STYLE } from "@paleopix/gx-stream";
import * as font from "@paleopix/os2-font";
import { be16, bytes, lacksProgram, runProgram, temporaryFolder, zeros } from "@paleopix/testing";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { checkBdf } from "../src/checks/outputs.js";
import { checkPdf } from "../src/checks/pdf.js";
import { checkDiagnostics } from "../src/checks/results.js";
import { checkSvg } from "../src/checks/svg.js";
import { AWKWARD_TEXTS } from "../src/inputs/values.js";
import { readExample } from "./files/examples.js";
import { gxStream } from "./files/gx.js";
import { metafile, namedFont } from "./files/metafile.js";
import { version2Pict } from "./files/pict.js";

const position = { x: 5, y: 20 };
const padded = (...parts) => bytes(parts, zeros(bytes(parts).length % 2));

/** Each draws the text in a font that is also named by it. */
const DRAWINGS = {
  PICT: (text: string) =>
    version2Pict(400, 40, padded(be16(0x2c, 3 + text.length, 999), text.length, text), [
      be16(0x03, 999),
      padded(be16(0x28, position.y, position.x), text.length, text),
    ]),
  GX: (text: string) => {
    const named = { nameKind: 4, platform: 2, script: 1, language: 1, name: bytes(text) };
    const geometry = { kind: "text", text: bytes(text), characterCount: text.length, position } as const;
    return gxStream(createShape(geometry, { style: { ...DEFAULT_STYLE, font: named } }));
  },
  BPicture: (text: string) =>
    flattenPicture({
      subpictures: [],
      records: [
        { kind: "setFontFamily", name: bytes(text, 0) },
        { kind: "setPenLocation", location: position },
        { kind: "drawString", text: bytes(text), nonSpaceExtra: 0, spaceExtra: 0 },
      ],
    }),
  metafile: (text: string) =>
    metafile(
      400,
      [
        { kind: "setCharacterSet", value: 1 },
        { kind: "characterString", from: position, text: bytes(text) },
      ],
      [namedFont(text)],
    ),
};

describe.each(Object.entries(DRAWINGS))("text and font names in a %s", (_, draw) => {
  const written = async (text: string, to: "svg" | "pdf") => {
    const { outputs, diagnostics } = await convert(draw(text), { to });
    checkDiagnostics(diagnostics);
    return outputs[0].bytes;
  };

  test.each(AWKWARD_TEXTS)("%j leaves SVG and PDF sound", async (text) => {
    checkSvg(await written(text, "svg"));
    checkPdf(await written(text, "pdf"));
  });

  test.skipIf(lacksProgram("xmllint"))("markup is text to an XML parser", async () => {
    const [markup] = AWKWARD_TEXTS;
    const svg = await written(markup, "svg");
    const query = (path: string) => Buffer.from(runProgram("xmllint", ["--xpath", path, "-"], svg)).toString();

    expect(query("count(//*[local-name()='script'])").trim()).toBe("0");
    // The metadata's creator and source come first.
    expect(query("string(/)").replace(/\s/g, "")).toBe(`paleopixpicture1${markup}`);
  });

  test.skipIf(lacksProgram("pdftotext"))("operators are text to a PDF reader", async () => {
    const path = join(temporaryFolder(), "out.pdf");
    writeFileSync(path, await written(") Tj /JS (", "pdf"));

    expect(
      Buffer.from(runProgram("pdftotext", [path, "-"]))
        .toString()
        .replace(/\s/g, ""),
    ).toBe(")Tj/JS(");
  });
});

test.each(AWKWARD_TEXTS)("a font named %j leaves BDF sound", async (text) => {
  const name = bytes(text, zeros(32 - text.length));
  const [{ records }] = font.parse(readExample("sample.fnt")).fonts;
  const renamed = records.map((record) =>
    record.kind === "metrics"
      ? { ...record, metrics: { ...record.metrics, familyName: name, faceName: name } }
      : record,
  );
  const { outputs } = await convert(font.serialize({ fonts: [{ records: renamed }] }), { to: "bdf" });

  expect(() => checkBdf(outputs[0].bytes)).not.toThrow();
});
