export { identify } from "./identify.js";
export { listContainer } from "./list.js";
export type { ContainerEntry, ContainerListing } from "./list.js";
export { findResourceForks } from "./mac/find-forks.js";
export { readResourceFork } from "./mac/resource-fork.js";
export type { Resource, ResourceFork } from "./mac/resource-fork.js";
export { isForkFolder, pairTwins } from "./mac/twins.js";
export type { Twins } from "./mac/twins.js";
export { writeMacBinary, writeResourceFork } from "./mac/write.js";
export type { MacFile, NewResource } from "./mac/write.js";
export type {
  ArchivedPicture,
  Container,
  ContainerFormat,
  Measure,
  Member,
  MemberFacts,
  SpoolPage,
  UnpackOptions,
} from "./types.js";
export { scan, unpack } from "./unpack.js";
