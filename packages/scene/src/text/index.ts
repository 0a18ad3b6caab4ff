export { glyphsToRegion, layoutText, measureText, type PlacedCharacter, resolveFont, textToPath } from "./layout.js";
export { textNodesOf } from "./text-nodes.js";
export type { ShapedText, ShapingOptions, Typeface } from "./typeface.js";
