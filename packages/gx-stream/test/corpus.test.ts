import { createHash } from "node:crypto";
import { firstDifference, lacksCorpus, readCorpus } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { GraphBuilder } from "../src/graph/unflatten.js";
import {
  detect,
  flatten,
  type GxRecord,
  type GxShape,
  type GxStream,
  listRecords,
  parse,
  serialize,
  unflatten,
} from "../src/index.js";
import { pascalText } from "../src/print/format.js";
import { Budget, DiagnosticLog, fromLatin1 } from "@paleopix/bytes";
import { boundsOfPoints, type Point, type Rect } from "@paleopix/scene/geometry";
import { streamOf } from "./support.js";

const SPEC = ["line", "rectangle", "curve", "path", "text", "polygon", "bitmap"].map((name) => `${name}.gx`);
const DOCUMENTS = ["hello-world", "skia-poster"];

const expectedIn = (folder: string) => JSON.parse(new TextDecoder().decode(readCorpus("gx", folder, "expected.json")));
const pair = ({ x, y }: Point) => [x, y];
const edges = ({ left, top, right, bottom }: Rect) => [left, top, right, bottom];
const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString("hex");

/** A stream in the terms of the corpus's expected values. */
function summarise({ records }: GxStream, describeGeometry: (record: GxRecord) => object) {
  const graph = new GraphBuilder(new Budget(), new DiagnosticLog()).addAll(records);
  const fontRecords = records.filter((record) => record.kind === "fontName");
  const describeShape = (shape: GxShape) => {
    const { geometry, fill, attributes, style, ink, transform } = shape;
    const { u, v, w, ...mapping } = transform.mapping;
    expect([u, v, w]).toEqual([0, 0, 1]);
    return {
      type: geometry.kind,
      fill,
      attributes,
      mapping,
      style: {
        pen: style.pen,
        textSize: style.textSize,
        textAttributes: style.textAttributes,
        font: fontRecords.findIndex(({ name }) => name === style.font?.name) + 1,
        ...(style.runFeatures.length > 0 && {
          runFeatures: style.runFeatures.map(({ type, selector }) => [type, selector]),
        }),
        ...(style.fontVariations.length > 0 && {
          variations: Object.fromEntries(style.fontVariations.map(({ axis, value }) => [axis, value])),
        }),
      },
      ink: { space: ink.color.space, components: ink.color.components },
      ...describeGeometry(records.find(({ offset }) => offset === graph.offsets.get(shape))!),
    };
  };
  const header = records.find((record) => record.kind === "header")!;
  return {
    records: records.length,
    version: header.version,
    flags: header.flags,
    fonts: fontRecords.map(({ nameKind, platform, script, language, name }) => ({
      nameKind,
      platform,
      script,
      language,
      name: fromLatin1(name),
    })),
    shapes: graph.shapes.map((shape) => describeShape(shape!)),
  };
}

function inFull(record: GxRecord): object {
  if ("points" in record) return { points: record.points.map(pair) };
  if (record.kind === "rectangle") return { rect: record.rect };
  if (record.kind === "text") {
    return {
      position: pair(record.position),
      byteLength: record.text.length,
      charCount: record.characterCount,
      text: fromLatin1(record.text),
    };
  }
  if (record.kind === "bitmap") {
    const { kind, offset, encoding, position, ...fields } = record;
    return { ...fields, position: pair(position) };
  }
  if (!("contours" in record)) return {};
  return {
    contours: record.contours.map((contour, index) => ({
      omit: record.encoding?.omitBytes?.[index],
      points: contour.points.map(pair),
      ...("offCurve" in contour && { offCurve: contour.offCurve.map(Number) }),
    })),
  };
}

