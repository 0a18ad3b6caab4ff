import { asBytes, Budget, type BytesLike, DecodeError, DiagnosticLog } from "@paleopix/bytes";
import { findPictures, numbered } from "@paleopix/documents/find";
import { READERS } from "./formats.js";
import { identify } from "./identify.js";
import { pairTwins } from "./mac/twins.js";
import { collectMembers, naming, unpackListed } from "./members.js";
import type { Container, Job, Member, UnpackOptions } from "./types.js";

/**
 * Opens one level of a container. Damage is reported beside the members that survive it.
 * Throws `DecodeError` only if the bytes are no container.
 */
export function unpack(input: BytesLike, options: UnpackOptions = {}): Container {
  const bytes = asBytes(input);
  const format = identify(bytes);
  if (!format) throw new DecodeError("unrecognised", 0, "this is no container that paleopix knows");
  const reader = READERS[format];
  return run(bytes, options, (job) =>
    "list" in reader ? joinTwins(unpackListed(reader.list, bytes, job)) : reader.unpack(bytes, job),
  );
}

/** Searches any bytes for PICTs, in linear time. A bare one counts only if its opcodes walk to the end. */
export function scan(input: BytesLike, options: UnpackOptions & Required<Pick<UnpackOptions, "measure">>): Container {
  const bytes = asBytes(input);
  return run(bytes, options, (job) => search(bytes, job));
}

export const search = (bytes: Uint8Array, job: Job): Member[] => numbered(findPictures(bytes, job, "loss"));

function run(bytes: Uint8Array, options: UnpackOptions, find: (job: Job) => Member[]): Container {
  const log = new DiagnosticLog();
  const job = { ...options, budget: Budget.from(options), log };
  const members = collectMembers(bytes, job, () => find(job));
  for (const { id, diagnostics = [], resourceForkDiagnostics = [] } of members) {
    log.addAll([...diagnostics, ...resourceForkDiagnostics].map((found) => naming(id, found)));
  }
  return { members, diagnostics: log.diagnostics };
}

function joinTwins(members: readonly Member[]): Member[] {
  const byPath = new Map(members.map((member) => [member.id ?? "", member]));
  const isFork = (path: string): boolean =>
    ["appledouble", "resource-fork"].includes(identify(byPath.get(path)!.bytes) ?? "");
  const twins = new Map(pairTwins([...byPath.keys()], isFork).map(({ path, resourceFork }) => [path, resourceFork]));
  return members
    .filter(({ id = "" }) => twins.has(id))
    .map((member) => {
      const path = twins.get(member.id ?? "");
      const twin = path === undefined ? undefined : byPath.get(path);
      return twin ? { ...member, resourceFork: twin.bytes, resourceForkDiagnostics: twin.diagnostics } : member;
    });
}
