import { crc32 as nodeCrc32, inflateSync } from "node:zlib";
import { concatBytes, fromLatin1, toLatin1 } from "@paleopix/bytes";
import { type Image, rgb } from "@paleopix/scene";
import { rectOfSize } from "@paleopix/scene/geometry";
import { bitsPerPixel, cropImage, toRgba } from "@paleopix/scene/image";
import { lacksProgram, runProgram } from "@paleopix/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as portable from "../src/deflate.js";
import { encodePng, streamPng } from "../src/index.js";
import { textureOf } from "../src/texture.js";

const FORMATS = [1, 2, 4, 8, "rgb555", "rgb", "rgba"] as const;

/** Noise, in rows padded to an odd stride. */
function noise(kind: (typeof FORMATS)[number], width: number, height: number): Image {
  const palette = Array.from({ length: 200 }, (_, index) => rgb(index, 255 - index, 7, index === 1 ? 128 : 255));
  const format = typeof kind === "number" ? ({ format: "indexed", depth: kind, palette } as const) : { format: kind };
  const empty: Image = { ...format, width, height, stride: 0, data: new Uint8Array() };
  const stride = Math.ceil((width * bitsPerPixel(empty)) / 8) + 3;
  let state = 1;
  const data = new Uint8Array(stride * height).map(() => (state = Math.imul(state, 48271) + 11) >>> 24);
  return { ...empty, stride, data };
}

function chunksOf(png: Uint8Array): { type: string; data: Uint8Array }[] {
  const view = new DataView(png.buffer, png.byteOffset);
  const chunks = [];
  for (let at = 8; at < png.length; at += view.getUint32(at) + 12) {
    const end = at + 8 + view.getUint32(at);
    expect(view.getUint32(end)).toBe(nodeCrc32(png.subarray(at + 4, end)));
    chunks.push({ type: fromLatin1(png.subarray(at + 4, at + 8)), data: png.slice(at + 8, end) });
  }
  return chunks;
}

const chunkData = (png: Uint8Array, type: string): Uint8Array =>
  concatBytes(chunksOf(png).flatMap((chunk) => (chunk.type === type ? [chunk.data] : [])));

async function collect(pieces: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const all = [];
  for await (const piece of pieces) all.push(piece);
  return concatBytes(all);
}

/** Hands out every band in the same buffer, as a renderer would. */
function* bandsOf(image: Image, rows: number): Iterable<Image> {
  const data = new Uint8Array(rows * image.stride);
  for (let top = 0; top < image.height; top += rows) {
    const band = cropImage(image, rectOfSize(image.width, Math.min(rows, image.height - top), 0, top));
    data.set(band.data.subarray(0, data.length));
    yield { ...band, data };
  }
}

const stream = (image: Image, rows: number) => collect(streamPng({ ...image, bands: bandsOf(image, rows) }));

describe.skipIf(lacksProgram("convert"))("read back by ImageMagick", () => {
  const decode = (png: Uint8Array) => runProgram("convert", ["png:-", "-depth", "8", "rgba:-"], png);

  test.each(FORMATS)("format %s keeps its pixels", (kind) => {
    const image = noise(kind, 37, 11);
    expect(decode(encodePng(image))).toEqual(toRgba(image).data);
  });

  test("an image deflated in many slices keeps its pixels", async () => {
    const image = noise("rgb", 1100, 2000);
    expect(Buffer.compare(decode(await stream(image, 77)), toRgba(image).data)).toBe(0);
  });
});

test("spliced slices make one zlib stream with the right checksum, whatever the banding", async () => {
  const image = noise(8, 4000, 1500);
  const png = await stream(image, 1500);
  const whole = inflateSync(chunkData(encodePng(image), "IDAT"));
  expect(Buffer.compare(inflateSync(chunkData(png, "IDAT")), whole)).toBe(0);
  expect(Buffer.compare(await stream(image, 13), png)).toBe(0);
});

test("a colour gradient is searched for repeats, though it has no zeros once filtered", () => {
  const width = 400;
  const height = 200;
  const data = new Uint8Array(width * height * 3).map((_, at) => Math.floor(at / 3 / width) * ((at % 3) + 1));
  const png = encodePng({ format: "rgb", width, height, stride: width * 3, data });
  // Without repeats, deflate needs at least a bit for each byte.
  expect(png.length).toBeLessThan(data.length / 8);
});

