import {
  acceptanceManifest,
  be16,
  be32,
  bytes,
  fixed,
  lacksAcceptance,
  lacksProgram,
  readAcceptance,
  runProgram,
  sha256,
  zeros,
} from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { macBinary, picture, plistClipping, resourceFork } from "../../containers/test/builders.js";
import { convert, describePicture, open } from "../src/index.js";

const ppm = (width: number, height: number, ...pixels) => bytes(`P6\n${width} ${height}\n255\n`, pixels);
const toPpm = (input: Uint8Array) => convert(input, { to: "ppm" });

describe("MacPaint", () => {
  // Eight black pixels, then white.
  const row = bytes(0, 0xff, 257 - 71, 0);
  const document = bytes(be32(2), zeros(508), Array(720).fill(row));
  const expected = sha256(ppm(576, 720, Array(720).fill(new Uint8Array(576 * 3).fill(255, 24))));

  test("is known by its rows", async () => {
    const { format, status, outputs } = await toPpm(document);
    expect([format, status, sha256(outputs[0].bytes)]).toEqual(["macpaint", "ok", expected]);
  });

  test("is known by its Mac type where packets run across rows", async () => {
    const data = bytes(zeros(512), Array(405).fill([257 - 128, 0x55]));
    expect(await convert(macBinary({ type: "PNTG", data }))).toMatchObject({ status: "ok", outputs: [{ width: 576 }] });
  });

  test.each([
    ["cut off", document.subarray(0, 2000)],
    ["has a sector of zeros", document.slice().fill(0, 1024, 1536)],
    ["ends in zeros", document.slice().fill(0, 2048)],
  ])("is partial when it is %s", async (_, input) => {
    expect(await convert(input)).toMatchObject({ format: "macpaint", status: "partial" });
  });

  test.each([
    ["zeros", zeros(200_000)],
    ["filler", new Uint8Array(200_000).fill(0xff, 512)],
    ["UTF-16", bytes(zeros(512), Array(60_000).fill([0, 0x41]))],
  ])("is not taken to be %s", async (_, input) => {
    expect((await convert(input)).diagnostics).toMatchObject([{ code: "unrecognised" }]);
  });
});

describe("a QuickTime image file", () => {
  const atom = (type: string, body: Uint8Array) => bytes(be32(8 + body.length), type, body);
  const description = (codec: string) =>
    atom(
      "idsc",
      bytes(be32(86), codec, zeros(24), be16(2, 2), fixed(144, 144), be32(0), be16(1), zeros(32), be16(24, -1)),
    );
  const pixels = bytes(255, 0, 0, 0, 255, 0, 0, 0, 255, 9, 9, 9);
  const file = bytes(description("raw "), atom("idat", pixels));

  test.each([file, bytes(atom("idat", pixels), description("raw "))])(
    "gives its pixels, whichever atom is first",
    async (input) => {
      expect(await toPpm(input)).toMatchObject({
        format: "qtif",
        status: "ok",
        outputs: [{ bytes: ppm(2, 2, pixels) }],
      });
    },
  );

  test("keeps its resolution", async () => {
    const [first] = (await open(file)).pictures;
    expect(await describePicture(first)).toMatchObject({ resolution: { x: 144, y: 144 }, details: { codec: "raw " } });
  });

  test("is never ok when cut off, and names a codec that is lacking", async () => {
    expect((await convert(file.subarray(0, -1))).status).toBe("partial");
    expect(await convert(bytes(description("SVQ1"), atom("idat", pixels)))).toMatchObject({
      status: "failed",
      diagnostics: [{ code: "unsupported", message: expect.stringContaining("SVQ1") }],
    });
  });
});

describe.skipIf(lacksProgram("convert"))("a clipping", () => {
  const grey = ppm(8, 8, new Uint8Array(192).fill(128));
  const imageAs = (type: string) => runProgram("convert", ["ppm:-", `${type}:-`], grey);
  const drag = { type: "drag", id: 128, data: zeros(32) };

  test.each(["TIFF", "JPEG"])("that holds only a %s gives that", async (type) => {
    const data = imageAs(type);
    for (const input of [resourceFork(drag, { type, id: 256, data }), plistClipping(data)]) {
      expect(await toPpm(input)).toMatchObject({ status: "ok", outputs: [{ bytes: grey }] });
    }
  });

  test("that holds a PICT too gives only the PICT, and a program's TIFF is no clipping", async () => {
    const image = { type: "TIFF", id: 256, data: imageAs("TIFF") };
    expect((await open(resourceFork(drag, image, { id: 256, data: picture() }))).pictures).toMatchObject([
      { format: "pict" },
    ]);
    expect((await convert(resourceFork(image))).status).toBe("failed");
  });
});

describe.skipIf(lacksAcceptance("os2-containers"))("real OS/2 containers", () => {
  const pictures = () => acceptanceManifest("os2-containers", "pictures.tsv");

  test.each(acceptanceManifest("os2-containers"))("$file gives the pictures that are listed", async (row) => {
    const input = readAcceptance("os2-containers", row.file);
    const { status, outputs, diagnostics } = await toPpm(input);
    expect(outputs).toHaveLength(Number(row.pictures));
    if (outputs.length === 0) return expect(diagnostics).toMatchObject([{ code: "unrecognised" }]);
    expect(status).toBe("ok");

    const listed = (column: string) => pictures().flatMap((own) => (own.file === row.file && own[column]) || []);
    const stored = (await (await open(input)).embedded()).map((file) => sha256(file.bytes));
    const drawn = outputs.map((output) => sha256(output.bytes.subarray(-3 * output.width * output.height)));
    expect(stored).toEqual(expect.arrayContaining(listed("stored_sha256")));
    expect(drawn).toEqual(expect.arrayContaining(listed("ref_rgb_sha256")));
  });
});
