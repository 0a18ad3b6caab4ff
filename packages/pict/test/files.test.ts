import { concatBytes, DecodeError, hasLoss } from "@paleopix/bytes";
import { renderPixels } from "@paleopix/render-pixels";
import { be16, be32, type BytePart, bytes, damaged, firstDifference, hex, zeros } from "@paleopix/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as pict from "../src/index.js";
import {
  artOf,
  bitmap,
  bits,
  colorsOf,
  colorTable,
  comment,
  diagnosticsOf,
  direct,
  foreground,
  imageOf,
  line,
  op,
  packed,
  paintRect,
  pascal,
  penMode,
  penPattern,
  penSize,
  picture,
  pictureIn,
  point,
  polygon,
  rect,
  region,
  text,
} from "./pictures.js";

const RED = 0xcc0000;
const BLUE = 0x0000cc;
const PIXELS = [
  [RED, BLUE, RED],
  [BLUE, BLUE, RED],
];
const indexed = (rowBytes: number, store: (row: BytePart) => BytePart) =>
  bitmap({
    width: 3,
    depth: 8,
    table: colorTable([RED, BLUE]),
    rowBytes,
    rows: [
      [0, 1, 0],
      [1, 1, 0],
    ].map((row) => store([row, zeros(rowBytes - 3)])),
  });
const IMAGE = indexed(8, packed);
const BARE = picture(3, 2, IMAGE);
const FILE = bytes(zeros(512), BARE);

function readInChunks(file: Uint8Array, size: number) {
  const reader = new pict.PictReader();
  const records: pict.PictRecord[] = [];
  for (let at = 0; at < file.length; at += size) records.push(...reader.push(file.subarray(at, at + size)));
  return { records: [...records, ...reader.end()], diagnostics: reader.diagnostics };
}

test("a reader is done once it has met the end opcode", () => {
  const reader = new pict.PictReader();
  reader.push(FILE.subarray(0, -2));
  expect(reader.isDone).toBe(false);
  reader.end(FILE.subarray(-2));
  expect(reader.isDone).toBe(true);
});

describe.each([
  ["nothing wrong", FILE],
  ["no 512-byte header", BARE],
  [
    "junk in the header",
    bytes(
      "DRWGMD",
      Array.from({ length: 506 }, (_, index) => index * 37),
      BARE,
    ),
  ],
  ["the letters PICT in front", bytes("PICT", BARE)],
  ["stray bytes after the header", bytes(zeros(512), "stray", BARE)],
  ["no end opcode", FILE.subarray(0, -2)],
  ["trailing padding", bytes(FILE, zeros(333))],
  ["trailing junk", bytes(FILE, "\x1a\x1aleft over")],
  ["a wrong size word", bytes(be16(0), BARE.subarray(2))],
  [
    "a frame with a negative origin",
    pictureIn([-7, -9, -4, -7], [-7, -9, -4, -7], 72, direct(PIXELS, { to: [-7, -9, -4, -7] })),
  ],
  ["a source rectangle finer than the frame", pictureIn([0, 0, 1, 1], [0, 0, 3, 2], 216, IMAGE)],
  ["an empty frame", pictureIn([0, 0, 0, 0], [0, 0, 0, 0], 72, IMAGE)],
  [
    "rows padded far past the width",
    picture(
      3,
      2,
      indexed(600, (row) => packed(row, 2)),
    ),
  ],
  [
    "rows under 8 bytes",
    picture(
      3,
      2,
      indexed(4, (row) => row),
    ),
  ],
  [
    "two-byte counts at 202 bytes a row",
    picture(
      3,
      2,
      indexed(202, (row) => packed(row, 2)),
    ),
  ],
  [
    "two-byte counts at 250 bytes a row",
    picture(
      3,
      2,
      indexed(250, (row) => packed(row, 2)),
    ),
  ],
  ["one-byte counts at 252 bytes a row", picture(3, 2, indexed(252, packed))],
  ["an all-zero alpha plane", picture(3, 2, direct(PIXELS, { components: 4 }))],
])("a file with %s", (_, file) => {
  test("gives the clean file's pixels, and loses nothing", () => {
    expect(pict.detect(file)).toBe(true);
    expect(colorsOf(file, { alpha: true })).toEqual(PIXELS);
    expect(hasLoss(diagnosticsOf(file))).toBe(false);
  });

  test("comes back byte for byte, and reads the same in 7-byte chunks", () => {
    const { records, diagnostics } = pict.parse(file);
    expect(pict.serialize(pict.parse(file))).toEqual(file);
    expect(readInChunks(file, 7)).toEqual({ records, diagnostics });
  });
});

test("what the drawing does not cover is white", () => {
  expect(artOf(picture(3, 2, bits(["#"])))).toEqual(["#..", "..."]);
});

test("the resolution follows from the rectangles, whatever the header says", () => {
  const resolutionOf = (frameWidth: number, width: number, dpi: number) =>
    pict.describe(pict.parse(pictureIn([0, 0, frameWidth, frameWidth], [0, 0, width, width], dpi))).resolution.x;
  expect(resolutionOf(201, 269, 96)).toBe(96);
  expect(resolutionOf(100, 100, 288)).toBe(72);
});

