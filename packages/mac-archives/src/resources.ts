export { expandResource } from "./resources/expand.js";
export type { ExpandedResource } from "./resources/expand.js";
