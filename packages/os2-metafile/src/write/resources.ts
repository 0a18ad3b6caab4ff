import { crc32 } from "@paleopix/bytes";
import type { Image } from "@paleopix/scene";
import { indexAt, type IndexedImage, reduceImage, type RgbImage, toRgba } from "@paleopix/scene/image";

export type Bitmap = IndexedImage | RgbImage;

export interface LogicalFont {
  readonly face: string;
  readonly codePage: number;
  readonly bold: boolean;
  readonly italic: boolean;
}

/** Fonts and pattern sets share the local ids from 1 to this. */
const LAST_LOCAL_ID = 254;

/** An opaque image at 4, 8 or 24 bits a pixel. OS/2 would draw a 1-bit one in the current colours, not in its own. */
export function storable(source: Image): Bitmap {
  const image = reduceImage(source);
  const { width, height } = image;
  if (image.format === "rgb" || (image.format === "indexed" && image.depth >= 4)) return image;
  if (image.format === "indexed") {
    const stride = Math.ceil(width / 2);
    const data = new Uint8Array(stride * height);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) data[y * stride + (x >> 1)] |= indexAt(image, x, y) << (x & 1 ? 0 : 4);
    }
    return { ...image, depth: 4, stride, data };
  }
  const data = toRgba(image).data.filter((_, index) => index % 4 !== 3);
  return { format: "rgb", width, height, stride: 3 * width, data };
}

/** The fonts, bitmaps and pattern sets that a metafile's orders name. Each is kept once. */
export class ResourceList {
  /** By local id. */
  readonly fonts = new Map<number, LogicalFont>();
  /** Each one's handle is its index plus 1. */
  readonly bitmaps: Bitmap[] = [];
  /** The handles of bitmaps, by local id. */
  readonly patternSets = new Map<number, number>();
  readonly #localIds = new Map<string, number>();
  readonly #handles = new Map<string, number>();

  /** Returns the font's local id, or `undefined` if none is left. */
  font(font: LogicalFont): number | undefined {
    const id = this.#localId(JSON.stringify(font));
    if (id) this.fonts.set(id, font);
    return id;
  }

  /** Returns the bitmap's handle. */
  bitmap(bitmap: Bitmap): number {
    const key = JSON.stringify({ ...bitmap, jpeg: undefined, data: crc32(bitmap.data) });
    const known = this.#handles.get(key);
    if (known && this.bitmaps[known - 1].data.every((byte, index) => byte === bitmap.data[index])) return known;
    this.#handles.set(key, this.bitmaps.push(bitmap));
    return this.bitmaps.length;
  }

  /** Returns the local id of a pattern set that holds a small bitmap, or `undefined` if none is left. */
  patternSet(bitmap: Bitmap): number | undefined {
    const id = this.#localId(JSON.stringify(bitmap));
    if (id) this.patternSets.set(id, this.bitmap(bitmap));
    return id;
  }

  #localId(key: string): number | undefined {
    const ids = this.#localIds;
    if (!ids.has(key) && ids.size < LAST_LOCAL_ID) ids.set(key, ids.size + 1);
    return ids.get(key);
  }
}
