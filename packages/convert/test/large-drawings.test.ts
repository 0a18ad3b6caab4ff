import { gzipSync } from "node:zlib";
import { DEFAULT_LIMITS } from "@paleopix/bytes";
import { type PictRecord, serialize } from "@paleopix/pict";
import { type Image, rgb, SceneBuilder, type SceneNode, solid, WHITE } from "@paleopix/scene";
import { IDENTITY, rectOfSize, rectRegion, regionWhere } from "@paleopix/scene/geometry";
import { leavesOf } from "@paleopix/scene/target";
import { bytes, corpusManifest, firstDifference, lacksCorpus, lacksProgram, readCorpus } from "@paleopix/testing";
import { describe, expect, it } from "vitest";
import { rasterise } from "../src/index.js";
import { limitsForPicture } from "../src/picture-limits.js";
import { distance, exported, pictureOf, pictureOfScene, viewPdf, viewSvg } from "./viewers.js";

const MEGABYTE = 2 ** 20;
const pictOf = (records: PictRecord[]): Uint8Array =>
  serialize({
    frame: rectOfSize(200, 200),
    records: [{ kind: "version", version: 2 }, ...records, { kind: "end" }],
    diagnostics: [],
  });

describe("a picture's work limit", () => {
  it("grows with each megabyte, up to four times", () => {
    const times = (size: number) => limitsForPicture(undefined, size)!.maxWork! / DEFAULT_LIMITS.maxWork;
    expect([MEGABYTE - 1, MEGABYTE, 3 * MEGABYTE, 900 * MEGABYTE].map(times)).toEqual([1, 2, 4, 4]);
  });

  it("does not grow once it is lowered", () => {
    expect(limitsForPicture({ maxWork: 1000 }, 9 * MEGABYTE)).toEqual({ maxWork: 1000 });
  });

  it("goes by the packed size of a picture that was unpacked", async () => {
    const file = pictOf(Array<PictRecord>(2000).fill({ kind: "shortLineFrom", dh: 1, dv: 0 }));
    const packed = gzipSync(file);
    expect((await (await pictureOf(file)).draw()).storedSize).toBe(file.length);
    expect((await (await pictureOf(packed)).draw()).storedSize).toBe(packed.length);
  });
});

it("a picture with very many labels is measured with the fonts that its last label needs", async () => {
  const label = (text: Uint8Array): PictRecord => ({ kind: "longText", at: { x: 5, y: 50 }, text });
  const last: PictRecord[] = [{ kind: "txFont", font: 23 }, label(bytes("abg"))];
  const lastOf = async (records: PictRecord[]) => {
    const { scene } = await (await pictureOf(pictOf(records))).draw({ look: "exact" });
    return leavesOf(scene.children).map(({ node }) => ({ ...node, offset: 0 }));
  };
  const crowded = await lastOf([...Array<PictRecord>(3000).fill(label(bytes("Station"))), ...last]);
  expect(crowded).toHaveLength(3001);
  expect(crowded.slice(-1)).toEqual(await lastOf(last));
});

describe("a dense region", () => {
  const RED = rgb(200, 0, 0);
  const size = { width: 320, height: 320 };
  const dither = regionWhere(rectOfSize(291, 280, 13, 20), (x, y) => (x + y) % 2 === 0 && (x > 150 || y > 100));
  const data = Uint8Array.of(0xff, 0xff, 0, 0);
  const image: Image = { format: "indexed", depth: 1, palette: [WHITE, RED], width: 1, height: 4, stride: 1, data };
  const page: SceneNode = { kind: "shape", geometry: rectRegion(rectOfSize(320, 320)), paint: solid(RED) };
  const cases: [string, SceneNode][] = [
    ["in one colour", { ...page, geometry: dither }],
    ["in a pattern", { ...page, geometry: dither, paint: { kind: "tile", image, transform: IDENTITY } }],
    ["as a clip", { kind: "group", clip: { geometry: dither }, children: [page] }],
    ["as an inverse clip", { kind: "group", clip: { geometry: dither, inverse: true }, children: [page] }],
  ];
  const sceneOf = (node: SceneNode) =>
    new SceneBuilder(320, 320).rect(0, 0, 320, 60, { fill: "#8cf" }).add(node).build();

  it.each(cases)("is a 1-bit image in SVG and PDF: %s", async (_, node) => {
    const picture = pictureOfScene(sceneOf(node));
    const svg = Buffer.from(await exported(picture, { to: "svg" })).toString();
    const png = Buffer.from(/base64,([^"]*)/.exec(svg)![1], "base64");
    expect(png[24]).toBe(1);
    expect(svg.length).toBeLessThan(4000);
    expect(Buffer.from(await exported(picture, { to: "pdf" })).toString("latin1")).toContain("/ImageMask true");
  });

  it.skipIf(lacksProgram("rsvg-convert", "pdftoppm")).each(cases)("looks the same in viewers: %s", async (_, node) => {
    const scene = sceneOf(node);
    const picture = pictureOfScene(scene);
    const large = { width: 4 * size.width, height: 4 * size.height };
    const expected = (await rasterise({ scene }, large)).image;
    expect(distance(expected, await viewSvg(await exported(picture, { to: "svg" }), large)).worst).toBeLessThan(16);
    expect(distance(expected, await viewPdf(await exported(picture, { to: "pdf" }), large)).worst).toBeLessThan(16);
  });
});

describe.skipIf(lacksCorpus())("real drawings", () => {
  const rows = corpusManifest("pict").filter(({ kind, width, height }) => kind !== "raster" && +width * +height < 4e6);

  it.each(rows)("$file has the same pixels whether or not its shapes are painted into layers", async ({ file }) => {
    const picture = await pictureOf(readCorpus("pict", file));
    const pixelsOf = async (flat: boolean) => (await rasterise(await picture.draw({ look: "exact", flat }))).image.data;
    expect(firstDifference(await pixelsOf(true), await pixelsOf(false))).toBe(-1);
  });
});
