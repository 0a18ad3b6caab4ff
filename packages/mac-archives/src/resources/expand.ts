import {
  Budget,
  ByteReader,
  DecodeError,
  type Diagnostic,
  DiagnosticLog,
  hasLoss,
  hasSignature,
  type LimitOptions,
} from "@paleopix/bytes";
import { expandDcmp0, expandDcmp1 } from "./dcmp-0-1.js";
import { expandDcmp2 } from "./dcmp-2.js";
import { expandDcmp3 } from "./dcmp-3.js";
import { Output } from "./output.js";
import { expandSaln } from "./saln.js";

/** What `expandResource` gives. */
export interface ExpandedResource {
  /** All that came before any damage. */
  readonly data: Uint8Array;
  /** Their offsets count from the start of the compressed resource. */
  readonly diagnostics: readonly Diagnostic[];
}

interface Header {
  readonly length: number;
  readonly expand: (input: ByteReader, output: Output) => void;
}

const SIGNATURE = 0xa89f6572;
const HEADER = { version: 6, length: 8, parameters: 16 };
const SALN_LENGTH_AT = 5;
/** Where each version of the header names its decompressor. */
const DECOMPRESSOR_AT: Readonly<Record<number, number | undefined>> = { 8: 14, 9: 12 };
/** A resource fork addresses its data with 24 bits, so no resource was longer before it was compressed. */
const MAX_RESOURCE_BYTES = 2 ** 24;

const DECOMPRESSORS = [expandDcmp0, expandDcmp1, expandDcmp2, expandDcmp3];

/** Expands a resource for System 7's `dcmp` 0 to 3, or one that starts "SALN". Throws `DecodeError` if it cannot begin. */
export function expandResource(compressed: Uint8Array, options?: LimitOptions): ExpandedResource {
  const input = new ByteReader(compressed);
  const { length, expand } = hasSignature(compressed, "SALN\x0e")
    ? { length: new ByteReader(compressed).seek(SALN_LENGTH_AT).u24(), expand: expandSaln }
    : readAppleHeader(input);
  Budget.from(options).spendBytes(length, 0);
  const output = new Output(length);
  const log = new DiagnosticLog();
  log.attempt(() => expand(input, output));
  if (!output.isFull && !hasLoss(log.diagnostics)) {
    log.loss("truncated", input.offset, `the compressed data ends after ${output.length} of ${length} bytes`);
  }
  return { data: output.data.subarray(0, output.length), diagnostics: log.diagnostics };
}

function readAppleHeader(input: ByteReader): Header {
  const idAt = input.u32() === SIGNATURE ? DECOMPRESSOR_AT[input.seek(HEADER.version).u8()] : undefined;
  if (idAt === undefined) throw new DecodeError("malformed", 0, "the compressed data has an unknown header");
  const id = input.seek(idAt).u16();
  const decompressor = DECOMPRESSORS.at(id);
  if (!decompressor)
    throw new DecodeError("unsupported", idAt, `it is compressed for 'dcmp' ${id}, which is not supported`);
  const length = input.seek(HEADER.length).u32();
  if (length > MAX_RESOURCE_BYTES) {
    throw new DecodeError(
      "malformed",
      HEADER.length,
      `the compressed data claims ${length} bytes, too many for a resource`,
    );
  }
  const parameters = input.seek(HEADER.parameters).u16();
  return { length, expand: (body, output) => decompressor(body, output, parameters) };
}
