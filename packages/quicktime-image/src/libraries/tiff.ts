import { DecodeError } from "@paleopix/bytes";
import type { RgbaImage } from "@paleopix/scene/image";
import UTIF from "utif2";
import { silently, reserve } from "./guards.js";
import type { Adapter } from "./index.js";
import { readDirectory } from "./tiff-directory.js";
import { COMPRESSIONS, soundPieces } from "./tiff-pieces.js";

// The library's own directory reader follows loops and trusts every count, so it is handed checked tags instead.
const TAGS = {
  width: 256,
  height: 257,
  bits: 258,
  compression: 259,
  photometric: 262,
  stripOffsets: 273,
  samples: 277,
  rowsPerStrip: 278,
  stripLengths: 279,
  planar: 284,
  predictor: 317,
  colorMap: 320,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileLengths: 325,
  extraSamples: 338,
};
/** The sample sizes that the library converts rightly, for white-is-zero, black-is-zero, RGB and palette images. */
const SUPPORTED_BITS = [
  [1, 4, 8, 16],
  [1, 2, 4, 8, 16],
  [8, 16],
  [1, 2, 4, 8],
];
const BLACK_IS_ZERO = 1;
const RGB = 2;
const NOT_ALPHA = 0;
const PREMULTIPLIED = 1;
const MAX_SAMPLES = 4;

export const decode: Adapter = (bytes, budget, log) => {
  const tags = readDirectory(bytes, Object.values(TAGS));
  const value = (name: keyof typeof TAGS, fallback: number): number => tags.get(TAGS[name])?.[0] ?? fallback;
  const width = value("width", 0);
  const height = value("height", 0);
  const bits = value("bits", 1);
  const samples = value("samples", 1);
  const compression = value("compression", 1);
  const photometric = value("photometric", bits === 1 ? 0 : RGB);
  const isInterleaved =
    samples === 1 || (photometric === RGB && samples >= 3 && samples <= MAX_SAMPLES && value("planar", 1) === 1);
  if (!COMPRESSIONS.includes(compression) || !SUPPORTED_BITS[photometric]?.includes(bits) || !isInterleaved) {
    const kind = `compression ${compression}, photometric ${photometric}, ${samples} samples of ${bits} bits`;
    throw new DecodeError(
      "unsupported",
      0,
      `this kind of TIFF image (${kind}) is not supported; paleopix extract saves it`,
    );
  }
  reserve(budget, width, height, 4 + (bits * samples) / 8);

  const tiled = tags.has(TAGS.tileWidth);
  const [pieceWidth, pieceHeight] = tiled
    ? [value("tileWidth", 0), value("tileHeight", 0)]
    : [width, Math.min(height, value("rowsPerStrip", height))];
  if (!(pieceWidth > 0 && pieceHeight > 0)) {
    throw new DecodeError("malformed", 0, "a TIFF image is damaged: its strips or tiles have no size");
  }
  const across = Math.ceil(width / pieceWidth);
  const down = Math.ceil(height / pieceHeight);
  reserve(budget, pieceWidth * across, pieceHeight * down, (bits * samples) / 8);
  budget.spendWork(across * down, 0);
  const [offsetsTag, lengthsTag] = tiled
    ? [TAGS.tileOffsets, TAGS.tileLengths]
    : [TAGS.stripOffsets, TAGS.stripLengths];
  const rowBytes = Math.ceil((pieceWidth * bits * samples) / 8);
  const sizes = Array.from(
    { length: across * down },
    (_, index) => rowBytes * (tiled ? pieceHeight : Math.min(pieceHeight, height - index * pieceHeight)),
  );
  const pieces = soundPieces(
    bytes,
    { compression, offsets: tags.get(offsetsTag) ?? [], lengths: tags.get(lengthsTag), sizes },
    budget,
  );
  if (!pieces.whole) log.loss("truncated", bytes.length, "the TIFF image's pixel data is cut off or damaged");

  tags.set(offsetsTag, pieces.offsets).set(lengthsTag, pieces.lengths).set(TAGS.compression, [pieces.compression]);
  // The library cannot convert 4-bit black-is-zero, but can its negative.
  const negative = photometric === BLACK_IS_ZERO && bits === 4;
  tags.set(TAGS.photometric, [negative ? 0 : photometric]).set(TAGS.samples, [samples]);
  const directory = Object.fromEntries([...tags].map(([tag, values]) => [`t${tag}`, values])) as unknown as UTIF.IFD;
  silently(() => UTIF.decodeImage(pieces.file.buffer as ArrayBuffer, directory));
  if (negative) directory.data = directory.data.map((byte) => ~byte);
  const image: RgbaImage = { format: "rgba", width, height, stride: width * 4, data: UTIF.toRGBA8(directory) };
  if (samples === MAX_SAMPLES) straightenAlpha(image.data, value("extraSamples", NOT_ALPHA));
  return { image };
};

function straightenAlpha(pixels: Uint8Array, meaning: number): void {
  // A fourth sample that is zero throughout is filler, whatever the file calls it.
  const isAlpha = meaning !== NOT_ALPHA && pixels.some((byte, at) => at % 4 === 3 && byte > 0);
  for (let at = 0; at < pixels.length; at += 4) {
    const alpha = pixels[at + 3];
    if (!isAlpha) pixels[at + 3] = 255;
    else if (meaning === PREMULTIPLIED && alpha > 0 && alpha < 255) {
      for (let channel = at; channel < at + 3; channel++)
        pixels[channel] = Math.min(255, Math.round((pixels[channel] * 255) / alpha));
    }
  }
}
