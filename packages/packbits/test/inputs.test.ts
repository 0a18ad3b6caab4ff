import { expect, test } from "vitest";
import { pack, unpack } from "../src/index.js";

test("a buffer or any view will do", () => {
  expect([...pack(Uint8Array.of(7, 7, 7).buffer)]).toEqual([0xfe, 7]);
  expect([...unpack(new DataView(Uint8Array.of(0, 0xfe, 7).buffer, 1))]).toEqual([7, 7, 7]);
});
