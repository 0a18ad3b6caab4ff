import { type Budget, DecodeError, DiagnosticLog } from "@paleopix/bytes";
import type { Rect } from "@paleopix/scene/geometry";
import { createRgbaImage } from "@paleopix/scene/image";
import { reserve, rgbProfile, withCause } from "../common.js";
import type { FormatDecoder } from "../index.js";
import { Alpha, COLOR_SAMPLES, Photometric, type SampleFormat, toRgba, undoPredictor, widenSamples } from "./colors.js";
import { Compression, jpegUnpacker, UNPACKERS } from "./compression.js";
import { Directory, readExif } from "./directory.js";

const SEPARATE_PLANES = 2;
const LOW_BIT_FIRST = 2;
const DIFFERENCING = 2;
const THUMBNAIL = 1;
const MAX_SAMPLES = 8;
/** Only these compressions heed the predictor. */
const PREDICTED: readonly number[] = [Compression.lzw, Compression.deflate, Compression.oldDeflate];

const REVERSED_BITS = Uint8Array.from({ length: 256 }, (_, byte) => {
  let reversed = 0;
  for (let bit = 0; bit < 8; bit++) reversed |= ((byte >> bit) & 1) << (7 - bit);
  return reversed;
});

/** The first image of a TIFF file. */
export const decode: FormatDecoder = (bytes, budget, log) => {
  const tags = new Directory(bytes);
  const width = tags.value("width", 0);
  const height = tags.value("height", 0);
  const format = readFormat(tags);
  reserve(budget, width, height, 4 + format.samples);
  const { samples, missing, damagedAt } = readSamples(bytes, tags, format, budget);
  const image = createRgbaImage(width, height);
  toRgba(samples, format, image.data);
  for (const { left, top, right, bottom } of missing) {
    for (let y = top; y < bottom; y++) image.data.fill(0, (y * width + left) * 4, (y * width + right) * 4);
  }
  if (damagedAt !== undefined) {
    const message = withCause("the TIFF image's pixel data is cut off or damaged", bytes, damagedAt);
    log.loss("truncated", damagedAt, message);
  }
  const ignored = new DiagnosticLog();
  const iccProfile = ignored.attempt(() => rgbProfile(tags.bytes("iccProfile")));
  const hasMoreImages = ignored.attempt(
    () => tags.next > 0 && (new Directory(bytes, tags.next).value("subfileType", 0) & THUMBNAIL) === 0,
  );
  return { image, ...readExif(bytes), iccProfile, hasMoreImages };
};

function readFormat(tags: Directory): SampleFormat {
  const { littleEndian } = tags;
  const compression = tags.value("compression", Compression.none);
  const bits = tags.value("bits", 1);
  const samples = tags.value("samples", 1);
  const usual = samples >= 3 ? Photometric.rgb : bits === 1 ? Photometric.whiteIsZero : Photometric.blackIsZero;
  const photometric = tags.value("photometric", usual);
  const isJpeg = compression === Compression.jpeg;
  const isGrayOrColor = samples === 1 ? photometric === Photometric.blackIsZero : samples === 3;
  if (isJpeg && isGrayOrColor && tags.value("planar", 1) === 1) {
    return { photometric: Photometric.rgb, bits: 8, samples: 3, littleEndian, alpha: Alpha.none, colorMap: [] };
  }
  const colorSamples = COLOR_SAMPLES.get(photometric) ?? Infinity;
  const isPalette = photometric === Photometric.palette;
  const predictor = PREDICTED.includes(compression) ? tags.value("predictor", 1) : 1;
  const isSupported =
    UNPACKERS.has(compression) &&
    samples >= colorSamples &&
    samples <= MAX_SAMPLES &&
    [1, 2, 4, 8, isPalette ? 8 : 16].includes(bits) &&
    tags.values("bits", samples).every((each) => each === bits) &&
    (predictor === 1 || (predictor === DIFFERENCING && bits >= 8)) &&
    tags.value("sampleFormat", 1) === 1 &&
    tags.value("inkSet", 1) === 1;
  if (!isSupported) {
    const kind = `compression ${compression}, photometric ${photometric}, ${samples} samples of ${bits} bits`;
    throw new DecodeError("unsupported", 0, `this kind of TIFF image (${kind}) is not supported`, {
      remedy: "extract",
    });
  }
  const colorMap = isPalette ? tags.values("colorMap", 3 << bits) : [];
  if (isPalette && colorMap.length < 3 << bits)
    throw new DecodeError("malformed", 0, "the TIFF image lacks its palette");
  const alpha = samples > colorSamples ? tags.value("extraSamples", Alpha.none) : Alpha.none;
  return { photometric, bits, samples, littleEndian, alpha, colorMap };
}