function inBrief(record: GxRecord): object {
  if (record.kind === "picture") return { items: record.items.map(({ shape }) => shape) };
  if (record.kind !== "path") return {};
  const omitBytes = record.encoding!.omitBytes!;
  const points = record.contours.flatMap((contour) => contour.points);
  const firstWithDeltas = record.contours.find((_, index) => omitBytes[index] !== 0);
  return {
    omitBytes,
    pointCounts: record.contours.map((contour) => contour.points.length),
    firstPoint: pair(points[0]),
    lastPoint: pair(points.at(-1)!),
    bounds: edges(boundsOfPoints(points)),
    ...(firstWithDeltas && { firstDeltaContourLastPoint: pair(firstWithDeltas.points.at(-1)!) }),
  };
}

// The values that need pixels or a resource fork are asserted in the tests of `convert`.
describe.skipIf(lacksCorpus())("real files", () => {
  const files = [
    ...SPEC.map((name) => `spec/${name}`),
    ...DOCUMENTS.flatMap((name) => [`apprentice3/${name}.gx`, `apprentice3/${name}.pdd`]),
  ];

  test.each(files)("%s is detected, and comes back byte for byte", (file) => {
    const bytes = readCorpus("gx", file);
    expect(detect(bytes)).toBe(true);
    expect(parse(bytes).diagnostics).toEqual([]);
    expect(firstDifference(serialize(parse(bytes)), bytes)).toBe(-1);
  });

  test.each(SPEC)("the specification's %s has its printed values", (name) => {
    const { length, records, version, flags, fonts, shape } = expectedIn("spec")[name];
    const { rgb8, ...ink } = shape.ink;
    const bytes = readCorpus("gx", "spec", name);
    expect(bytes.length).toBe(length);
    expect(summarise(streamOf(bytes), inFull)).toEqual({ records, version, flags, fonts, shapes: [{ ...shape, ink }] });
  });

  test("the specification's bit image and colour set unpack to their printed values", () => {
    const { geometry } = unflatten(streamOf(readCorpus("gx", "spec", "bitmap.gx"))).shape!;
    if (geometry.kind !== "bitmap") return expect.unreachable();
    const { rowBytes, height, data } = geometry.image!;
    const rows = (first: number, last: number) => {
      const all = Array.from({ length: last - first + 1 }, (_, row) =>
        hex(data.subarray((first + row) * rowBytes, (first + row + 1) * rowBytes)),
      );
      return [...new Set(all)].join();
    };
    const sha256 = createHash("sha256").update(data).digest("hex");
    const { bitImage, colorSet } = expectedIn("spec")["bitmap.gx"];
    expect({
      rowBytes,
      height,
      rows0to2: rows(0, 2),
      rows3to13: rows(3, 13),
      rows14to87: rows(14, 87),
      sha256,
    }).toEqual(bitImage);
    const { space, colors } = geometry.colorSet!;
    expect({ space, count: colors.length, first4: colors.slice(0, 4) }).toEqual(colorSet);
  });

  test.each(DOCUMENTS)("%s.pdd has its directory, paper and shapes", (name) => {
    const { fileVersion, directoryOffset, pages, paperName, pageRect, paperRect, stream } =
      expectedIn("apprentice3")[`${name}.pdd`];
    const bytes = readCorpus("gx", "apprentice3", `${name}.pdd`);
    const file = parse(bytes);
    if (file.kind !== "printFile") return expect.unreachable();
    const [format, page] = file.blocks;
    if (format.kind !== "format" || page.kind !== "stream") return expect.unreachable();
    expect(listRecords(file)[0].fields).toEqual({ version: fileVersion, directoryOffset });
    expect(file.pages.map(() => ({ offset: page.offset, size: serialize(page).length }))).toEqual(pages);
    expect([pascalText(format.paperName), edges(format.pageRect), edges(format.paperRect)]).toEqual([
      paperName,
      pageRect,
      paperRect,
    ]);
    expect(summarise(page, inBrief)).toEqual(stream);
  });

  test.each(DOCUMENTS)("flattening the graph of %s gives the very bytes that GX wrote", (name) => {
    const bytes = readCorpus("gx", "apprentice3", `${name}.gx`);
    const { shape } = unflatten(streamOf(bytes));
    expect(firstDifference(serialize(flatten(shape!, { flags: 0x0f })), bytes)).toBe(-1);
  });
});
