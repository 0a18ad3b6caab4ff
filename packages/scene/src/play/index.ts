export { withinWork } from "./within-work.js";
export { PlayContext } from "./context.js";
export { NodeSink } from "./node-sink.js";
export { clipWork, geometryWork, workOf } from "./node-work.js";
export { WORK } from "./work.js";
