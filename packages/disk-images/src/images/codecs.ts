/** Fills `output` with one chunk, and returns how many bytes it gave before any damage. */
export type Codec = (input: Uint8Array, output: Uint8Array) => number | Promise<number>;

/** Apple Data Compression. */
export function unpackAdc(input: Uint8Array, output: Uint8Array): number {
  let length = 0;
  let from = 0;
  while (length < output.length && from < input.length) {
    const code = input[from++];
    if (code >= 0x80) {
      const end = Math.min(input.length, from + code - 0x7f, from + output.length - length);
      while (from < end) output[length++] = input[from++];
      continue;
    }
    const isLong = code >= 0x40;
    if (from + (isLong ? 2 : 1) > input.length) break;
    const high = isLong ? input[from++] : code & 3;
    const distance = 1 + (high << 8) + input[from++];
    if (distance > length) break;
    const end = Math.min(output.length, length + (isLong ? code - 60 : (code >> 2) + 3));
    for (; length < end; length++) output[length] = output[length - distance];
  }
  return length;
}

/** Deflate data with zlib's header and checksum. A chunk that fails gives nothing, as the damage may lie anywhere. */
export async function unpackZlib(input: Uint8Array, output: Uint8Array): Promise<number> {
  const stream = new DecompressionStream("deflate");
  const writer = stream.writable.getWriter();
  const reader = stream.readable.getReader();
  // An error here reaches the reader too.
  writer.write(input as Uint8Array<ArrayBuffer>).then(() => writer.close()).catch(() => {});
  let length = 0;
  try {
    for (;;) {
      const { done, value } = await reader.read();
      if (done) return length;
      if (length + value.length > output.length) break;
      output.set(value, length);
      length += value.length;
    }
    await reader.cancel();
  } catch {
    // The platform says only that the data is not deflate's.
  }
  return 0;
}
