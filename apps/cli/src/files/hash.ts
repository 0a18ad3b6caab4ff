import type { Hash } from "node:crypto";
import { closeSync, openSync, readSync } from "node:fs";
import { systemPath } from "./paths.js";

const CHUNK_BYTES = 1 << 20;

/** Loads `node:crypto` only now, since most runs need no checksum. */
export async function startHash(): Promise<Hash> {
  return (await import("node:crypto")).createHash("sha256");
}

/** The SHA-256 of a file of any size, in hexadecimal. */
export async function hashFile(path: string): Promise<string> {
  const hash = await startHash();
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  const descriptor = openSync(systemPath(path), "r");
  try {
    for (;;) {
      const count = readSync(descriptor, chunk);
      if (count === 0) return hash.digest("hex");
      hash.update(chunk.subarray(0, count));
    }
  } finally {
    closeSync(descriptor);
  }
}
