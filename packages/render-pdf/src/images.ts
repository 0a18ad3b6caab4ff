import { hasSignature } from "@paleopix/bytes";
import { embeddableJpeg, type Image, type IndexedImage, isOpaque, reduceImage, rowReader } from "@paleopix/scene";
import type { Objects } from "./objects.js";
import type { Dictionary, Reference, Value } from "./pdfkit.js";

const ICC_SPACE_OFFSET = 16;
const PNG_UP = { predictor: 12, rowTag: 2 };

/** Embeds images, each only once. */
export class Images {
  readonly #sharp = new Map<Image, Reference>();
  readonly #smooth = new Map<Image, Reference>();
  readonly #profiles = new Map<Uint8Array, Reference>();

  constructor(private readonly objects: Objects) {}

  embed(image: Image, smooth = false, iccProfile?: Uint8Array): Reference {
    const embedded = smooth ? this.#smooth : this.#sharp;
    if (!embedded.has(image)) {
      const { width: Width, height: Height } = image;
      const common = { Type: "XObject", Subtype: "Image", Width, Height, Interpolate: smooth || undefined };
      embedded.set(image, this.#write(image, common, this.#rgbSpace(iccProfile)));
    }
    return embedded.get(image)!;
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
    let [row, above] = [new Uint32Array(width), new Uint32Array(width)];
    for (let y = 0, at = 0; y < height; y++) {
      readRow(y, 0, width, row, 0);
      data[at++] = PNG_UP.rowTag;
      for (let x = 0; x < width; x++) {
        for (let n = 0; n < channels.length; n++) {
          data[at++] = (row[x] >> (8 * channels[n])) - (above[x] >> (8 * channels[n]));
        }
      }
      [row, above] = [above, row];
    }
    const DecodeParms = { Predictor: PNG_UP.predictor, Colors: channels.length, Columns: width };
    return this.objects.add({ ...dictionary, BitsPerComponent: 8, DecodeParms }, data);
  }

  #rgbSpace(profile: Uint8Array | undefined): Value {
    if (!profile || !hasSignature(profile, "RGB ", ICC_SPACE_OFFSET)) return "DeviceRGB";
    if (!this.#profiles.has(profile)) {
      this.#profiles.set(profile, this.objects.add({ N: 3, Alternate: "DeviceRGB" }, profile));
    }
    return ["ICCBased", this.#profiles.get(profile)];
  }
}

function paletteBytes({ palette }: IndexedImage): Uint8Array {
  return Uint8Array.from(palette.flatMap(({ r, g, b }) => [r, g, b]));
}
