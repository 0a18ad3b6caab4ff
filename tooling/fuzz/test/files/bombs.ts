// Small files that ask for far more than any real one.
import { constants, deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { type BPicture, type BPictureRecord, serialize as flattenPicture } from "@paleopix/bpicture";
import { crc32, type Limits } from "@paleopix/bytes";
import { createShape, DEFAULT_STYLE, FILL, type GxShape, MODE, SPACE } from "@paleopix/gx-stream";
import type { Order } from "@paleopix/os2-metafile";
import { be16, be32, type BytePart, bytes, le16, le32, zeros } from "@paleopix/testing";
import { picture as smallPict } from "../../../../packages/containers/test/builders.js";
import { described } from "../../../../packages/quicktime-image/test/support.js";
import { DISK_BOMBS } from "./disk-bombs.js";
import { gxPicture, gxStream, inkIn, square } from "./gx.js";
import { metafile, subroutine } from "./metafile.js";
import { quickTimePict, version2Pict } from "./pict.js";

export interface Bomb {
  readonly name: string;
  /** The limit that stops it. */
  readonly limit: keyof Limits;
  build(): Uint8Array;
}

const bomb = (name: string, limit: Bomb["limit"], build: Bomb["build"]): Bomb => ({ name, limit, build });
const times = <T>(count: number, make: (index: number) => T): T[] => Array.from({ length: count }, (_, at) => make(at));

const PAGE = 2000;
const BE_PAGE = { left: 0, top: 0, right: PAGE - 1, bottom: PAGE - 1 };
const ORIGIN = { x: 0, y: 0 };
const DOUBLINGS = 40;

/** Each level draws the next twice. */
function doubled(picture: BPicture, levels: number): BPicture {
  const call = { kind: "drawPicture", where: ORIGIN, token: 0 } as const;
  return levels === 0 ? picture : doubled({ subpictures: [picture], records: [call, call] }, levels - 1);
}

const doublingBPicture = (...records: BPictureRecord[]): Uint8Array =>
  flattenPicture(doubled({ subpictures: [], records }, DOUBLINGS));

function doublingGx(shape: GxShape): Uint8Array {
  for (let level = 0; level < DOUBLINGS; level++) shape = gxPicture([shape, shape]);
  return gxStream(shape);
}

function doublingMetafile(...orders: Order[]): Uint8Array {
  const call = (id: number): Order => ({ kind: "callSegment", id });
  const levels = times(DOUBLINGS, (level) => subroutine(level + 1, call(level + 2), call(level + 2)));
  return metafile(PAGE, [call(1), ...levels.flat(), ...subroutine(DOUBLINGS + 1, ...orders)]);
}

const filledBox = (side: number): Order => ({ kind: "box", from: ORIGIN, flags: 0x40, corner: { x: side, y: side } });
const pictPage = be16(0, 0, PAGE, PAGE);
const repeated = (count: number, part: BytePart): BytePart => Array<BytePart>(count).fill(part);
/** Scribbles that cross each other all over the page. */
const scribble = (count: number) => times(count, (at) => ({ x: (at * 7919) % PAGE, y: (at * at * 613) % PAGE }));

/** Zeros, as one deflate block that is repeated. */
function deflatedZeros(megabytes: number): Buffer {
  const block = deflateRawSync(zeros(2 ** 22), { finishFlush: constants.Z_FULL_FLUSH });
  return Buffer.concat([...times(megabytes / 4, () => block), Uint8Array.of(3, 0)]);
}

function png(width: number, height: number, data: Uint8Array): Uint8Array {
  const chunk = (body: Uint8Array): BytePart => [be32(body.length - 4), body, be32(crc32(body))];
  const header = bytes("IHDR", be32(width, height), 8, 2, 0, 0, 0);
  return bytes("\x89PNG\r\n\x1a\n", [header, bytes("IDAT", data), bytes("IEND")].map(chunk));
}

function tiff(side: number): Uint8Array {
  const tags = { 256: side, 257: side, 258: 8, 259: 1, 262: 1, 273: 8, 277: 1, 278: side, 279: 4 };
  const entries = Object.entries(tags).map(([tag, value]) => [be16(Number(tag), /* long */ 4), be32(1, value)]);
  return bytes("MM\0*", be32(8), be16(entries.length), entries, be32(0));
}

/** The description is modest. Only the file inside it is not. */
const inPict = (codec: string, file: Uint8Array): Uint8Array =>
  quickTimePict(described(codec, { width: 8, height: 8, depth: 24 }, file), 8, 8);

/** These are refused on the way in, whatever the output. */
export const SIZE_BOMBS: readonly Bomb[] = [
  ...DISK_BOMBS,
  bomb("PICT: a 32767 x 32767 frame", "maxPixels", () => version2Pict(32767, 32767, be16(0x31, 0, 0, 32767, 32767))),
  bomb("GX: a 32767 x 32767 shape", "maxPixels", () => gxStream(square(32767))),
  bomb("BPicture: a 32767 x 32767 rectangle", "maxPixels", () =>
    flattenPicture({
      subpictures: [],
      records: [{ kind: "fillRect", rect: { ...BE_PAGE, right: 32766, bottom: 32766 } }],
    }),
  ),
  bomb("metafile: a 32767 x 32767 frame", "maxPixels", () => metafile(32767, [filledBox(32767)])),
  bomb("OS/2 bitmap: 65535 x 65535 with no data", "maxPixels", () =>
    bytes("BM", le32(26, 0, 26), le32(12), le16(65535, 65535, 1, 24)),
  ),
  bomb("BPicture: 50,000 nested sub-pictures", "maxDepth", () =>
    bytes(repeated(50_000, le32(2, 0, 1)), le32(2, 0, 0), zeros(4 * 50_001)),
  ),
  bomb("metafile: 50,000 nested calls", "maxDepth", () =>
    metafile(100, times(50_000, (id) => [{ kind: "callSegment", id: id + 1 } as const, ...subroutine(id + 1)]).flat()),
  ),
  bomb("gzip: 4 GB of zeros", "maxUnpackedBytes", () =>
    Buffer.concat([bytes(0x1f, 0x8b, 8, zeros(7)), deflatedZeros(4096), zeros(8)]),
  ),
  bomb("gzip: nested 100 deep", "maxDepth", () => times(100, () => 0).reduce((inner) => gzipSync(inner), smallPict())),
  bomb("JPEG in PICT: 65535 x 65535", "maxPixels", () =>
    inPict("jpeg", bytes(be16(0xffd8, 0xffc0, 11), 8, be16(65535, 65535), 1, 1, 0x11, 0, be16(0xffda, 8), zeros(16))),
  ),
  bomb("PNG in PICT: 65535 x 65535", "maxPixels", () => inPict("png ", png(65535, 65535, deflateSync(zeros(9))))),
  bomb("PNG in PICT: 16000 x 16000 in colour", "maxUnpackedBytes", () =>
    inPict("png ", png(16000, 16000, deflateSync(zeros(9)))),
  ),
  bomb("GIF in PICT: 65535 x 65535", "maxPixels", () =>
    inPict(
      "gif ",
      bytes("GIF89a", le16(65535, 65535), 0x80, zeros(8), ",", le16(0, 0, 65535, 65535), 0, 2, 1, 4, 0, ";"),
    ),
  ),
  bomb("TIFF in PICT: 65535 x 65535", "maxPixels", () => inPict("tiff", tiff(65535))),
];

const work = (name: string, build: Bomb["build"]): Bomb => bomb(name, "maxWork", build);
const dot = square(0.01);

/** These cost what the output makes them cost: a vector file may hold cheaply what pixels cannot. */
export const WORK_BOMBS: readonly Bomb[] = [
  work("PICT: full-page inverts", () => version2Pict(PAGE, PAGE, be16(0x33), pictPage, repeated(20_000, be16(0x3b)))),
  work("PICT: full-page patterned ovals", () =>
    version2Pict(PAGE, PAGE, be16(0x09, 0xaa55, 0xaa55, 0xaa55, 0xaa55, 0x51), pictPage, repeated(20_000, be16(0x59))),
  ),
  work("PICT: full-page blends", () =>
    version2Pict(
      PAGE,
      PAGE,
      be16(0x08, /* subOver */ 38, 0x1a, 99, 999, 9999, 0x31),
      pictPage,
      repeated(20_000, be16(0x39)),
    ),
  ),
  work("PICT: scribbled polygons", () => {
    const points = scribble(8000).map(({ x, y }) => be16(y, x));
    return version2Pict(PAGE, PAGE, repeated(30, [be16(0x71, 10 + 4 * points.length), pictPage, points]));
  }),
  work("PICT: huge letters", () =>
    version2Pict(PAGE, PAGE, be16(0x0d, 1500), repeated(5000, [be16(0x28, 1500, 0), "\x03@&@"])),
  ),
  work("GX: pictures that draw the next twice", () => doublingGx(square(9))),
  work("GX: full-page XORs", () => doublingGx(square(PAGE, { ink: inkIn(MODE.xor) }))),
  work("GX: full-page blends in HSV", () => doublingGx(square(PAGE, { ink: inkIn(MODE.add, SPACE.hsv) }))),
  work("GX: millions of dashes", () => {
    const dash = { attributes: 0, shape: dot, advance: 2 ** -12, phase: 0, scale: 1 };
    return gxStream(square(PAGE, { fill: FILL.closedFrame, style: { ...DEFAULT_STYLE, pen: 4, dash } }));
  }),
  work("GX: millions of pattern stamps", () => {
    const pattern = { attributes: 0, shape: dot, ux: 0.05, uy: 0.01, vx: -0.01, vy: 0.05 };
    return gxStream(square(PAGE, { style: { ...DEFAULT_STYLE, pattern } }));
  }),
  work("GX: scribbled polygons", () =>
    doublingGx(createShape({ kind: "polygon", contours: [{ points: scribble(500) }] })),
  ),
  work("BPicture: pictures that draw the next twice", () =>
    doublingBPicture({ kind: "fillRect", rect: { ...BE_PAGE, right: 9, bottom: 9 } }),
  ),
  work("BPicture: 65,536 ellipses", () =>
    flattenPicture(
      doubled(
        { subpictures: [], records: [{ kind: "fillEllipse", rect: { ...BE_PAGE, right: 499, bottom: 499 } }] },
        16,
      ),
    ),
  ),
  work("BPicture: full-page inverts", () =>
    doublingBPicture({ kind: "setDrawingMode", mode: 3 }, { kind: "fillEllipse", rect: BE_PAGE }),
  ),
  work("BPicture: full-page subtractions", () =>
    doublingBPicture(
      { kind: "setDrawingMode", mode: 5 },
      { kind: "setForeColor", color: { r: 1, g: 2, b: 3, a: 255 } },
      { kind: "fillRect", rect: BE_PAGE },
    ),
  ),
  work("BPicture: scribbled polygons", () => doublingBPicture({ kind: "fillPolygon", points: scribble(500) })),
  work("metafile: segments that call the next twice", () => doublingMetafile(filledBox(9))),
  work("metafile: full-page inverts", () => doublingMetafile({ kind: "setMix", value: 0x0c }, filledBox(PAGE))),
  work("metafile: millions of dashes", () =>
    doublingMetafile({ kind: "setLineType", value: 1 }, { kind: "line", from: ORIGIN, points: scribble(30) }),
  ),
  work("metafile: full-page patterns", () => doublingMetafile({ kind: "setPatternSymbol", value: 4 }, filledBox(PAGE))),
];
