import { asBytes, Budget, type BytesLike, DiagnosticLog, type LimitOptions } from "@paleopix/bytes";
import { identify } from "../identify.js";
import { unpackListed } from "../members.js";
import type { ContainerFormat, Job, Member } from "../types.js";
import { listAppleSingle } from "./apple-single.js";
import { unpackBinHex } from "./binhex.js";
import { listMacBinary } from "./macbinary.js";

const WRAPPERS: Partial<Record<ContainerFormat, (bytes: Uint8Array, job: Job) => Member[]>> = {
  macbinary: (bytes, job) => unpackListed(listMacBinary, bytes, job),
  applesingle: (bytes, job) => unpackListed(listAppleSingle, bytes, job),
  appledouble: (bytes, job) => unpackListed(listAppleSingle, bytes, job),
  binhex: unpackBinHex,
};
const MAX_WRAPPINGS = 4;

/**
 * The raw resource forks in a fork, a `.dfont`, or a MacBinary, AppleSingle, AppleDouble or BinHex file.
 * Anything else gives none. It never throws; `unpack` tells of damage.
 */
export function findResourceForks(input: BytesLike, options: LimitOptions = {}): Uint8Array[] {
  const bytes = asBytes(input);
  return forksIn(bytes, { budget: Budget.from(options), log: new DiagnosticLog() }, MAX_WRAPPINGS);
}

function forksIn(bytes: Uint8Array, job: Job, wrappingsLeft: number): Uint8Array[] {
  const format = identify(bytes);
  if (format === "resource-fork") return [bytes];
  const unwrap = format && wrappingsLeft > 0 ? WRAPPERS[format] : undefined;
  const files = job.log.attempt(() => unwrap?.(bytes, job)) ?? [];
  return files.flatMap(({ bytes: data, resourceFork }) => [
    ...(resourceFork?.length ? [resourceFork] : []),
    ...forksIn(data, job, wrappingsLeft - 1),
  ]);
}