describe("filtered pixels", () => {
  const grain = noise("rgb", 200, 100).data;

  test.each([
    ["a photograph", "grain", grain],
    ["a faint photograph, half of whose bytes are zeros", "grain", grain.map((byte) => Math.max(0, byte - 110))],
    ["a photograph with a flat margin", "runs", grain.slice().fill(0, 0, grain.length / 4)],
    ["flat art", "repeats", grain.slice().fill(0, grain.length / 4)],
    ["a pattern of eight pixels", "repeats", grain.map((_, at) => grain[at % 24])],
    ["too few bytes to sample", "repeats", grain.subarray(0, 100)],
  ])("of %s are searched for %s", (_, texture, data) => expect(textureOf(data)).toBe(texture));

  test("are each byte less the one above, at any width", () => {
    const property = fc.property(fc.integer({ min: 1, max: 40 }), (width) => {
      const image = noise("rgb", width, 3);
      const byteAt = (y, at) => (y < 0 ? 0 : image.data[y * image.stride + at]);
      const rowOf = (y) => Array.from({ length: 3 * width }, (_, at) => (byteAt(y, at) - byteAt(y - 1, at)) & 0xff);
      const expected = [0, 1, 2].flatMap((y) => [/* the filter Up */ 2, ...rowOf(y)]);
      expect([...inflateSync(chunkData(encodePng(image), "IDAT"))]).toEqual(expected);
    });
    fc.assert(property);
  });
});

test("a small image streams to the bytes that it encodes to", async () => {
  const size = fc.integer({ min: 1, max: 20 });
  const property = fc.asyncProperty(
    fc.constantFrom(...FORMATS),
    size,
    size,
    size,
    async (kind, width, height, rows) => {
      const image = noise(kind, width, height);
      expect(await stream(image, rows)).toEqual(encodePng(image));
    },
  );
  await fc.assert(property);
});

test("keeps the depth, the palette and its alpha", () => {
  const png = encodePng(noise(2, 5, 3));
  expect([...chunkData(png, "IHDR")]).toEqual([0, 0, 0, 5, 0, 0, 0, 3, /* depth */ 2, /* palette */ 3, 0, 0, 0]);
  expect([...chunkData(png, "PLTE")]).toEqual([0, 255, 7, 1, 254, 7, 2, 253, 7, 3, 252, 7]);
  expect([...chunkData(png, "tRNS")]).toEqual([255, 128]);
});

test("records the resolution in pixels a metre, unless it is absurd", () => {
  const physical = (x: number, y: number) => [
    ...chunkData(encodePng(noise(1, 1, 1), { resolution: { x, y } }), "pHYs"),
  ];
  expect(physical(72, 300)).toEqual([0, 0, 0x0b, 0x13, 0, 0, 0x2e, 0x23, 1]);
  expect(physical(NaN, 1e12)).toEqual([]);
});

test("embeds an RGB profile, and no other kind", () => {
  const profile = (space: string) => toLatin1(`${"\0".repeat(16)}${space}rest`);
  const embedded = (space: string) => chunkData(encodePng(noise("rgb", 1, 1), { iccProfile: profile(space) }), "iCCP");
  const data = embedded("RGB ");
  expect(new Uint8Array(inflateSync(data.subarray(data.indexOf(0) + 2)))).toEqual(profile("RGB "));
  expect(embedded("CMYK")).toHaveLength(0);
});

test("refuses bands that do not make up the image", async () => {
  const band = noise("rgb", 4, 4);
  const encode = (...bands: Image[]) => collect(streamPng({ width: 4, height: 8, bands }));
  await expect(encode(band)).rejects.toThrow("4 rows short");
  await expect(encode(band, band, band)).rejects.toThrow("more than 8 rows");
  await expect(encode(band, noise("rgba", 4, 4))).rejects.toThrow("same width and format");
});

test("the browser's deflate agrees with zlib", async () => {
  const { data } = noise("rgb", 300, 100);
  const slices = [data.slice(0, 999), data.slice(999)].map((part, index) => ({
    data: part,
    texture: "runs",
    last: index === 1,
  }));
  const pieces = [];
  for await (const piece of portable.deflateSlices(slices)) pieces.push(piece);
  expect(pieces.filter(({ last }) => last)).toEqual([pieces.at(-1)]);
  expect(Buffer.compare(inflateSync(concatBytes(pieces.map(({ bytes }) => bytes))), data)).toBe(0);
  expect(Buffer.compare(inflateSync(portable.deflate({ data, texture: "repeats", last: true })), data)).toBe(0);
});

test("files that are made side by side are those that are made in turn", async () => {
  const images = [noise("rgb", 700, 2100), noise("rgba", 333, 900), noise(8, 40, 30)];
  const inTurn = [];
  for (const image of images) inTurn.push(await stream(image, 50));
  const together = await Promise.all(images.map((image) => stream(image, 50)));
  expect(together.map((file, at) => Buffer.compare(file, inTurn[at]))).toEqual([0, 0, 0]);
});
