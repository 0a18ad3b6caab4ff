// What a JPEG's application segments say about its pixels.
import { type ByteReader, concatBytes, hasSignature } from "@paleopix/bytes";
import { rgbProfile } from "../common.js";
import type { DecodedFile } from "../index.js";
import { CENTIMETRES_PER_INCH, readExif } from "../tiff/directory.js";
import type { ColorModel } from "./color.js";
import type { Frame } from "./frame.js";

const JFIF = { marker: 0xe0, signature: "JFIF\0", length: 12 };
const EXIF = { marker: 0xe1, signature: "Exif\0", length: 6 };
const ICC = { marker: 0xe2, signature: "ICC_PROFILE\0", length: 14 };
const ADOBE = { marker: 0xee, signature: "Adobe", length: 12 };
const NO_TRANSFORM = 0;

export class Notes {
  #hasJfif = false;
  #density: DecodedFile["resolution"];
  #exif: ReturnType<typeof readExif> | undefined;
  #adobeTransform: number | undefined;
  readonly #profileParts: Uint8Array[] = [];

  read(marker: number, segment: ByteReader): void {
    const data = segment.peek();
    const is = (kind: typeof JFIF): boolean =>
      marker === kind.marker && data.length >= kind.length && hasSignature(data, kind.signature);
    if (is(EXIF)) this.#exif ??= readExif(data.subarray(EXIF.length));
    if (is(ICC)) this.#profileParts[data[ICC.signature.length]] = data.subarray(ICC.length);
    if (is(ADOBE)) this.#adobeTransform = data[ADOBE.length - 1];
    if (!is(JFIF)) return;
    this.#hasJfif = true;
    const toInches = [0, 1, CENTIMETRES_PER_INCH][segment.skip(7).u8()];
    const x = segment.u16() * toInches;
    const y = segment.u16() * toInches;
    if (x > 0 && y > 0) this.#density ??= { x, y };
  }

  get facts(): Pick<DecodedFile, "resolution" | "orientation" | "iccProfile"> {
    return {
      resolution: this.#density ?? this.#exif?.resolution,
      orientation: this.#exif?.orientation,
      iccProfile: rgbProfile(concatBytes(this.#profileParts.filter(Boolean))),
    };
  }

  /** The standard does not say what the components are. This is the order of evidence that libjpeg follows. */
  colorModel({ components, process }: Frame): ColorModel {
    const transform = this.#adobeTransform;
    if (components.length === 1) return "gray";
    if (components.length === 4) return transform ? "ycck" : "cmyk";
    if (this.#hasJfif) return "ycc";
    if (transform !== undefined) return transform === NO_TRANSFORM ? "rgb" : "ycc";
    const isNamedRgb = String.fromCharCode(...components.map(({ id }) => id)) === "RGB";
    return isNamedRgb || process === "lossless" ? "rgb" : "ycc";
  }

  /** Whether PDF viewers, which heed only Adobe's segment, would take the components for the same. */
  isPlain(model: ColorModel): boolean {
    return model === "gray" || model === (this.#adobeTransform === NO_TRANSFORM ? "rgb" : "ycc");
  }
}
