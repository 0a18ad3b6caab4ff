import {
  type Budget,
  type ByteReader,
  DecodeError,
  describeZeros,
  type DiagnosticLog,
  findZeroRun,
  printable,
} from "@paleopix/bytes";
import type { Color, Image } from "@paleopix/scene";
import type { ImageDescription } from "./description.js";

interface Layout {
  /** Default: the description's. 32-bit pixels are kept as RGB, unless their alpha was asked for. */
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
    readonly log: DiagnosticLog,
    private readonly wantsAlpha: boolean,
  ) {}

  allocate(layout: Layout = {}): Image {
    const { depth, palette, width, height, block = 1 } = { ...this.description, ...layout };
    const at = this.description.dataOffset;
    if (![1, 2, 4, 8, 16, 24, 32].includes(depth)) throw this.unsupported(`${depth} bits a pixel`);
    if (width === 0 || height === 0)
      throw new DecodeError("malformed", at, `a QuickTime image is ${width} x ${height} pixels`);
    const keptDepth = this.wantsAlpha ? depth : Math.min(depth, 24);
    const stride = Math.ceil((Math.ceil(width / block) * block * keptDepth) / 8);
    const length = stride * Math.ceil(height / block) * block;
    this.budget.checkPixels(width, height, at);
    this.budget.spendBytes(length, at);
    const raster = { width, height, stride, data: new Uint8Array(length) };
    const image: Image =
      depth > 8
        ? { ...raster, format: keptDepth === 16 ? "rgb555" : keptDepth === 24 ? "rgb" : "rgba" }
        : { ...raster, format: "indexed", depth: depth as 1 | 2 | 4 | 8, palette: palette.slice(0, 2 ** depth) };
    this.image = image;
    return image;
  }

  /** Reports a run of zeros in the coded data that `reader` has yet to read, if it is followed by more data. */
  checkForZeros(reader: ByteReader): void {
    const coded = reader.peek();
    const zeros = findZeroRun(coded);
    // Zeros at the end may be padding. If they are not, the codec runs out of data.
    if (!zeros || zeros.end === coded.length) return;
    const message = `a QuickTime image is damaged: ${describeZeros(zeros, coded.length)}`;
    this.log.loss("malformed", reader.offset + zeros.start, message);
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
