// Only the test for containers is loaded with every file; their readers wait until one is met.
import { identify } from "@paleopix/containers/identify";
import { measure } from "@paleopix/pict";
import type { Reader } from "./reader.js";

export const PICT_HEADER_BYTES = 512;

export const containerReader: Reader = {
  detect: (bytes) => identify(bytes) !== undefined && !isWholePict(bytes),
  read: async (bytes, context) => (await import("./container-contents.js")).readContainer(bytes, context),
};

/** A PICT's header can hold anything, even a container's signature. But no container ends where its picture does. */
function isWholePict(bytes: Uint8Array): boolean {
  return [PICT_HEADER_BYTES, 0].some((start) => {
    const length = measure(bytes, start);
    return length !== undefined && bytes.subarray(start + length).every((byte, _, padding) => byte === padding[0]);
  });
}