describe("the sample picture of Inside Macintosh", () => {
  const box = "0002 0002 006E 00AA";
  const triangle = `001A ${box} 006E 0002 0002 0054 006E 00AA 006E 0002`;
  const drawing = `001E 0001 000A ${box} 000A 77DD77DD77DD77DD 0034 ${box} 000A 8822882288228822 005C 0008 0008 0071 ${triangle} 00FF`;
  const extended = hex(
    `0078 0000 0000 006C 00A8 0011 02FF 0C00 FFFE 0000 00480000 00480000 ${box} 00000000 ${drawing}`,
  );

  test.each([
    ["extended 2", extended],
    ["2", hex(`0078 ${box} 0011 02FF 0C00 FFFFFFFF 00020000 00020000 00AA0000 006E0000 00000000 ${drawing}`)],
    [
      "1",
      hex(`004F ${box} 1101 01 000A ${box} 0A 77DD77DD77DD77DD 34 ${box} 0A 8822882288228822 5C 71 ${triangle} FF`),
    ],
  ])("in version %s", (version, file) => {
    const document = pict.parse(file);
    expect(pict.describe(document)).toMatchObject({ version, width: 168, height: 108 });
    expect(document.diagnostics).toEqual([]);
    expect(pict.measure(file)).toBe(file.length);
    expect(pict.serialize(document)).toEqual(file);
    expect(pict.listRecords(document).slice(-3).at(1)?.name).toBe("paintPoly");
    const art = artOf(file);
    // The dark pattern in a corner, the light one in the oval, and the triangle.
    expect([art[0].slice(0, 8), art[40].slice(16, 24), art[100].slice(80, 88)]).toEqual([
      ".###.###",
      "#...#...",
      "########",
    ]);
    expect(firstDifference(imageOf(file).data, imageOf(extended).data)).toBe(-1);
  });
});

describe("other files", () => {
  test.each([
    ["JPEG", hex("FFD8 FFE0 0010 4A46494600")],
    ["PNG", bytes("\x89PNG\r\n\x1a\n")],
    ["GIF", bytes("GIF89a")],
  ])("a %s is named, even with a version opcode where a picture has one", (name, signature) => {
    const file = bytes(signature, FILE.subarray(signature.length));
    expect(pict.detect(file)).toBe(false);
    expect(() => pict.parse(file)).toThrow(`this is a ${name} file, not a PICT`);
  });

  test("an empty file is said to be empty", () => expect(() => pict.parse(zeros(0))).toThrow("the file is empty"));

  test("the two bytes of version 1 are not enough", () => {
    expect(pict.detect(bytes(zeros(10), 0x11, 0x01, "and then some text that is no picture at all"))).toBe(false);
  });
});

describe("reserved opcodes", () => {
  test.each<[number, BytePart]>([
    [0x17, []],
    [0x24, [be16(3), 1, 2, 3]],
    [0x35, zeros(8)],
    [0x3d, []],
    [0x65, zeros(12)],
    [0x6d, zeros(4)],
    [0x75, region([0, 0, 1, 1])],
    [0x92, [be16(2), 1, 2]],
    [0xb0, []],
    [0xd0, [be32(2), 1, 2]],
    [0x0300, zeros(6)],
    [0x8000, []],
    [0x8100, [be32(1), 1]],
  ])("%i is skipped by its rule, and kept", (opcode, data) => {
    const file = picture(3, 2, op(opcode, data), IMAGE);
    const document = pict.parse(file);
    expect(document.records[2]).toEqual({ kind: "reserved", offset: 40, opcode, data: bytes(data) });
    expect(colorsOf(file)).toEqual(PIXELS);
    expect(pict.serialize(document)).toEqual(file);
  });
});

describe("files inside a picture", () => {
  const attachmentsOf = (...opcodes: BytePart[]) => pict.attachments(pict.parse(picture(1, 1, opcodes)));

  test("a profile is joined from its pieces, and goes with the scene", () => {
    const profile = bytes(be32(44), zeros(12), "RGB ", zeros(16), "acsp", "tail");
    const pieces = [
      comment(224, be32(0), profile.subarray(0, 9)),
      comment(224, be32(1), profile.subarray(9)),
      comment(224, be32(2)),
    ];
    expect(attachmentsOf(pieces)).toEqual([{ kind: "icc", offset: 40, bytes: profile }]);
    expect(pict.toScene(pict.parse(picture(1, 1, pieces))).scene.iccProfile).toEqual(profile);
  });

  test("PostScript comes from comments and from text", () => {
    const found = attachmentsOf(
      comment(192, "gsave"),
      comment(194),
      text(0, 0, "fill"),
      comment(191),
      text(0, 0, "label"),
    );
    expect(found).toMatchObject([{ kind: "postscript", bytes: bytes("gsave\rfill\r") }]);
  });

  test("a PDF is found across comments", () => {
    expect(attachmentsOf(comment(100, "app %PD"), comment(100, "F-1 %%EOF."))).toMatchObject([
      { kind: "pdf", bytes: bytes("%PDF-1 %%EOF") },
    ]);
  });
});

