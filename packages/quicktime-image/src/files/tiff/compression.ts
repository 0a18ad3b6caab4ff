// Unpacks one strip or tile.
import { type Budget, DecodeError, DiagnosticLog, findZeroRun, hasLoss } from "@paleopix/bytes";
import { unpackInto } from "@paleopix/packbits";
import { hasChecksumOf, inflateInto } from "../inflate.js";
import { JpegDecoder } from "../jpeg/decode.js";
import { Tables } from "../jpeg/tables.js";
import { unpackLzw } from "../lzw.js";
import type { Directory } from "./directory.js";

export const Compression = { none: 1, lzw: 5, jpeg: 7, deflate: 8, packBits: 32773, oldDeflate: 32946 } as const;

/** Fills `target`, and says how far it got and whether the data was sound. */
export type Unpacker = (stored: Uint8Array, target: Uint8Array) => { written: number; isSound: boolean };

const copy: Unpacker = (stored, target) => {
  target.set(stored.subarray(0, target.length));
  return { written: Math.min(stored.length, target.length), isSound: true };
};

const lzw: Unpacker = (stored, target) => {
  // The first code clears the table. Before TIFF 6 it was packed as in GIF.
  const isOldStyle = stored[0] === 0 && (stored[1] & 1) === 1;
  const { read, written } = unpackLzw(stored, target, isOldStyle ? "gif" : "tiff");
  return { written, isSound: !findZeroRun(stored.subarray(0, read)) };
};

const deflate: Unpacker = (stored, target) => {
  const unpacked = new Uint8Array(target.length + 1);
  const length = inflateInto(stored, unpacked);
  const { written } = copy(unpacked.subarray(0, length), target);
  // Some writers fill up the last strip, and the checksum then covers more than is read.
  return { written, isSound: length > written ? !findZeroRun(stored) : hasChecksumOf(stored, target) };
};

const packBits: Unpacker = (stored, target) => {
  const { read, written } = unpackInto(stored, target);
  return { written, isSound: !findZeroRun(stored.subarray(0, read)) };
};

export const UNPACKERS: ReadonlyMap<number, Unpacker> = new Map([
  [Compression.none, copy],
  [Compression.lzw, lzw],
  [Compression.deflate, deflate],
  [Compression.oldDeflate, deflate],
  [Compression.packBits, packBits],
]);

/** Gives rows of `width` RGB pixels, whatever the JPEG's components are. */
export function jpegUnpacker(tags: Directory, width: number, isRgb: boolean, budget: Budget): Unpacker {
  const tables = new Tables();
  new JpegDecoder(budget, new DiagnosticLog(), tables).readSegments(tags.bytes("jpegTables"));
  return (stored, target) => {
    const log = new DiagnosticLog();
    tables.restartInterval = 0;
    const image = log.attempt(() =>
      new JpegDecoder(budget, log, tables).decode(stored, isRgb ? "rgb" : undefined),
    )?.image;
    const limit = log.diagnostics.find((diagnostic) => diagnostic.limit);
    if (limit) throw DecodeError.from(limit);
    return image?.width === width
      ? { ...copy(image.data, target), isSound: !hasLoss(log.diagnostics) }
      : copy(stored.subarray(0, 0), target);
  };
}
