import { maxPackedLength, packInto } from "@paleopix/packbits";
import type { BandedRendering } from "@paleopix/render-pixels";
import { BLACK, type Color, type Image, sameColor, WHITE } from "@paleopix/scene";
import { indexAt, isOpaque, rowReader } from "@paleopix/scene/image";

/** One of the kinds of image that baseline TIFF has. */
export type TiffKind =
  | { readonly kind: "bilevel"; readonly isZeroWhite: boolean }
  | { readonly kind: "palette"; readonly depth: 4 | 8; readonly palette: readonly Color[] }
  | { readonly kind: "direct"; readonly samples: 3 | 4 };

export interface TiffPixels {
  readonly width: number;
  readonly height: number;
  readonly layout: TiffKind;
  readonly rowsPerStrip: number;
  /** Packed with PackBits, the one compression for every kind that all readers must know. */
  readonly strips: readonly Uint8Array[];
}

const STRIP_BYTES = 1 << 16;

export async function packStrips({ width, height, bands }: BandedRendering): Promise<TiffPixels> {
  let packer: StripPacker | undefined;
  for (const band of bands) {
    packer ??= new StripPacker(kindOf(band), width);
    packer.add(band);
    // Skia frees a band's memory only when the event loop turns.
    await new Promise((resolve) => setTimeout(resolve));
  }
  if (!packer) throw new RangeError("a TIFF needs at least one row");
  return { width, height, layout: packer.layout, rowsPerStrip: packer.rowsPerStrip, strips: packer.finish() };
}

function kindOf(band: Image): TiffKind {
  // A TIFF palette has no alpha.
  if (band.format === "rgba" || !isOpaque(band)) return { kind: "direct", samples: 4 };
  if (band.format !== "indexed") return { kind: "direct", samples: 3 };
  const [zero = BLACK, one = BLACK] = band.palette;
  const isZeroWhite = sameColor(zero, WHITE) && sameColor(one, BLACK);
  const isZeroBlack = sameColor(zero, BLACK) && sameColor(one, WHITE);
  if (band.depth === 1 && (isZeroWhite || isZeroBlack)) return { kind: "bilevel", isZeroWhite };
  return { kind: "palette", depth: band.depth === 8 ? 8 : 4, palette: band.palette };
}

function bitsOf(layout: TiffKind): number {
  if (layout.kind === "direct") return 8 * layout.samples;
  return layout.kind === "palette" ? layout.depth : 1;
}

/** Packs each row by itself, as TIFF demands, and gathers the rows into strips. */
class StripPacker {
  readonly rowsPerStrip: number;
  readonly #row: Uint8Array;
  readonly #strip: Uint8Array;
  readonly #strips: Uint8Array[] = [];
  #rows = 0;
  #length = 0;

  constructor(
    readonly layout: TiffKind,
    width: number,
  ) {
    this.#row = new Uint8Array(Math.ceil((width * bitsOf(layout)) / 8));
    this.rowsPerStrip = Math.ceil(STRIP_BYTES / this.#row.length);
    this.#strip = new Uint8Array(this.rowsPerStrip * maxPackedLength(this.#row.length));
  }

  add(band: Image): void {
    const fillRow = rowFiller(band, this.layout, this.#row);
    for (let y = 0; y < band.height; y++) {
      fillRow(y);
      this.#length += packInto(this.#row, this.#strip.subarray(this.#length));
      this.#rows++;
      if (this.#rows === this.rowsPerStrip) this.#endStrip();
    }
  }

  finish(): Uint8Array[] {
    if (this.#rows > 0) this.#endStrip();
    return this.#strips;
  }

  #endStrip(): void {
    this.#strips.push(this.#strip.slice(0, this.#length));
    this.#rows = 0;
    this.#length = 0;
  }
}

function rowFiller(band: Image, layout: TiffKind, row: Uint8Array): (y: number) => void {
  if (layout.kind === "direct" || band.format !== "indexed") {
    const samples = bitsOf(layout) / 8;
    const pixels = new Uint32Array(band.width);
    const readRow = rowReader(band);
    return (y) => {
      readRow(y, 0, band.width, pixels, 0);
      for (let x = 0; x < pixels.length; x++) {
        for (let sample = 0; sample < samples; sample++) row[x * samples + sample] = pixels[x] >>> (8 * sample);
      }
    };
  }
  if (band.depth === bitsOf(layout)) {
    return (y) => row.set(band.data.subarray(y * band.stride, y * band.stride + row.length));
  }
  // One or two bits a pixel become four.
  return (y) => {
    row.fill(0);
    for (let x = 0; x < band.width; x++) row[x >> 1] |= indexAt(band, x, y) << (x & 1 ? 0 : 4);
  };
}
