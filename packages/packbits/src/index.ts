export { maxPackedLength, pack, packInto } from "./pack.js";
export type { PackOptions } from "./pack.js";
export { rowUnpacker, unpack, unpackedLength, unpackInto } from "./unpack.js";
export type { RowUnpacker, Unpacked, UnpackOptions } from "./unpack.js";
