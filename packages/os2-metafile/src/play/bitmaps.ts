import { concatBytes, toHex } from "@paleopix/bytes";
import { unpack, unpackedLength } from "@paleopix/packbits";
import { BLACK, type Color, rgb } from "@paleopix/scene";
import type { IndexedImage, RgbImage } from "@paleopix/scene/image";
import { WORK } from "@paleopix/scene/play";
import { cached } from "@paleopix/scene/target";
import { ImageEncoding } from "../constants.js";
import { filterKind, findKind } from "../tagged.js";
import { colorEntries } from "./colors.js";
import { MetafileContext } from "./context.js";
import type { Mixing } from "./inks.js";
import type { ImageResource } from "./resources.js";

type Pixels = IndexedImage | RgbImage;

export interface Bitmap {
  /** The rows that the file holds. A 1-bit image with no colour table has an empty palette. */
  readonly image: Pixels;
  /** The height of the image's top edge above the bitmap's bottom. */
  readonly top: number;
}

/** Decodes each image object once, when it is first drawn. */
export class Bitmaps {
  readonly #decoded = new Map<ImageResource, Bitmap | undefined>();

  constructor(private readonly context: MetafileContext) {}

  /** `undefined`, with a loss, if the bitmap is missing or cannot be read. */
  get(handle: number): Bitmap | undefined {
    const resource = this.context.resources.images.get(handle);
    if (!resource) {
      this.context.loss("malformed", `bitmap ${toHex(handle, 8)} is not in the file, so it is left out`);
      return undefined;
    }
    return cached(this.#decoded, resource, () => this.#decode(resource));
  }

  /** The image as a mix changes it. Such changes treat each channel alike. */
  recolored(image: Pixels, { recolor }: Mixing): Pixels {
    if (!recolor) return image;
    if (image.format === "indexed") return { ...image, palette: image.palette.map(recolor) };
    this.charge(image.data.length);
    const levels = Uint8Array.from({ length: 256 }, (_, level) => recolor(rgb(level, level, level)).r);
    return { ...image, data: image.data.map((level) => levels[level]) };
  }

  /** Accounts for a further copy of pixels that are already decoded. */
  charge(bytes: number): void {
    this.context.spend(bytes * WORK.copiedByte);
    this.context.budget.spendBytes(bytes, this.context.offset);
  }

  #decode({ items, colors, size, offset }: ImageResource): Bitmap | undefined {
    const { log, budget } = this.context;
    const { width = 0, height = 0 } = findKind(items, "size") ?? size ?? {};
    const depth = findKind(items, "depth")?.bits ?? 1;
    const { compression = ImageEncoding.uncompressed, recording } = findKind(items, "encoding") ?? {};
    const isPacked = compression === ImageEncoding.packBits;
    if ((compression !== ImageEncoding.uncompressed && !isPacked) || !isDepth(depth) || width * height === 0) {
      const what = `a ${width} x ${height} bitmap of ${depth} bits a pixel with compression ${toHex(compression)}`;
      log.loss("unsupported", offset, `${what} cannot be read, and is left out`);
      return undefined;
    }
    budget.checkPixels(width, height, offset);

    const joined = concatBytes(filterKind(items, "pixels").map(({ data }) => data));
    if (isPacked) budget.spendBytes(unpackedLength(joined), offset);
    const stored = isPacked ? unpack(joined) : joined;
    const stride = Math.ceil((width * depth) / 8);
    // OS/2 pads rows to four bytes, but the image architecture itself does not.
    const storedStride = stored.length === stride * height ? stride : Math.ceil(stride / 4) * 4;
    const rows = Math.min(height, Math.floor(stored.length / storedStride));
    if (rows < height) log.loss("truncated", offset, `a bitmap's data ends after ${rows} of ${height} rows`);
    if (rows === 0) return undefined;
    budget.spendBytes(stride * rows, offset);
    const topDown = recording === ImageEncoding.topDown;
    const data = new Uint8Array(stride * rows);
    for (let row = 0; row < rows; row++) {
      const start = row * storedStride;
      data.set(stored.subarray(start, start + stride), (topDown ? row : rows - 1 - row) * stride);
    }

    const raster = { width, height: rows, stride, data };
    const top = topDown ? height : rows;
    if (depth === 24) return { image: { format: "rgb", ...raster }, top };
    const entries = colorEntries(colors);
    if (entries.size === 0 && depth > 1)
      log.loss("malformed", offset, "a bitmap has no colour table; it is drawn grey");
    return { image: { format: "indexed", depth, palette: paletteOf(entries, depth), ...raster }, top };
  }
}

function isDepth(bits: number): bits is 1 | 2 | 4 | 8 | 24 {
  return [1, 2, 4, 8, 24].includes(bits);
}

function paletteOf(entries: ReadonlyMap<number, Color>, depth: number): Color[] {
  if (entries.size === 0 && depth === 1) return [];
  const length = 1 << depth;
  return Array.from({ length }, (_, index) => {
    const level = (index * 0xff) / (length - 1);
    return entries.size === 0 ? rgb(level, level, level) : (entries.get(index) ?? BLACK);
  });
}
