// An entry point of its own, so that a caller can rule containers out without loading their readers.
import { hasSignature } from "@paleopix/bytes";
import { isCompactPro, isDiskImage } from "./archive/sealed.js";
import { isTar } from "./archive/tar-header.js";
import { isMessage, resourceBlockStart, spoolSettingsStart } from "./be/signatures.js";
import { isBinHex, isMacBinary, isResourceFork } from "./mac/signatures.js";
import { isWorksheet } from "./office/signatures.js";
import { isAttributeDump, isAttributeVolume, isCompiledResources, isHelp } from "./os2/signatures.js";
import { findSignature } from "./search.js";
import type { ContainerFormat } from "./types.js";

const SIGNATURES: readonly (readonly [format: ContainerFormat, signature: string, offset?: number])[] = [
  ["applesingle", "\0\x05\x16\0\0"],
  ["applesingle", "\0\x16\x05\0\0"],
  ["appledouble", "\0\x05\x16\x07\0"],
  ["appledouble", "\x07\x16\x05\0\0"],
  ["gzip", "\x1f\x8b\x08"],
  ["zip", "PK\x03\x04"],
  ["zip", "PK\x05\x06"],
  ["zip", "PK\x07\x08PK"],
  ["zip", "PK00PK"],
  ["ole", "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"],
  ["word", "\xfe\x32\0"], // Word 1 for the Mac
  ["word", "\xfe\x34\0"], // Word 3
  ["word", "\xfe\x37\0"], // Word 4 and 5
  ["word", "\xdb\xa5\x2d\0"], // Word 2 for Windows
  ["powerpoint", "\x0b\xad\xde\xed"],
  ["powerpoint", "\xed\xde\xad\x0b"],
  ["stuffit", "rLau", 10],
  ["stuffit", "StuffIt (c)"],
  ["stuffit", "StuffIt!"],
  ["stuffit", "StuffIt?"],
];

/** Tried in this order after the signatures. Wrappers come before the formats that could show through them. */
const TESTS: readonly (readonly [format: ContainerFormat, test: (bytes: Uint8Array, size: number) => boolean])[] = [
  ["bmessage", isMessage],
  ["be-resources", (bytes) => resourceBlockStart(bytes) !== undefined],
  ["be-spool", (bytes) => spoolSettingsStart(bytes) !== undefined],
  ["rtf", (bytes) => findSignature(bytes.subarray(0, 16), "{\\rtf") >= 0],
  ["clipping", (bytes) => hasSignature(bytes, "bplist00") && findSignature(bytes, "UTI-Data") >= 0],
  ["macbinary", isMacBinary],
  ["resource-fork", isResourceFork],
  ["tar", isTar],
  ["binhex", isBinHex],
  ["excel", isWorksheet],
  ["os2-help", isHelp],
  ["os2-resources", isCompiledResources],
  ["os2-attributes", (bytes, size) => size === bytes.length && isAttributeDump(bytes)],
  ["os2-volume-attributes", isAttributeVolume],
  ["disk-image", isDiskImage],
  ["compact-pro", (bytes, size) => size === bytes.length && isCompactPro(bytes)],
];

/** Names the container that the bytes start like. Cheap, and never throws. */
export function identify(bytes: Uint8Array): ContainerFormat | undefined {
  return identifyStart(bytes, bytes.length);
}

/** As `identify`, from only the first `bytes` of a file of `size` bytes. Some containers show only in the whole. */
export function identifyStart(bytes: Uint8Array, size: number): ContainerFormat | undefined {
  const signed = SIGNATURES.find(([, signature, offset]) => hasSignature(bytes, signature, offset));
  return (signed ?? TESTS.find(([, test]) => test(bytes, size)))?.[0];
}
