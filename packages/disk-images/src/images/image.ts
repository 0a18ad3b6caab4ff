import type { Budget, ByteSource, DiagnosticLog } from "@paleopix/bytes";

/** What reading an image is charged and reported to. */
export interface Job {
  readonly budget: Budget;
  readonly log: DiagnosticLog;
}

/** An image file, with its format undone. */
export interface Image {
  /** Absent for a raw image, which goes by the name of its file system. */
  readonly format?: "disk-copy" | "ndif" | "udif";
  readonly disk: ByteSource;
  /** Where partitions start, if the image records that. */
  readonly partitionStarts?: readonly number[];
}

const PIECE_BYTES = 2 ** 20;

/** Runs a checksum over a source, a piece at a time. `undefined` if the source cannot be read to its end. */
export async function sumOf(
  source: ByteSource,
  add: (sum: number, piece: Uint8Array) => number,
  start: number,
): Promise<number | undefined> {
  let sum = start;
  for (let at = 0; at < source.size; at += PIECE_BYTES) {
    const wanted = Math.min(PIECE_BYTES, source.size - at);
    const piece = await source.read(at, wanted);
    if (piece.length < wanted) return undefined;
    sum = add(sum, piece);
  }
  return sum >>> 0;
}
