export type { CanvasContext, CanvasFactory, CanvasLike, PathClass } from "./canvas.js";
export { drawScene } from "./draw-scene.js";
export type { DrawOptions } from "./draw-scene.js";
export { createRasteriser } from "./rasteriser.js";
export type { RasteriserOptions } from "./rasteriser.js";
