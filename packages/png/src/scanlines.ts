import type { Image } from "@paleopix/scene";
import { RowFilter } from "./filter.js";
import { type Texture, textureOf } from "./texture.js";

/** Whole scanlines, filtered and ready to deflate. */
export interface Slice {
  readonly data: Uint8Array;
  readonly texture: Texture;
  readonly last: boolean;
}

/** A part of the deflated slices' one zlib stream. */
export interface Piece {
  readonly bytes: Uint8Array;
  readonly last: boolean;
}

/** A slice stays valid until this many more have been asked for; then its memory is used again. */
export const LIVE_SLICES = 4;

/**
 * Cuts bands into slices of about `sliceBytes`. The cuts depend on the image alone, not on how it is banded. Slices lie
 * in `buffers`, which are added or replaced as need be.
 */
export function* slicesOf(
  bands: Iterable<Image>,
  height: number,
  sliceBytes: number,
  buffers: Uint8Array[] = [],
): Iterable<Slice> {
  let filter: RowFilter | undefined;
  let sliceCount = 0;
  let data: Uint8Array = new Uint8Array(0);
  let filled = 0;
  let rowsLeft = height;
  for (const band of bands) {
    filter ??= new RowFilter(band);
    filter.check(band);
    if (band.height > rowsLeft) throw new RangeError(`the bands hold more than ${height} rows`);
    for (let y = 0; y < band.height;) {
      if (filled === 0) {
        const length = Math.min(rowsLeft, Math.ceil(sliceBytes / filter.length)) * filter.length;
        const turn = sliceCount % LIVE_SLICES;
        if ((buffers.at(turn)?.length ?? 0) < length) buffers[turn] = new Uint8Array(length);
        data = buffers[turn].subarray(0, length);
        sliceCount++;
      }
      const rows = Math.min(band.height - y, (data.length - filled) / filter.length);
      const end = filled + rows * filter.length;
      filter.write(band, y, data.subarray(filled, end));
      y += rows;
      rowsLeft -= rows;
      filled = end % data.length;
      if (filled > 0) continue;
      yield { data, texture: band.format === "indexed" ? "repeats" : textureOf(data), last: rowsLeft === 0 };
    }
  }
  if (rowsLeft > 0) throw new RangeError(`the bands end ${rowsLeft} rows short of ${height}`);
}
