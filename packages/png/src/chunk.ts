import { crc32 } from "#deflate";

/** A chunk's type, and its data. */
export type Chunk = readonly [type: string, data: ArrayLike<number>];

/** The length, type and checksum. */
const FRAME_BYTES = 12;

/** Frames the chunks, one after another and behind a Latin-1 `signature`. */
export function framed(chunks: readonly Chunk[], signature = ""): Uint8Array<ArrayBuffer> {
  let length = signature.length;
  for (const chunk of chunks) length += FRAME_BYTES + chunk[1].length;
  const bytes = new Uint8Array(length);
  const view = new DataView(bytes.buffer);
  putText(bytes, signature, 0);
  let at = signature.length;
  for (const [type, data] of chunks) {
    const end = at + 8 + data.length;
    view.setUint32(at, data.length);
    putText(bytes, type, at + 4);
    bytes.set(data, at + 8);
    view.setUint32(end, crc32(bytes.subarray(at + 4, end)));
    at = end + 4;
  }
  return bytes;
}

function putText(bytes: Uint8Array, text: string, at: number): void {
  for (let index = 0; index < text.length; index++) bytes[at + index] = text.charCodeAt(index);
}
