import { type DiagnosticLog, type FileFacts, fromLatin1 } from "@paleopix/bytes";
import type { StoredFork } from "../stored.js";

/** As much of a fork as a file of `fileSize` bytes holds. */
export function locateFork(
  kind: "data" | "resource",
  offset: number,
  stated: number,
  fileSize: number,
  log: DiagnosticLog,
): StoredFork {
  const length = Math.max(0, Math.min(stated, fileSize - offset));
  if (length < stated) {
    log.loss("truncated", fileSize, `the file is cut off: its ${kind} fork has ${length} of ${stated} bytes`);
  }
  return { offset, length };
}

/** A file's type and creator, which start its Finder information. Zeros mean that it has none. */
export function finderFacts(info: Uint8Array): FileFacts & { readonly isPict: boolean } {
  const codeAt = (at: number): string | undefined => {
    const code = info.subarray(at, at + 4);
    return code.length === 4 && code.some((byte) => byte !== 0) ? fromLatin1(code) : undefined;
  };
  const type = codeAt(0);
  return { type, creator: codeAt(4), isPict: type === "PICT" };
}
