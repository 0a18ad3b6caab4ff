// Checks what a caller gave, and puts it in the one form that the rest of the package works with.
import {
  asBytes,
  type BlobLike,
  Budget,
  type BytesLike,
  type ByteSource,
  checkChoice,
  sourceOfBlob,
  sourceOfBytes,
} from "@paleopix/bytes";
import { type Color, withColor } from "@paleopix/scene";
import { OUTPUT_FORMATS } from "./output-formats.js";
import { SCRIPTS } from "./scripts.js";
import { checkSizeOptions } from "./size.js";
import type { ExportOptions, OpenOptions } from "./types.js";

/** A file: its bytes, a `Blob` or `File`, or anything that can be read by range. */
export type Input = BytesLike | BlobLike | ByteSource;

interface WiderOptions {
  readonly background: Color | string;
  readonly fonts: readonly BytesLike[];
  readonly resourceFork: BytesLike;
}

/** Options as a caller may give them: `background` also as a CSS-style string, and files as any buffer or view. */
export type Given<Options> = {
  readonly [Key in keyof Options]: Options[Key] | (Key extends keyof WiderOptions ? WiderOptions[Key] : never);
};

const FORMAT_NAMES = Object.keys(OUTPUT_FORMATS);
const SCRIPT_NAMES = Object.keys(SCRIPTS);

const isReadByRange = (input: Input): input is BlobLike | ByteSource => typeof input === "object" && "size" in input;

export function sourceOf(input: Input): ByteSource {
  if (!isReadByRange(input)) return sourceOfBytes(asBytes(input));
  return "read" in input ? input : sourceOfBlob(input);
}

export function checkLook(look: unknown): void {
  checkChoice("look", look, ["exact", "smooth"]);
}

/** Throws a `TypeError` or `RangeError` for a wrong value, whatever the input turns out to hold. */
export function checked<Options extends object>(given: Given<Options>): Options {
  const options = withColor(given as Given<OpenOptions & ExportOptions>);
  checkChoice("to", options.to, FORMAT_NAMES);
  checkLook(options.look);
  checkChoice("script", options.script, SCRIPT_NAMES);
  checkChoice("pictVersion", options.pictVersion, [1, 2]);
  checkChoice("os2Version", options.os2Version, [1, 2]);
  checkSizeOptions(options);
  // A budget refuses a limit that it does not know.
  Budget.from(options);
  const { quality = 1, fonts, resourceFork } = options;
  if (!(Number.isInteger(quality) && quality >= 1 && quality <= 100)) {
    throw new RangeError(`the option quality must be a whole number from 1 to 100, not ${quality}`);
  }
  if (fonts && !Array.isArray(fonts)) throw new TypeError("fonts must be an array of font files' bytes");
  const fork = resourceFork && (isReadByRange(resourceFork) ? resourceFork : asBytes(resourceFork));
  // `withColor` has made a copy.
  return Object.assign(options, { fonts: fonts?.map(asBytes), resourceFork: fork }) as Options;
}
