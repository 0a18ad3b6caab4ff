import type { OwnBytes } from "./arguments.js";

/** Each byte as the character with the same number. */
export function fromLatin1(bytes: Uint8Array): string {
  let text = "";
  // Spreading the bytes would step an iterator over each.
  for (let start = 0; start < bytes.length; start += 4096)
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + 4096)) as string;
  return text;
}

/** The inverse of `fromLatin1`. */
export function toLatin1(text: string): OwnBytes {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/** Whether the Latin-1 `signature` stands at `offset`. */
export function hasSignature(bytes: Uint8Array, signature: string, offset = 0): boolean {
  for (let index = 0; index < signature.length; index++) {
    if (bytes[offset + index] !== signature.charCodeAt(index)) return false;
  }
  return true;
}

/** The parts, one after another, in one array. */
export function concatBytes(parts: readonly Uint8Array[]): OwnBytes {
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let end = 0;
  for (const part of parts) {
    joined.set(part, end);
    end += part.length;
  }
  return joined;
}

/** Upper-case hexadecimal with at least `digits` digits and no prefix. */
export function toHex(value: number, digits = 2): string {
  return value.toString(16).toUpperCase().padStart(digits, "0");
}

/** Spells out control characters, line breaks and direction overrides, so that text from a file is safe to print. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069]/gu, (unsafe) => `\\u${toHex(unsafe.charCodeAt(0), 4)}`);
}
