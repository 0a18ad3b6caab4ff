export * from "./bytes.js";
export * from "./corpus.js";
export * from "./damage.js";
export * from "./members.js";
export * from "./peers.js";
