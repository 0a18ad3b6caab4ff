export { decodeImage } from "./decode.js";
export type { DecodeOptions, DecodeResult } from "./decode.js";
export { readDescription } from "./description.js";
export type { ImageDescription } from "./description.js";
export { extractImage } from "./extract.js";
export { loadFileDecoder } from "./files/index.js";
export type { DecodedFile, FileDecoder } from "./files/index.js";
