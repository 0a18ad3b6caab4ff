export { needsRasteriser } from "./plan.js";
export { renderBands, renderPixels } from "./render.js";
export type { BandedRendering, PixelOptions, Rendering } from "./render.js";
export { snapRegion } from "./regions.js";
export { smallText } from "./small-text.js";
export { snapText } from "./text-space.js";
export { snapTile } from "./tile.js";
