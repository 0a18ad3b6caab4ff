export { encodePng, streamPng } from "./encode.js";
export type { PngSource } from "./encode.js";
export type { PngOptions } from "./header.js";
