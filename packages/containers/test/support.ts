import { expect } from "vitest";
import { type Container, type Measure, unpack, type UnpackOptions } from "../src/index.js";

/** Stands in for the real walk: the pictures of these tests state their true size. */
export const measure: Measure = (bytes, start) => {
  const end = start + ((bytes[start] << 8) | bytes[start + 1]);
  return end > start && bytes[end - 1] === 0xff ? end - start : undefined;
};

export const open = (bytes: Uint8Array, options?: UnpackOptions): Container => unpack(bytes, { measure, ...options });

export const contentsOf = ({ members }: Container): Uint8Array[] => members.map(({ bytes }) => bytes);

export const loss = (code: string, words: string): object => ({
  severity: "loss",
  code,
  message: expect.stringContaining(words),
});
