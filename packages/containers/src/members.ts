// Turns either kind of reader into members that are in memory.
import { type Diagnostic, DiagnosticLog, printable } from "@paleopix/bytes";
import { type FileLister, readFromBytes, type StoredFile, unpackFork } from "./stored.js";
import type { Job, Member } from "./types.js";

/** A listed container's members, all unpacked. */
export function unpackListed(list: FileLister, bytes: Uint8Array, job: Job): Member[] {
  const files: StoredFile[] = [];
  job.log.attempt(() => readFromBytes(bytes, list(bytes.length, job, files)));
  return files.flatMap(({ path, data, resourceFork, diagnostics = [], ...facts }) => {
    const id = path.length > 0 ? path.join("/") : undefined;
    const log = new DiagnosticLog();
    log.addAll(diagnostics);
    const contents = data && log.attempt(() => bytesOf(data, bytes, job, log));
    if (!contents) {
      job.log.addAll(log.diagnostics.map((found) => naming(id, found)));
      return [];
    }
    const fork = resourceFork && { resourceFork: bytesOf(resourceFork, bytes, job, log) };
    return [{ ...facts, ...fork, id, bytes: contents, diagnostics: log.diagnostics }];
  });
}

function bytesOf(
  fork: NonNullable<StoredFile["data"]>,
  container: Uint8Array,
  { budget }: Job,
  log: DiagnosticLog,
): Uint8Array {
  if (fork instanceof Uint8Array) return fork;
  if (fork.packing) budget.spendBytesIfLeft(fork.packing.size, fork.offset);
  return unpackFork(fork, container.subarray(fork.offset, fork.offset + fork.length), budget, log);
}

/** Restates a member's problem as its container's. */
export function naming(id: string | undefined, problem: Diagnostic): Diagnostic {
  return id === undefined ? problem : { ...problem, entry: id, message: `member ${printable(id)}: ${problem.message}` };
}

/** The members that `find` gives, as far as the budget pays for them. */
export function collectMembers(bytes: Uint8Array, job: Job, find: () => Member[]): Member[] {
  const members: Member[] = [];
  job.log.attempt(() => {
    // Members that share bytes multiply the input just as decompression does, so they are charged likewise.
    let unshared = bytes.length;
    for (const member of find()) {
      for (const part of [member.bytes, member.resourceFork]) {
        if (part?.buffer !== bytes.buffer) continue;
        if (part.length > unshared) job.budget.spendBytes(part.length - unshared, member.offset);
        unshared = Math.max(0, unshared - part.length);
      }
      members.push(member);
    }
  });
  return members;
}
