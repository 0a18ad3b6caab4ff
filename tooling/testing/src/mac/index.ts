// Builds Mac archives and disks for tests, the fuzzer and the benchmark. Nothing here needs a running test.
export * from "./archives.js";
export * from "./images.js";
export * from "./methods.js";
export * from "./resources.js";
export * from "./sample.js";
export * from "./volumes.js";
