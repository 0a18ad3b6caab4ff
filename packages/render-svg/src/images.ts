import { encodePng } from "@paleopix/png";
import type { Image } from "@paleopix/scene";
import { isAxisAligned, type Matrix } from "@paleopix/scene/geometry";
import { enlargeImage, reduceImage } from "@paleopix/scene/image";
import { embeddableJpeg } from "@paleopix/scene/target";
import type { Definitions } from "./definitions.js";
import type { Attributes } from "./xml.js";

// Viewers that know no `pixelated` keep the older value.
const SHARP: Attributes = { "image-rendering": "optimizeSpeed", style: "image-rendering:pixelated" };
// Some viewers blur whatever they enlarge, so small images are stored enlarged, within these many pixels.
const MAX_ENLARGED_PIXELS = 2 ** 20;
const MAX_ENLARGED_PIXELS_IN_ALL = 2 ** 25;
const ROUNDING = 1e-3;

/** Embeds images, encoding each only once. */
export class Images {
  readonly #shared = new Map<Image, string>();
  #enlargedPixels = 0;

  constructor(
    private readonly definitions: Definitions,
    private readonly iccProfile?: Uint8Array,
  ) {}

  /** An `<image>` one unit to the pixel. `toPixels` takes it to the output. */
  element(image: Image, toPixels: Matrix, smooth: boolean, attributes: Attributes = {}): string {
    const box = { width: image.width, height: image.height, preserveAspectRatio: "none", ...attributes };
    const jpeg = embeddableJpeg(image);
    if (jpeg) return this.definitions.image(box, "jpeg", jpeg.bytes);
    const pixels = smooth ? reduceImage(image) : this.#enlarge(reduceImage(image), toPixels);
    return this.definitions.image(box, "png", encodePng(pixels, { iccProfile: this.iccProfile }));
  }

  /** The reference to one definition that serves every use of the image. */
  share(image: Image, toPixels: Matrix, smooth: boolean): string {
    const reference =
      this.#shared.get(image) ?? this.definitions.define("g", {}, this.element(image, toPixels, smooth));
    this.#shared.set(image, reference);
    return reference;
  }

  #enlarge(image: Image, [a, b, c, d]: Matrix): Image {
    const room = Math.min(MAX_ENLARGED_PIXELS, MAX_ENLARGED_PIXELS_IN_ALL - this.#enlargedPixels);
    const most = Math.floor(Math.sqrt(room / (image.width * image.height)));
    const times = (scale: number): number => Math.max(1, Math.min(most, Math.floor(scale + ROUNDING) || 1));
    const enlarged = enlargeImage(image, times(Math.hypot(a, b)), times(Math.hypot(c, d)));
    if (enlarged !== image) this.#enlargedPixels += enlarged.width * enlarged.height;
    return enlarged;
  }
}

/** Asks for sharp pixels, unless the image is smooth or is shown reduced, when averaging looks better. */
export function samplingAttributes(toPixels: Matrix, screenScale: number, smooth: boolean): Attributes {
  const [a, b, c, d] = toPixels;
  const least = Math.min(Math.hypot(a, b), Math.hypot(c, d)) * Math.min(1, screenScale);
  return !smooth && least >= (isAxisAligned(toPixels) ? 1 - ROUNDING : 2) ? SHARP : {};
}