describe("damage", () => {
  const SAMPLE = picture(
    24,
    24,
    op(0x01, region([0, 0, 24, 24], [0, 0, 20], [9, 20, 24], [24, 0, 24])),
    IMAGE,
    direct(PIXELS, { to: [2, 2, 9, 9], mode: 1 }),
    penSize(2, 3),
    penPattern(0xaa, 0x55),
    op(0x0b, point(5, 5)),
    op(0x40, rect(1, 1, 20, 20)),
    op(0x61, rect(3, 3, 19, 22), be16(20, 200)),
    comment(160),
    comment(164, 7),
    line([1, 1], [9, 20]),
    op(0x23, 9, -9),
    op(0x23, -9, -9),
    comment(163),
    op(0x71, polygon([1, 1], [9, 20], [18, 11])),
    comment(161),
    comment(182, be16(1, 2)),
    comment(202, be32(0, 0)),
    comment(200, be16(0, 30)),
    op(0x50, rect(0, 0, 9, 9)),
    comment(201),
    op(0x2c, be16(8, 20), pascal("Times")),
    op(0x04, 0x1f),
    op(0x10, point(2, 3), point(1, 1)),
    comment(150, 0, 0, be16(90, 0)),
    text(2, 12, "Text"),
    comment(151),
  );

  test("a file cut among its rows gives those it has, and says where it ends", () => {
    const cut = FILE.subarray(0, -5);
    expect(colorsOf(cut)).toEqual([PIXELS[0], Array(3).fill(0xffffff)]);
    const message = "pixel data ends after 1 of 2 rows";
    expect(diagnosticsOf(cut)).toEqual([{ severity: "loss", code: "truncated", offset: FILE.length - 12, message }]);
  });

  test("a file cut anywhere before its end opcode is a loss", () => {
    for (let length = 16; length < SAMPLE.length - 2; length++) {
      expect(hasLoss(pict.parse(SAMPLE.subarray(0, length)).diagnostics), `cut at ${length}`).toBe(true);
    }
  });

  test("what was drawn before an impossible polygon is kept", () => {
    const file = picture(2, 1, paintRect(0, 0, 1, 1), op(0x70, be16(4)));
    expect(artOf(file)).toEqual(["#."]);
    expect(diagnosticsOf(file)).toMatchObject([{ severity: "loss", code: "malformed", offset: 52 }]);
  });

  test("a bitmap beyond the limits is refused before it is unpacked", () => {
    expect(diagnosticsOf(BARE, { limits: { maxPixels: 5 } })).toMatchObject([{ code: "limit-exceeded" }]);
  });

  test.each(["exact", "smooth"] as const)(
    "only a foreign file throws, and the rest can be drawn in the %s look",
    (look) => {
      const limits = { maxPixels: 1 << 20, maxWork: 100_000 };
      const property = fc.property(damaged(SAMPLE), (file) => {
        if (!pict.detect(file)) return void expect(() => pict.parse(file)).toThrow(DecodeError);
        const { scene, diagnostics } = pict.toScene(pict.parse(file), { look, limits });
        for (const { offset } of diagnostics) expect(offset).toBeLessThanOrEqual(file.length);
        expect(renderPixels(scene, { limits, area: { left: 0, top: 0, right: 24, bottom: 24 } }).image.width).toBe(24);
      });
      fc.assert(property, { numRuns: 400 });
    },
  );

  test("whatever parses without loss comes back byte for byte", () => {
    const property = fc.property(damaged(SAMPLE), (file) => {
      fc.pre(pict.detect(file) && !hasLoss(pict.parse(file).diagnostics));
      expect(firstDifference(pict.serialize(pict.parse(file)), file)).toBe(-1);
    });
    fc.assert(property, { numRuns: 300 });
  });

  test("chunks of any size give the records of the whole", () => {
    // Long enough for the reader to start before the end.
    const file = bytes(zeros(512), picture(24, 24, comment(100, zeros(1600)), SAMPLE.subarray(40, -2)));
    const { records } = pict.parse(file);
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 700 }),
        (size) => void expect(readInChunks(file, size).records).toEqual(records),
      ),
      { numRuns: 30 },
    );
  });
});

describe("writing records", () => {
  test("an edited record is written from its fields", () => {
    const document = pict.parse(picture(1, 1, foreground(RED), penMode(8), text(1, 2, "a")));
    const records = document.records.map((record) => ("text" in record ? { ...record, text: bytes("abcd") } : record));
    expect(pict.serialize({ ...document, records })).toEqual(
      picture(1, 1, foreground(RED), penMode(8), text(1, 2, "abcd")),
    );
  });

  test("a writer's chunks make the file", () => {
    const document = pict.parse(FILE);
    const writer = new pict.PictWriter();
    const chunks = document.records.map((record) => writer.write(record));
    expect(concatBytes([writer.head({ frame: document.frame }), ...chunks])).toEqual(FILE);
  });

  test("text that is too long for its opcode is refused", () => {
    expect(() => new pict.PictWriter().write({ kind: "dhText", dh: 0, text: zeros(256) })).toThrow(RangeError);
  });
});
