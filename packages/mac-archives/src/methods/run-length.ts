import { type Decoded, repeatLast } from "./method.js";

const MARKER = 0x90;

/** StuffIt's method 1. */
export function unpackRunLength(input: Uint8Array, output: Uint8Array): Decoded {
  let length = 0;
  let from = 0;
  while (length < output.length && from < input.length) {
    const byte = input[from++];
    if (byte !== MARKER) {
      output[length++] = byte;
      continue;
    }
    if (from === input.length) break;
    const count = input[from++];
    if (count === 0) output[length++] = MARKER;
    else length = repeatLast(output, length, count - 1);
  }
  return { length };
}
