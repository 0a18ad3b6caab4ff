import { DecodeError } from "@paleopix/bytes";
import { BLACK, type Image, rgb, WHITE } from "@paleopix/scene";
import { rectOfSize } from "@paleopix/scene/geometry";
import { createRgbaImage, type RgbaImage } from "@paleopix/scene/image";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fromImage, parse, serialize, toScene } from "../src/index.js";
import { bitsOf, DEPTHS, imageOfDepth, imageWithoutRuns, readBack, samePixels } from "./write-support.js";

function filled(width: number, height: number, color: readonly number[]): RgbaImage {
  const image = createRgbaImage(width, height);
  for (let at = 0; at < image.data.length; at += 4) image.data.set(color, at);
  return image;
}

const hex = (bytes: Uint8Array): string => Buffer.from(bytes).toString("hex");
const BLACK_THEN_WHITE: Image = {
  format: "indexed",
  depth: 1,
  palette: [BLACK, WHITE],
  width: 8,
  height: 1,
  stride: 1,
  data: Uint8Array.of(0x0f),
};

describe("fromImage", () => {
  it("gives back any image unchanged", () => {
    const size = [fc.integer({ min: 1, max: 600 }), fc.integer({ min: 1, max: 6 })] as const;
    fc.assert(
      fc.property(fc.constantFrom(...DEPTHS), ...size, fc.nat(), (depth, width, height, seed) => {
        const image = imageOfDepth(depth, width, height, seed);
        return samePixels(readBack(serialize(fromImage(image))), image);
      }),
      { numRuns: 200 },
    );
  });

  it("gives back indexed images with padded rows, short palettes and repeated colours", () => {
    const palette = fc.array(fc.constantFrom(BLACK, WHITE, rgb(1, 2, 3), rgb(250, 0, 9)), {
      minLength: 1,
      maxLength: 5,
    });
    const data = fc.uint8Array({ minLength: 60, maxLength: 60 });
    const width = fc.integer({ min: 1, max: 20 });
    const images = fc.record({ depth: fc.constantFrom(1, 2, 4, 8), palette, data, width });
    fc.assert(
      fc.property(images, (fields) => {
        const image: Image = { format: "indexed", height: 3, stride: 20, ...fields };
        return samePixels(readBack(serialize(fromImage(image))), image);
      }),
    );
  });

  it("writes the extended header, a clip, and short rows unpacked", () => {
    const file = serialize(fromImage(BLACK_THEN_WHITE));
    const box = "0000 0000 0001 0008";
    const expected = [
      `0092 ${box}`,
      "0011 02ff",
      `0c00 fffe 0000 00480000 00480000 ${box} 00000000`,
      `0001 000a ${box}`,
      `0090 8002 ${box} 0000 0000 00000000 00480000 00480000 0000 0001 0001 0001 00000000 00000000 00000000`,
      "00000000 0000 0001 0000 ffff ffff ffff 0001 0000 0000 0000",
      `${box} ${box} 0000 f000`,
      "00ff",
    ];
    expect(hex(file)).toBe("00".repeat(512) + expected.join("").replaceAll(" ", ""));
  });

  it.each([
    [1, "packBits", 0],
    [2, "packBits", 0],
    [4, "packBits", 0],
    [8, "packBits", 0],
    [16, "directBits", 3],
    [32, "directBits", 4],
  ])("chooses %i bits where no fewer will do", (pixelSize, kind, packType) => {
    expect(bitsOf(fromImage(imageOfDepth(pixelSize, 70, 20)))).toMatchObject([
      { kind, pixMap: { pixelSize, packType } },
    ]);
  });

  it.each([
    [2, 1],
    [3, 2],
    [4, 2],
    [5, 4],
    [16, 4],
    [17, 8],
    [256, 8],
    [257, 32],
  ])("holds %i colours in %i bits", (colors, pixelSize) => {
    const image = createRgbaImage(colors, 1);
    for (let x = 0; x < colors; x++) image.data.set([x, x >> 8, 1, 255], 4 * x);
    const [{ pixMap, colorTable }] = bitsOf(fromImage(image));
    expect(pixMap?.pixelSize).toBe(pixelSize);
    expect(colorTable?.entries.every(({ value }, index) => value === index) ?? pixelSize > 8).toBe(true);
  });

  it.each([
    [6, "raw"],
    [7, "byteCounts"],
    [250, "byteCounts"],
    [251, "wordCounts"],
  ])("stores 8-bit rows of %i pixels as %s, with an even rowBytes", (width, storage) => {
    const [record] = bitsOf(parse(serialize(fromImage(imageOfDepth(8, width, 20)))));
    expect([record.storage, record.rowBytes]).toEqual([storage, width + (width % 2)]);
    expect(record.kind).toBe(storage === "raw" ? "bits" : "packBits");
  });

  it.each([
    [62, 3],
    [63, 4],
    [83, 4],
    [84, 3],
  ])("gives 32-bit rows of %i pixels %i planes, so no reader mistakes their counts", (width, cmpCount) => {
    expect(bitsOf(fromImage(imageOfDepth(32, width, 20)))).toMatchObject([{ pixMap: { cmpCount } }]);
  });

  it("packs rows no larger than a greedy packer does", () => {
    fc.assert(
      fc.property(fc.integer({ min: 50, max: 125 }), fc.nat(), (pairs, seed) => {
        const image = imageOfDepth(8, 2 * pairs, 1, seed);
        const indices = image.data.filter((_, at) => at % 4 === 0);
        const countByte = 1;
        expect(bitsOf(fromImage(image))[0].data.length - countByte).toBeLessThanOrEqual(greedyLength(indices));
      }),
    );
  });

  it("does not pack 32-bit rows that would overrun the buffer of Mac OS 9", () => {
    const image = imageWithoutRuns();
    const document = fromImage(image);
    expect(bitsOf(document)).toMatchObject([{ storage: "raw", pixMap: { packType: 1, pixelSize: 32 } }]);
    expect(samePixels(readBack(serialize(document)), image)).toBe(true);
  });

  it.each([
    [32, 2048, 1],
    [32, 3000, 2],
    [16, 9000, 5],
    [8, 32_767, 3],
  ])("splits a %i-bit image %i wide into %i strips", (depth, width, count) => {
    const image = imageOfDepth(depth, width, 2);
    const document = fromImage(image);
    expect(bitsOf(document).map(({ rowBytes }) => rowBytes <= 0x3ffe)).toEqual(Array(count).fill(true));
    expect(samePixels(readBack(serialize(document)), image)).toBe(true);
  });

  it("keeps the resolution, and gives the frame in points", () => {
    const resolution = { x: 300, y: 150 };
    const document = parse(serialize(fromImage(imageOfDepth(8, 600, 75), { resolution })));
    expect(document.frame).toEqual(rectOfSize(144, 36));
    expect(toScene(document).scene).toMatchObject({ width: 600, height: 75, resolution });
    expect(bitsOf(document)[0].pixMap).toMatchObject({ hRes: 300, vRes: 150 });
  });

  it("says when the physical size is too large for the frame", () => {
    const { frame, diagnostics } = fromImage(imageOfDepth(1, 1000, 1), { resolution: 1 });
    expect([frame.right, diagnostics.map(({ code }) => code)]).toEqual([32_767, ["approximated"]]);
  });

  it("keeps a colour profile that needs several comments", () => {
    const iccProfile = Buffer.from(imageOfDepth(32, 100, 200).data);
    iccProfile.writeUInt32BE(iccProfile.length);
    iccProfile.write("RGB ".padEnd(20) + "acsp", 16);
    const { scene } = toScene(parse(serialize(fromImage(BLACK_THEN_WHITE, { iccProfile }))));
    expect(hex(scene.iccProfile!)).toBe(hex(iccProfile));
  });

  it("lays see-through pixels on the background, and says so", () => {
    const document = fromImage(filled(1, 1, [255, 0, 0, 51]), { background: rgb(0, 0, 255) });
    expect([...readBack(serialize(document))]).toEqual([51, 0, 204, 255]);
    expect(document.diagnostics).toMatchObject([{ code: "approximated" }]);
  });

  it("refuses an image with no pixels, or with more than coordinates can count", () => {
    expect(() => fromImage(createRgbaImage(0, 1))).toThrow(DecodeError);
    expect(() => fromImage(createRgbaImage(32_768, 1))).toThrow(/32767 pixels on a side/);
  });
});

