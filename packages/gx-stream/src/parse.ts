import { asBytes, Budget, type BytesLike, DecodeError, type LimitOptions } from "@paleopix/bytes";
import { readWithLineEnds } from "./damage/line-ends.js";
import { isPrintFile } from "./detect.js";
import { hasHeaderAt } from "./layout/frame.js";
import { readPrintFile } from "./print/file.js";
import type { GxDocument } from "./records.js";
import { readStream } from "./stream.js";

/** Reads a flattened shape, or the data fork of a print file. Throws `DecodeError` if the bytes are neither. */
export function parse(input: BytesLike, options?: LimitOptions): GxDocument {
  const bytes = asBytes(input);
  const budget = Budget.from(options);
  budget.check("maxInputBytes", bytes.length, 0, "the file's size");
  const view = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  return readWithLineEnds(view, budget, read);
}

function read(bytes: Uint8Array, budget: Budget): GxDocument {
  if (hasHeaderAt(bytes, 0)) return readStream(bytes, 0, budget);
  if (isPrintFile(bytes)) return readPrintFile(bytes, budget);
  throw new DecodeError("unrecognised", 0, "this is neither a QuickDraw GX stream of version 1 nor a GX print file");
}
