import {
  asBytes,
  Budget,
  ByteReader,
  type BytesLike,
  DecodeError,
  describeZeros,
  type Diagnostic,
  DiagnosticLog,
  findZeroRun,
  type LimitOptions,
  printable,
  SECTOR_BYTES,
} from "@paleopix/bytes";
import type { Image } from "@paleopix/scene";
import { decodeAnimation } from "./codecs/animation.js";
import { decodeBmp } from "./codecs/bmp.js";
import { decodeCinepak } from "./codecs/cinepak.js";
import { decodeComponent, decodeYvu9 } from "./codecs/component.js";
import { decodeGraphics } from "./codecs/graphics.js";
import { decodeMacPaint, decodePlanar } from "./codecs/packed.js";
import { decodeRaw } from "./codecs/raw.js";
import { decodeTarga } from "./codecs/targa.js";
import { decodeVideo } from "./codecs/video.js";
import { type ImageDescription, readDescription } from "./description.js";
import { Frame } from "./frame.js";
import type { FileDecoder } from "./files/index.js";

const CODECS: Readonly<Record<string, ((reader: ByteReader, frame: Frame) => void) | undefined>> = {
  "raw ": decodeRaw,
  "rle ": decodeAnimation,
  rpza: decodeVideo,
  "smc ": decodeGraphics,
  cvid: decodeCinepak,
  "8BPS": decodePlanar,
  yuv2: decodeComponent,
  YVU9: decodeYvu9,
  "tga ": decodeTarga,
  PNTG: decodeMacPaint,
  WRLE: decodeBmp,
};

const COLOR_ENTRY_BYTES = 8;

/** The options of `decodeImage`. */
export interface DecodeOptions extends LimitOptions {
  /** For JPEG, PNG, TIFF and GIF: what `loadFileDecoder` gave, by codec. */
  readonly fileDecoders?: ReadonlyMap<string, FileDecoder | undefined>;
  /** Take the fourth byte of 32-bit pixels for alpha. QuickTime does so only in its compositing modes. */
  readonly alpha?: boolean;
}

/** What `decodeImage` gives. */
export interface DecodeResult {
  /** Absent if nothing could be decoded; a diagnostic then says why. */
  readonly image?: Image;
  readonly diagnostics: readonly Diagnostic[];
}

/** Decodes an image description that is followed by its data. Bad input never throws. */
export function decodeImage(input: BytesLike, options: DecodeOptions = {}): DecodeResult {
  const bytes = asBytes(input);
  const log = new DiagnosticLog();
  const description = log.attempt(() => readDescription(bytes));
  if (!description) return { diagnostics: log.diagnostics };
  const { image, diagnostics } = decodeData(description, options);
  const { data, dataSize } = description;
  const isCut = data.length < dataSize;
  if (isCut)
    log.loss("truncated", bytes.length, `a QuickTime image ends after ${data.length} of its ${dataSize} bytes`);
  // Unused entries of a colour table may be zeros, but hardly a whole number of sectors before used ones.
  const zeros = description.depth <= 8 ? findZeroRun(bytes.subarray(0, description.dataOffset)) : undefined;
  if (zeros && (zeros.end - zeros.start) % SECTOR_BYTES < COLOR_ENTRY_BYTES && zeros.end < description.dataOffset) {
    log.loss("malformed", zeros.start, `a QuickTime image's colours are damaged: ${describeZeros(zeros, Infinity)}`);
  }
  // One damage is reported once: what a codec finds after the first is its consequence.
  let isReported = isCut;
  for (const diagnostic of diagnostics) {
    const isDamage = diagnostic.code === "truncated" || diagnostic.code === "malformed";
    if (!isDamage || !isReported) log.add(diagnostic);
    isReported ||= isDamage;
  }
  return { image, diagnostics: log.diagnostics };
}

function decodeData(description: ImageDescription, options: DecodeOptions): DecodeResult {
  const { codec, data, dataOffset } = description;
  const log = new DiagnosticLog();
  const decodeFile = options.fileDecoders?.get(codec);
  if (decodeFile) {
    const { image, diagnostics } = decodeFile(data, { limits: options.limits });
    log.addAll(diagnostics, dataOffset);
    return { image, diagnostics: log.diagnostics };
  }
  const frame = new Frame(description, Budget.from(options), log, options.alpha ?? false);
  log.attempt(() => {
    const decode = CODECS[codec];
    if (!decode) throw lackingCodec(description);
    decode(new ByteReader(data, { origin: dataOffset }), frame);
  });
  return { image: frame.image, diagnostics: log.diagnostics };
}

function lackingCodec({ codec, name }: ImageDescription): DecodeError {
  return new DecodeError(
    "unsupported",
    0,
    printable(`the QuickTime codec "${codec}"${name && ` (${name})`} is not supported`),
    { remedy: "extract" },
  );
}