/** The size of the strips or tiles, and where each is stored. */
interface Pieces {
  readonly isTiled: boolean;
  readonly pieceWidth: number;
  readonly pieceHeight: number;
  readonly across: number;
  readonly down: number;
  readonly count: number;
  readonly offsets: readonly number[];
  readonly lengths: readonly number[];
}

function readPieces(tags: Directory, width: number, height: number, planes: number, budget: Budget): Pieces {
  const isTiled = tags.values("tileWidth", 1).length > 0;
  const pieceWidth = isTiled ? tags.value("tileWidth", 0) : width;
  const pieceHeight = isTiled ? tags.value("tileHeight", 0) : Math.min(height, tags.value("rowsPerStrip", height));
  if (pieceWidth === 0 || pieceHeight === 0) {
    throw new DecodeError("malformed", 0, "a TIFF image is damaged: its strips or tiles have no size");
  }
  const across = Math.ceil(width / pieceWidth);
  const down = Math.ceil(height / pieceHeight);
  const count = across * down * planes;
  budget.checkPixels(across * pieceWidth, down * pieceHeight, 0);
  budget.spendWork(count, 0);
  const offsets = tags.values(isTiled ? "tileOffsets" : "stripOffsets", count);
  const lengths = tags.values(isTiled ? "tileLengths" : "stripLengths", count);
  return { isTiled, pieceWidth, pieceHeight, across, down, count, offsets, lengths };
}

interface Samples {
  /** One byte for each sample, pixel after pixel. */
  readonly samples: Uint8Array;
  readonly missing: readonly Rect[];
  readonly damagedAt?: number;
}

function readSamples(file: Uint8Array, tags: Directory, format: SampleFormat, budget: Budget): Samples {
  const width = tags.value("width", 0);
  const height = tags.value("height", 0);
  const planes = tags.value("planar", 1) === SEPARATE_PLANES ? format.samples : 1;
  const { isTiled, pieceWidth, pieceHeight, across, down, count, offsets, lengths } = readPieces(
    tags,
    width,
    height,
    planes,
    budget,
  );
  const compression = tags.value("compression", Compression.none);
  const unpack =
    UNPACKERS.get(compression) ??
    jpegUnpacker(tags, pieceWidth, tags.value("photometric", 0) === Photometric.rgb, budget);
  const isReversed = tags.value("fillOrder", 1) === LOW_BIT_FIRST && compression !== Compression.jpeg;
  const isPredicted = PREDICTED.includes(compression) && tags.value("predictor", 1) === DIFFERENCING;
  const samplesPerPixel = format.samples / planes;
  const rowBytes = Math.ceil((pieceWidth * samplesPerPixel * format.bits) / 8);
  budget.spendBytes(rowBytes * pieceHeight, 0);
  const buffer = new Uint8Array(rowBytes * pieceHeight);
  const samples = new Uint8Array(width * height * format.samples);
  const missing: Rect[] = [];
  let damagedAt: number | undefined;
  for (let index = 0; index < count; index++) {
    const plane = Math.floor(index / (across * down));
    const left = (index % across) * pieceWidth;
    const top = (Math.floor(index / across) % down) * pieceHeight;
    const right = Math.min(width, left + pieceWidth);
    const bottom = Math.min(height, top + pieceHeight);
    const piece = buffer.subarray(0, rowBytes * (isTiled ? pieceHeight : bottom - top));
    // No piece can start in the file's header, so a zero is an offset that was lost.
    const start = Math.min(offsets[index] || Infinity, file.length);
    const length = compression === Compression.none ? piece.length : (lengths[index] ?? file.length);
    const stored = file.subarray(start, start + length);
    // Many pieces may share the same bytes.
    budget.spendBytes(stored.length, start);
    const { written, isSound } = unpack(isReversed ? stored.map((byte) => REVERSED_BITS[byte]) : stored, piece);
    if (!isSound || written < piece.length) damagedAt ??= start;
    const reached = Math.min(bottom, top + Math.floor(written / rowBytes));
    if (reached < bottom) missing.push({ left, top: reached, right, bottom });
    for (let y = top; y < reached; y++) {
      const row = piece.subarray((y - top) * rowBytes, (y - top + 1) * rowBytes);
      if (isPredicted) undoPredictor(row, samplesPerPixel, format);
      const target = samples.subarray((y * width + left) * format.samples + plane);
      widenSamples(row, (right - left) * samplesPerPixel, format, target, planes);
    }
  }
  return { samples, missing, damagedAt };
}
