import { isoCharset, macRoman } from "@paleopix/charsets";
import { Encoding } from "../constants.js";

const utf8 = new TextDecoder();

function beforeNul(bytes: Uint8Array): Uint8Array {
  const end = bytes.indexOf(0);
  return end < 0 ? bytes : bytes.subarray(0, end);
}

/** UTF-8 up to the first NUL. */
export function decodeName(bytes: Uint8Array): string {
  return utf8.decode(beforeNul(bytes));
}

/** Text up to the first NUL; `undefined` for an encoding that Be did not define. */
export function decodeText(bytes: Uint8Array, encoding: number): string | undefined {
  if (encoding === Encoding.utf8) return decodeName(bytes);
  if (encoding === Encoding.macRoman) return macRoman.decode(beforeNul(bytes));
  return encoding <= Encoding.lastIso ? isoCharset(encoding)?.decode(beforeNul(bytes)) : undefined;
}
