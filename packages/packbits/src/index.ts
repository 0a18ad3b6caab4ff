export { maxPackedLength, pack, packInto } from "./pack.js";
export type { PackOptions } from "./pack.js";
export { unpack, unpackedLength, unpackInto } from "./unpack.js";
export type { Unpacked, UnpackOptions } from "./unpack.js";
