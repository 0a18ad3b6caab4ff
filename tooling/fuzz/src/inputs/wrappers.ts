import { gzipSync } from "node:zlib";
import * as build from "../../../../packages/containers/test/builders.js";
import { os2Containers } from "../../../../packages/containers/test/os2-builders.js";

type Wrapper = (content: Uint8Array) => Uint8Array;

const fork: Wrapper = (data) => build.resourceFork({ id: 128, name: "One", data }, { id: -1, data: build.picture() });

/** Containers that hold any file. */
export const FILE_WRAPPERS: readonly Wrapper[] = [
  (data) => new Uint8Array(gzipSync(data)),
  (data) => build.zip({ "a/one": data, two: build.picture() }),
  (data) => build.zip({ one: data }, { stored: true, zip64: true }),
  (data) => build.zip({ one: data, "__MACOSX/._one": build.appleSingle({ fork: fork(data) }) }, { descriptors: true }),
  (data) => build.macBinary({ data, fork: fork(build.picture()) }),
  (data) => build.tar({ "a/one": data, "a/._one": build.appleSingle({ fork: fork(data) }) }),
  (data) => build.macBinary({ data }, 1),
  (data) => build.appleSingle({ data }),
  (data) => new TextEncoder().encode(build.binHex({ data, fork: fork(build.picture()) })),
];

/** Containers that hold a PICT with no file header. */
export const PICT_WRAPPERS: readonly Wrapper[] = [
  fork,
  (bare) => build.appleSingle({ fork: fork(bare) }),
  (bare) => build.rtf([bare]),
  (bare) => build.rtf([bare, bare], true),
  (bare) => build.compoundFile({ Pictures: build.blip(bare), "PowerPoint Document": bare.subarray(0, 8) }),
  (bare) =>
    build.compoundFile({ WordDocument: bare.subarray(0, 8), Data: build.blip(bare, { packed: false, ids: 2 }) }),
  (bare) => build.compoundFile({ Book: build.imageSheet(bare) }),
  build.imageSheet,
  build.earlyWord,
  build.earlyPowerPoint,
  build.plistClipping,
];

/** One small container of every kind. */
export const builtContainers = (): Uint8Array[] => [
  ...[...FILE_WRAPPERS, ...PICT_WRAPPERS].map((wrap) => wrap(build.picture())),
  ...os2Containers(),
];
