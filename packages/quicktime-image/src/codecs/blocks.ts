import type { Image } from "@paleopix/scene";

export const BLOCK = 4;

/** The 4 x 4 blocks of an image, numbered left to right and then downwards. */
export class BlockGrid {
  readonly across: number;
  readonly count: number;

  constructor(
    private readonly image: Image,
    private readonly pixelBytes: number,
  ) {
    this.across = Math.ceil(image.width / BLOCK);
    this.count = this.across * Math.ceil(image.height / BLOCK);
  }

  /** Where a block's pixel, numbered 0 to 15 in reading order, lies in the image's data. */
  place(block: number, pixel: number): number {
    const row = Math.floor(block / this.across) * BLOCK + (pixel >> 2);
    return row * this.image.stride + ((block % this.across) * BLOCK + (pixel & 3)) * this.pixelBytes;
  }
}
