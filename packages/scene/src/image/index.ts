export { type ColorComponents, colorSpaceToRgb, componentCount, rgbToColorSpace } from "./color-space.js";
export { createDecoder, type Decoded, type DecodedIndices, type DecodeOptions, type Decoder } from "./decoded.js";
export { enlargeImage } from "./enlarge-image.js";
export { atDepth, type DepthOptions, type PlainImage, toImage } from "./given-image.js";
export {
  bitsPerPixel,
  colorAt,
  createRgbaImage,
  cropImage,
  type Image,
  indexAt,
  type IndexedImage,
  isOpaque,
  packColor,
  type Rgb555Image,
  type RgbaImage,
  type RgbImage,
  rowReader,
  type RowReader,
  toRgba,
} from "./image.js";
export { HALF_OPAQUE, hasSoftPixels, isOpaquePaint, opaquePart } from "./opacity.js";
export { ditherImage, flattenColor, flattenImage, reduceImage } from "./reduce-image.js";
export { resampleImage } from "./resample-image.js";
export { colorAlong } from "../target/gradient-bands.js";
export { isRgbProfile } from "./profile.js";
