/** How far a decoder came. */
export interface Decoded {
  /** The bytes written. Fewer than the output holds means that the input is cut or damaged. */
  readonly length: number;
  /** The CRC-32 of the whole fork, for a method that stores it in the stream. */
  readonly crc32?: number;
}

/**
 * Fills `output`, which starts as zeros, with a fork or its start. It never throws, and its work
 * is bounded by the lengths of the input and the output.
 */
export type Method = (input: Uint8Array, output: Uint8Array) => Decoded;

/** Repeats earlier output at `at`, as far as there is room, and returns the new end. Before the start lie zeros. */
export function copyBack(output: Uint8Array, at: number, distance: number, length: number): number {
  const end = Math.min(output.length, at + length);
  for (let to = Math.max(at, distance); to < end; to++) output[to] = output[to - distance];
  return end;
}

/** Repeats the last byte of output at `at`, as far as there is room, and returns the new end. */
export function repeatLast(output: Uint8Array, at: number, count: number): number {
  const end = Math.min(output.length, at + count);
  if (at > 0) output.fill(output[at - 1], at, end);
  return end;
}
