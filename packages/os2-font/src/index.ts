export { toBdf } from "./bdf.js";
export { describe } from "./describe.js";
export type { FontDescription } from "./describe.js";
export { detect, isModule } from "./detect.js";
export { listRecords } from "./list-records.js";
export { readModule } from "./module/index.js";
export type { Os2Module, Os2Resource } from "./module/index.js";
export { parse } from "./parse.js";
export type { FontGlyph, Typeface } from "./play/typeface.js";
export { readFonts, readTypeface } from "./read-fonts.js";
export type { ScalableFont, UsableFonts } from "./read-fonts.js";
export type {
  CharacterRecord,
  DefinitionHeader,
  FontChoice,
  FontDocument,
  FontMetrics,
  FontRecord,
  FontRecordBody,
  FontResource,
  KerningPair,
  Measure,
} from "./records.js";
export { serialize } from "./serialize.js";
export { toScene } from "./to-scene.js";
