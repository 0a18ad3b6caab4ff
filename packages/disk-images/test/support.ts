import { sourceOfBytes } from "@paleopix/bytes";
import { mixedBytes } from "@paleopix/testing/mac";
import { listDisk } from "../src/index.js";

export const list = (data: Uint8Array, resource?: Uint8Array, limits = {}) =>
  listDisk({ data: sourceOfBytes(data), resourceFork: resource && sourceOfBytes(resource) }, { limits });

/** The first is long enough for its extents to overflow. */
export const FILES = [
  { path: "FIRST", data: mixedBytes(9000, 1), resource: mixedBytes(5000, 2) },
  { path: "ART:ICON", resource: mixedBytes(500, 3) },
  { path: "LAST", data: mixedBytes(900, 4) },
];

export const find = (file: Uint8Array, text: string) => Buffer.from(file).indexOf(text, 0, "latin1");

export function patched(file: Uint8Array, at: number, patch: ArrayLike<number>) {
  const copy = file.slice();
  copy.set(patch, at);
  return copy;
}
