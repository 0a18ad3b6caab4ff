import { hasSignature } from "@paleopix/bytes";

/** The first place at or after `from` where the Latin-1 `signature` stands, or -1. */
export function findSignature(bytes: Uint8Array, signature: string, from = 0): number {
  const first = signature.charCodeAt(0);
  for (let at = from; at < bytes.length; at++) {
    if (bytes[at] === first && hasSignature(bytes, signature, at)) return at;
  }
  return -1;
}
