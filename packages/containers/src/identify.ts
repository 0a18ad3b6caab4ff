// An entry point of its own, so that a caller can rule containers out without loading their readers.
import { asBytes, type BytesLike, hasSignature } from "@paleopix/bytes";
import { identifyDocument } from "@paleopix/documents/identify";
import { isCompactPro, isDiskImage } from "./archive/sealed.js";
import { isTar } from "./archive/tar-header.js";
import { isMessage, resourceBlockStart, spoolSettingsStart } from "./be/signatures.js";
import { isBinHex, isMacBinary, isResourceFork } from "./mac/signatures.js";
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
  ["clipping", (bytes) => hasSignature(bytes, "bplist00") && findSignature(bytes, "UTI-Data") >= 0],
  ["macbinary", isMacBinary],
  ["resource-fork", isResourceFork],
  ["tar", isTar],
  ["binhex", isBinHex],
  ["os2-help", isHelp],
  ["os2-resources", isCompiledResources],
  ["os2-attributes", (bytes, size) => size === bytes.length && isAttributeDump(bytes)],
  ["os2-volume-attributes", isAttributeVolume],
  ["disk-image", isDiskImage],
  ["compact-pro", (bytes, size) => size === bytes.length && isCompactPro(bytes)],
];

/** Names the container that the bytes start like. Cheap, and never throws. */
export function identify(input: BytesLike): ContainerFormat | undefined {
  const bytes = asBytes(input);
  return identifyStart(bytes, bytes.length);
}

/** As `identify`, from only the first `bytes` of a file of `size` bytes. Some containers show only in the whole. */
export function identifyStart(bytes: Uint8Array, size: number): ContainerFormat | undefined {
  const signed = SIGNATURES.find(([, signature, offset]) => hasSignature(bytes, signature, offset));
  const document = identifyDocument(bytes);
  // A worksheet's few numbers could be chance, so every other test comes first.
  if (document && document !== "excel") return document;
  return (signed ?? TESTS.find(([, test]) => test(bytes, size)))?.[0] ?? document;
}
