import { DecodeError } from "@paleopix/bytes";
import { Zip, ZipDeflate, ZipPassThrough } from "fflate";
import { blobOf } from "./opened.js";

/** What a zip without the 64-bit extensions can hold, less room for its directory. */
const MAX_ENTRIES = 65_000;
const MAX_BYTES = 2 ** 31;
/** `unzip` takes the names of an entry from MS-DOS for code page 437, even if they are marked as UTF-8. */
const UNIX_HOST = 3;
const PLAIN_FILE = 0o100644 * 2 ** 16;
const PACKED_ALREADY = ["png", "jpg", "webp", "pdf", "tif"];

/** Writes a zip into blobs, which the browser may keep on disk. */
export class ZipWriter {
  readonly #parts: Blob[] = [];
  readonly #names = new Set<string>();
  #size = 0;
  readonly #zip = new Zip((error, chunk) => {
    if (error) throw error;
    this.#parts.push(blobOf(chunk));
    this.#size += chunk.length;
  });

  /** Returns the entry's name, which is numbered if it was taken. */
  add(stem: string, extension: string, bytes: Uint8Array): string {
    if (this.#size + bytes.length > MAX_BYTES || this.#names.size >= MAX_ENTRIES) {
      throw new DecodeError("limit-exceeded", 0, "there is too much for one zip; download a folder at a time");
    }
    let name = `${stem}.${extension}`.normalize();
    for (let number = 2; this.#names.has(name.toLowerCase()); number++) {
      name = `${stem}-${number}.${extension}`.normalize();
    }
    this.#names.add(name.toLowerCase());
    const entry = PACKED_ALREADY.includes(extension) ? new ZipPassThrough(name) : new ZipDeflate(name);
    entry.os = UNIX_HOST;
    entry.attrs = PLAIN_FILE;
    this.#zip.add(entry);
    entry.push(bytes, true);
    return name;
  }

  finish(): Blob {
    this.#zip.end();
    return new Blob(this.#parts, { type: "application/zip" });
  }
}
