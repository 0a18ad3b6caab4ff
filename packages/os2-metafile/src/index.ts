export { describe, type MetafileDescription } from "./describe.js";
export { detect } from "./detect.js";
export { fromScene, type FromSceneOptions } from "./from-scene.js";
export { listRecords } from "./list-records.js";
export type { Order } from "./orders.js";
export { parse } from "./parse.js";
export type { ColorElement, DescriptorItem, ImageItem, MetafileDocument, MetafileRecord, Triplet } from "./records.js";
export { serialize } from "./serialize.js";
export { toScene } from "./to-scene.js";
