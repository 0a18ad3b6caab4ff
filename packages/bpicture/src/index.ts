export { describe } from "./describe.js";
export type { BPictureDescription } from "./describe.js";
export { detect } from "./detect.js";
export { fromScene } from "./from-scene.js";
export type { FromSceneOptions } from "./from-scene.js";
export { listRecords } from "./list-records.js";
export { parse, parseArchive } from "./parse.js";
export type { ParseOptions } from "./parse.js";
export type {
  ArcFields,
  BGradient,
  BGradientGeometry,
  BlockRecord,
  BoxFields,
  BPicture,
  BPictureArchive,
  BPictureDocument,
  BPictureRecord,
  BRect,
  BShape,
  CommandFields,
  CommandRecord,
  FigureFields,
  FigureRecord,
  LineFields,
  PointsFields,
  RecordBase,
  RecordsOf,
  RoundBoxFields,
  UnknownRecord,
} from "./records.js";
export { serialize } from "./serialize.js";
export { toScene } from "./to-scene.js";
export type { BPicturePlayOptions } from "./to-scene.js";
