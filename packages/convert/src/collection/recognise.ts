// Decides what a file is, reading as little of it as that takes.
import { type Budget, type ByteSource, type FileFacts, hasSignature, identifyForeign, readAll } from "@paleopix/bytes";
import type { ContainerFormat } from "@paleopix/containers";
import { identify, identifyStart } from "@paleopix/containers/identify";
import { detect as isPict, measure } from "@paleopix/pict";
import { findReader, MACPAINT_READER, MODERN_IMAGE_READER, PICT_READER, type ReaderEntry } from "../readers/index.js";
import { modernFormatOf } from "../readers/modern-format.js";
import type { OpenOptions } from "../types.js";
import { START_BYTES } from "./containers.js";
import { PICT_HEADER_BYTES } from "./pict-header.js";

/** A larger file is read whole only if its start shows a format that needs that, or the option `scan` says to. */
export const MAX_UNKNOWN_BYTES = 2 ** 26;

/** These show at their start, and are listed without being read whole. */
const LISTED_IN_PLACE = ["zip", "tar", "macbinary", "applesingle", "appledouble", "stuffit", "disk-image"];

/** Common files that hold no old picture, beside the images that `identifyForeign` names. */
const MEDIA: readonly (readonly [format: string, signature: string])[] = [
  ["IFF", "FORM"],
  ["RIFF", "RIFF"],
  ["MP3", "ID3"],
  ["Ogg", "OggS"],
  ["FLAC", "fLaC"],
  ["MIDI", "MThd"],
  ["MPEG", "\0\0\x01\xba"],
];

/** With no field, the format is unknown. */
export interface Recognition {
  readonly container?: ContainerFormat;
  /** With `container` too, it is the reader to fall back on if that holds no picture. */
  readonly reader?: ReaderEntry;
  /** A format that is known, but is not ours. */
  readonly foreign?: string;
}

export async function recognise(
  data: ByteSource,
  { modernImages, type }: Pick<OpenOptions, "modernImages"> & Pick<FileFacts, "type">,
  budget: Budget,
): Promise<Recognition> {
  const start = await data.read(0, START_BYTES);
  const container = identifyStart(start, data.size);
  const foreign = identifyForeign(start) ?? MEDIA.find(([, signature]) => hasSignature(start, signature))?.[0];
  if (modernImages && modernFormatOf(start)) return { reader: MODERN_IMAGE_READER };
  // A PICT's header can hold anything, so only the whole file tells it from what it starts like.
  const mayBePict = isPict(start);
  if (!mayBePict && container && LISTED_IN_PLACE.includes(container)) return { container };
  if (!mayBePict && !container && foreign) return { foreign };
  if (data.size > MAX_UNKNOWN_BYTES) {
    if (container && !mayBePict) return { container };
    if (container && LISTED_IN_PLACE.includes(container)) return { container, reader: PICT_READER };
    if (!container && !(await findReader(start))) return {};
  }
  budget.check("maxInputBytes", data.size, 0, `a file of ${data.size} bytes`);
  const found = await recogniseWhole(await readAll(data));
  // MacPaint has no signature, so where its rows do not give it away its Mac type has to.
  return !found.container && !found.reader && type === "PNTG" ? { reader: MACPAINT_READER } : found;
}

async function recogniseWhole(bytes: Uint8Array): Promise<Recognition> {
  const container = identify(bytes);
  if (container === "tar") return { container };
  if (!container || isWholePict(bytes)) return { reader: await findReader(bytes) };
  // The signature may be only junk in the header of a PICT that is cut off or has more junk after it.
  return { container, reader: isPict(bytes) ? PICT_READER : undefined };
}

/** No container ends where a picture does that starts in the usual place. */
function isWholePict(bytes: Uint8Array): boolean {
  return [PICT_HEADER_BYTES, 0].some((start) => {
    const length = measure(bytes, start);
    return length !== undefined && bytes.subarray(start + length).every((byte, _, padding) => byte === padding[0]);
  });
}
