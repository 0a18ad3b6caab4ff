import { type Charset, macRoman } from "@paleopix/charsets";

const MAX_NAME_BYTES = 1024;

export function decodeMacName(bytes: Uint8Array): string {
  return macRoman.decode(bytes.subarray(0, MAX_NAME_BYTES));
}

/** For names whose encoding is not recorded: UTF-8 if they are valid as that, and otherwise the `fallback`. */
export function decodeName(bytes: Uint8Array, fallback: Charset = macRoman): string {
  const name = bytes.subarray(0, MAX_NAME_BYTES);
  const text = new TextDecoder().decode(name);
  return text.includes("\ufffd") ? fallback.decode(name) : text;
}
