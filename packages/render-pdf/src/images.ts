import { hasSignature } from "@paleopix/bytes";
import type { Image } from "@paleopix/scene";
import { enlargeImage, type IndexedImage, isOpaque, isRgbProfile, reduceImage, rowReader } from "@paleopix/scene/image";
import { embeddableJpeg } from "@paleopix/scene/target";
import type { Objects } from "./objects.js";
import type { Dictionary, Reference, Value } from "./pdfkit.js";

const ICC_VERSION_OFFSET = 8;
const ICC_CLASS_OFFSET = 12;
const SHARP_TILE_SIDE = 64;
/** The least pixel whose alpha, the top byte, is not 0. */
const VISIBLE = 2 ** 24;
const PNG_UP = { predictor: 12, rowTag: 2 };

/** Embeds images, each only once. */
export class Images {
  readonly #sharp = new Map<Image, Reference>();
  readonly #smooth = new Map<Image, Reference>();
  readonly #tiles = new Map<string, Image>();
  readonly #profiles = new Map<Uint8Array, Reference>();

  constructor(
    private readonly objects: Objects,
    private readonly isArchival: boolean,
  ) {}

  embed(image: Image, smooth = false, iccProfile?: Uint8Array): Reference {
    const embedded = smooth ? this.#smooth : this.#sharp;
    if (!embedded.has(image)) {
      const { width: Width, height: Height } = image;
      // PDF/A forbids asking for interpolation.
      const Interpolate = (smooth && !this.isArchival) || undefined;
      const common = { Type: "XObject", Subtype: "Image", Width, Height, Interpolate };
      embedded.set(image, this.#write(image, common, this.#rgbSpace(iccProfile)));
    }
    return embedded.get(image)!;
  }

  /** A small tile with each pixel repeated, since some viewers blur what they enlarge. Equal tiles give one image. */
  sharpTile(tile: Image): Image {
    const times = Math.floor(SHARP_TILE_SIDE / Math.max(tile.width, tile.height));
    if (times < 2) return tile;
    const reduced = reduceImage(tile);
    const key = JSON.stringify({ ...reduced, data: reduced.data.join() });
    if (!this.#tiles.has(key)) this.#tiles.set(key, enlargeImage(reduced, times, times));
    return this.#tiles.get(key)!;
  }

  #write(original: Image, common: Dictionary, rgbSpace: Value): Reference {
    const jpeg = embeddableJpeg(original);
    if (jpeg) {
      const format = { ColorSpace: jpeg.gray ? "DeviceGray" : rgbSpace, BitsPerComponent: 8, Filter: "DCTDecode" };
      return this.objects.add({ ...common, ...format }, jpeg.bytes);
    }
    const image = reduceImage(original);
    const SMask = isOpaque(image)
      ? undefined
      : this.#writeChannels(image, [3], { ...common, ColorSpace: "DeviceGray" });
    if (image.format !== "indexed") {
      return this.#writeChannels(image, [0, 1, 2], { ...common, ColorSpace: rgbSpace, SMask });
    }
    const ColorSpace = ["Indexed", rgbSpace, image.palette.length - 1, paletteBytes(image)];
    return this.objects.add({ ...common, ColorSpace, BitsPerComponent: image.depth, SMask }, image.data);
  }

  /** Each row is stored as its difference from the one above, which packs far better. */
  #writeChannels(image: Image, channels: readonly number[], dictionary: Dictionary): Reference {
    const { width, height } = image;
    const data = new Uint8Array((1 + width * channels.length) * height);
    const readRow = rowReader(image);
    let above = new Uint32Array(width);
    let row = new Uint32Array(width);
    let below = new Uint32Array(width);
    readRow(0, 0, width, row, 0);
    let at = 0;
    for (let y = 0; y < height; y++) {
      readRow(Math.min(y + 1, height - 1), 0, width, below, 0);
      if (dictionary.SMask) bleed(row, above, below);
      data[at++] = PNG_UP.rowTag;
      for (let x = 0; x < width; x++) {
        for (let n = 0; n < channels.length; n++) {
          data[at++] = (row[x] >> (8 * channels[n])) - (above[x] >> (8 * channels[n]));
        }
      }
      const spare = above;
      above = row;
      row = below;
      below = spare;
    }
    const DecodeParms = { Predictor: PNG_UP.predictor, Colors: channels.length, Columns: width };
    return this.objects.add({ ...dictionary, BitsPerComponent: 8, DecodeParms }, data);
  }

  #rgbSpace(profile: Uint8Array | undefined): Value {
    if (!isRgbProfile(profile)) return "DeviceRGB";
    if (this.isArchival && !suitsArchive(profile)) return "DeviceRGB";
    if (!this.#profiles.has(profile)) {
      this.#profiles.set(profile, this.objects.add({ N: 3, Alternate: "DeviceRGB" }, profile));
    }
    return ["ICCBased", this.#profiles.get(profile)];
  }
}

/** PDF/A-2 takes a profile of a device or a colour space, up to version 4. */
function suitsArchive(profile: Uint8Array): boolean {
  const kinds = ["scnr", "mntr", "prtr", "spac"];
  return profile[ICC_VERSION_OFFSET] <= 4 && kinds.some((kind) => hasSignature(profile, kind, ICC_CLASS_OFFSET));
}

// Viewers scale colour and opacity apart, so the colour of a transparent pixel tints its neighbours.

/** In an image of one colour and holes, the holes get that colour too. */
function paletteBytes({ palette }: IndexedImage): Uint8Array {
  const inks = palette.filter(({ a }) => a > 0);
  return Uint8Array.from(
    palette.map((color) => (inks.length === 1 ? inks[0] : color)).flatMap(({ r, g, b }) => [r, g, b]),
  );
}

/** Gives each transparent pixel of a row the colour of a visible neighbour, if it has one. */
function bleed(row: Uint32Array, above: Uint32Array, below: Uint32Array): void {
  for (let x = 0; x < row.length; x++) {
    if (row[x] >= VISIBLE) continue;
    const beside = Math.max(x > 0 ? row[x - 1] : 0, x + 1 < row.length ? row[x + 1] : 0);
    const neighbour = Math.max(beside, above[x], below[x]);
    if (neighbour >= VISIBLE) row[x] = neighbour % VISIBLE;
  }
}
