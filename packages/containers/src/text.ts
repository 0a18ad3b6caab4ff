import { macRoman } from "@paleopix/charsets";

const MAX_NAME_BYTES = 1024;

export function decodeMacName(bytes: Uint8Array): string {
  return macRoman.decode(bytes.subarray(0, MAX_NAME_BYTES));
}

/** For names whose encoding is not recorded: UTF-8 if they are valid as that, and otherwise Mac Roman. */
export function decodeName(bytes: Uint8Array): string {
  const text = new TextDecoder().decode(bytes.subarray(0, MAX_NAME_BYTES));
  return text.includes("\ufffd") ? decodeMacName(bytes) : text;
}
