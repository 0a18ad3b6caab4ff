import { hasSignature } from "@paleopix/bytes";

/** BeOS R4 and R5; their successors Dano and Zeta; and Haiku. */
export type MessageFormat = "r5" | "dano" | "haiku";

const MESSAGE_MAGICS: readonly (readonly [magic: string, format: MessageFormat, littleEndian: boolean])[] = [
  ["1BOF", "r5", true],
  ["FOB1", "r5", false],
  ["2BOF", "dano", true],
  ["FOB2", "dano", false],
  ["HMF1", "haiku", true],
  ["1FMH", "haiku", false],
];

/** The kind of flattened BMessage that starts at `at`, if any does. */
export function messageKind(bytes: Uint8Array, at = 0): { format: MessageFormat; littleEndian: boolean } | undefined {
  const found = MESSAGE_MAGICS.find(([magic]) => hasSignature(bytes, magic, at));
  return found && { format: found[1], littleEndian: found[2] };
}

export const isMessage = (bytes: Uint8Array): boolean => messageKind(bytes) !== undefined;

export const startsLikePicture = (bytes: Uint8Array): boolean =>
  hasSignature(bytes, "\x02\0\0\0\0\0\0\0") || hasSignature(bytes, "\0\0\0\x02");

/** A spool file's header is packed into 28 bytes, unless its compiler aligned the 64-bit fields. */
const SPOOL_HEADER_SIZES = [28, 32];

/** Where a print spool's settings start. Its version word is also a Windows icon's signature, so they must be there. */
export function spoolSettingsStart(bytes: Uint8Array): number | undefined {
  if (!hasSignature(bytes, "\0\0\x01\0") && !hasSignature(bytes, "\0\x01\0\0")) return undefined;
  return SPOOL_HEADER_SIZES.find((size) => messageKind(bytes, size));
}

const RESOURCE_FILES = [
  ["RS\0\0", 4],
  ["Joy!resf", 40],
] as const;

/** The magic number, a count of resources, then the offset of their index, which never varies. */
function isResourceBlock(bytes: Uint8Array, at: number): boolean {
  if (hasSignature(bytes, "\0\x10OD", at)) return hasSignature(bytes, "D\0\0\0", at + 8);
  return hasSignature(bytes, "DO\x10\0", at) && hasSignature(bytes, "\0\0\0D", at + 8);
}

/** Where the resources start in a resource file, or after the code of a program. */
export function resourceBlockStart(bytes: Uint8Array): number | undefined {
  const start = RESOURCE_FILES.find(([signature]) => hasSignature(bytes, signature))?.[1];
  if (start !== undefined) return isResourceBlock(bytes, start) ? start : undefined;
  if (!hasSignature(bytes, "\x7fELF") && !hasSignature(bytes, "Joy!peff")) return undefined;
  const letter = "O".charCodeAt(0);
  for (let at = bytes.indexOf(letter); at >= 0; at = bytes.indexOf(letter, at + 1)) {
    if (isResourceBlock(bytes, at - 2)) return at - 2;
    if (isResourceBlock(bytes, at - 1)) return at - 1;
  }
  return undefined;
}
