import { asBytes, type BytesLike, ByteWriter, concatBytes } from "@paleopix/bytes";
import { type ImageDescription, readDescription } from "./description.js";

/** Codecs whose data is a whole file. */
const EXTENSIONS: Readonly<Record<string, string | undefined>> = {
  jpeg: "jpg",
  "png ": "png",
  "gif ": "gif",
  tiff: "tif",
  "tga ": "tga",
};

/** The image as a file of its own, with no re-encoding: a JPEG, PNG, GIF, TIFF or Targa, or else a one-frame movie. */
export function extractImage(input: BytesLike): { extension: string; bytes: Uint8Array } {
  const bytes = asBytes(input);
  const description = readDescription(bytes);
  const extension = EXTENSIONS[description.codec];
  if (extension) return { extension, bytes: description.data };
  return { extension: "mov", bytes: movie(description, bytes.subarray(0, description.dataOffset)) };
}

function longs(...values: (number | string)[]): Uint8Array {
  const writer = new ByteWriter();
  for (const value of values) {
    if (typeof value === "string") writer.fourCC(value);
    else writer.u32(value);
  }
  return writer.toBytes();
}

function atom(type: string, ...parts: Uint8Array[]): Uint8Array {
  const body = concatBytes(parts);
  return concatBytes([longs(body.length + 8, type), body]);
}

const ONE = 0x10000;
const IDENTITY_MATRIX = [ONE, 0, 0, 0, ONE, 0, 0, 0, 0x40000000];
const TIME_SCALE = 600;
const ONE_SECOND = TIME_SCALE;
const FULL_VOLUME = 0x01000000;
const TRACK_ENABLED_AND_USED = 0xf;
const DATA_REFERENCE_AT = 14;

function movie({ width, height, data }: ImageDescription, description: Uint8Array): Uint8Array {
  const fileType = atom("ftyp", longs("qt  ", 0, "qt  "));
  const sampleDescription = new ByteWriter().bytes(description).patchU16(DATA_REFERENCE_AT, 1).toBytes();
  const samples = atom(
    "stbl",
    atom("stsd", longs(0, 1), sampleDescription),
    atom("stts", longs(0, 1, 1, ONE_SECOND)),
    atom("stsc", longs(0, 1, 1, 1, 1)),
    atom("stsz", longs(0, data.length, 1)),
    atom("stco", longs(0, 1, fileType.length + 8)),
  );
  const media = atom(
    "mdia",
    atom("mdhd", longs(0, 0, 0, TIME_SCALE, ONE_SECOND, 0)),
    atom("hdlr", longs(0, "mhlr", "vide", 0, 0, 0, 0)),
    atom(
      "minf",
      atom("vmhd", longs(1, 0, 0)),
      atom("dinf", atom("dref", longs(0, 1), atom("alis", longs(1)))),
      samples,
    ),
  );
  const trackHeader = longs(
    TRACK_ENABLED_AND_USED,
    0,
    0,
    1,
    0,
    ONE_SECOND,
    0,
    0,
    0,
    0,
    ...IDENTITY_MATRIX,
    width * ONE,
    height * ONE,
  );
  const movieHeader = longs(
    0,
    0,
    0,
    TIME_SCALE,
    ONE_SECOND,
    ONE,
    FULL_VOLUME,
    0,
    0,
    ...IDENTITY_MATRIX,
    0,
    0,
    0,
    0,
    0,
    0,
    2,
  );
  return concatBytes([
    fileType,
    atom("mdat", data),
    atom("moov", atom("mvhd", movieHeader), atom("trak", atom("tkhd", trackHeader), media)),
  ]);
}