describe("version 1", () => {
  it("has opcodes of one byte, and leaves black and white as it is", () => {
    const document = fromImage(BLACK_THEN_WHITE, { version: 1 });
    const box = "0000000000010008";
    expect(hex(serialize(document).subarray(522))).toBe(
      `1101` + `01000a${box}` + `900002${box.repeat(3)}0000f000` + "ff",
    );
    expect(document.diagnostics).toEqual([]);
  });

  it.each([64, 128, 192])("dithers grey %i to as much white, and says so", (grey) => {
    const document = fromImage(filled(64, 64, [grey, grey, grey, 255]), { version: 1 });
    const reds = readBack(serialize(document)).filter((_, at) => at % 4 === 0);
    expect(new Set(reds)).toEqual(new Set([0, 255]));
    expect(Math.abs(reds.reduce((sum, red) => sum + red, 0) / reds.length - grey)).toBeLessThan(4);
    expect(document.diagnostics[0].message).toContain("dithered");
  });

  it("warns of what the first Macs cannot load", () => {
    const { diagnostics } = fromImage(imageOfDepth(32, 700, 500), { version: 1, resolution: 300 });
    expect(diagnostics.map(({ message }) => message).join()).toMatch(/72 dpi.*32 KB/);
  });
});

/** The size from a packer that takes every run of three or more as it comes. */
function greedyLength(row: Uint8Array): number {
  let length = 0;
  let literals = 0;
  for (let at = 0; at < row.length;) {
    let run = 1;
    while (run < 128 && row[at + run] === row[at]) run++;
    if (run >= 3) [length, literals, at] = [length + 2, 0, at + run];
    else [length, literals, at] = [length + (literals % 128 === 0 ? 2 : 1), literals + 1, at + 1];
  }
  return length;
}
