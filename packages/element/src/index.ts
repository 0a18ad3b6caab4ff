export { definePaleoPicture } from "./element.js";
export type { PaleoPictureElement } from "./element.js";
