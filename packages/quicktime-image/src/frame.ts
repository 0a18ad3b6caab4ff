import { type Budget, DecodeError, printable } from "@paleopix/bytes";
import type { Color, Image } from "@paleopix/scene";
import type { ImageDescription } from "./description.js";

interface Layout {
  /** Default: the description's. 32-bit pixels are kept as RGB, because QuickDraw ignores their fourth byte. */
  readonly depth?: number;
  readonly palette?: readonly Color[];
  readonly width?: number;
  readonly height?: number;
  /** The buffer's size is rounded up to this many pixels, so that a codec's last blocks need no special care. */
  readonly block?: number;
}

/** The image that a codec is filling. It outlives an error, so that a damaged image keeps what was decoded. */
export class Frame {
  image: Image | undefined;

  constructor(
    readonly description: ImageDescription,
    readonly budget: Budget,
  ) {}

  allocate(layout: Layout = {}): Image {
    const { depth, palette, width, height, block = 1 } = { ...this.description, ...layout };
    const at = this.description.dataOffset;
    if (![1, 2, 4, 8, 16, 24, 32].includes(depth)) throw this.unsupported(`${depth} bits a pixel`);
    if (width === 0 || height === 0)
      throw new DecodeError("malformed", at, `a QuickTime image is ${width} x ${height} pixels`);
    const stride = Math.ceil((Math.ceil(width / block) * block * Math.min(depth, 24)) / 8);
    const length = stride * Math.ceil(height / block) * block;
    this.budget.checkPixels(width, height, at);
    this.budget.spendBytes(length, at);
    const raster = { width, height, stride, data: new Uint8Array(length) };
    const image: Image =
      depth > 8
        ? { ...raster, format: depth === 16 ? "rgb555" : "rgb" }
        : { ...raster, format: "indexed", depth: depth as 1 | 2 | 4 | 8, palette: palette.slice(0, 2 ** depth) };
    this.image = image;
    return image;
  }

  unsupported(variant: string): DecodeError {
    const { codec, dataOffset } = this.description;
    return new DecodeError(
      "unsupported",
      dataOffset,
      `QuickTime "${printable(codec)}" images with ${variant} are not supported`,
    );
  }
}
