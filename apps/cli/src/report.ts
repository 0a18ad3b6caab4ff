import { printable } from "@paleopix/bytes";
import { DecodeError, type Diagnostic, type Status } from "@paleopix/convert";
import type { Input } from "./files/inputs.js";
import { errorCode } from "./terminal.js";

/** What became of one input: a line of `--json`. */
export interface Report {
  readonly input: string;
  readonly format: string | null;
  readonly status: Status | "skipped";
  readonly outputs: readonly { readonly path: string; readonly width?: number; readonly height?: number }[];
  readonly diagnostics: readonly Diagnostic[];
}

const SYSTEM_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of the path is not a folder",
  EEXIST: "a file stands where a folder is needed",
  ELOOP: "symbolic links form a loop",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file is larger than the system allows",
  EROFS: "the disk is read-only",
  EIO: "the disk reported an error",
  ENAMETOOLONG: "the name is too long",
};

/** A failure of the file system, in plain words. `action` is such as "read the file". */
export function ioError(action: string, error: unknown): DecodeError {
  const reason = SYSTEM_ERRORS[errorCode(error) ?? ""] ?? String(error);
  return new DecodeError("io", 0, printable(`cannot ${action}: ${reason}`));
}

/** Any exception as a diagnostic, so that one input's fault never stops the others. */
export function diagnosticOf(error: unknown): Diagnostic {
  if (error instanceof DecodeError) return error.diagnostic;
  const message = `paleopix failed on this file, which is a bug worth reporting: ${printable(String(error))}`;
  return { severity: "loss", code: "internal", offset: 0, message };
}

export function skippedReport(input: Input, message: string, format: string | null = null): Report {
  const diagnostics = [{ severity: "remark", code: "io", offset: 0, message } as const];
  return { input: input.path, format, status: "skipped", outputs: [], diagnostics };
}

/** An input that gave nothing. Holding no picture is no failure for a file that was merely met in a folder. */
export function failureReport(input: Input, error: unknown): Report {
  const diagnostic = diagnosticOf(error);
  const skipped = !input.named && diagnostic.code === "unrecognised";
  const diagnostics = [skipped ? { ...diagnostic, severity: "remark" as const } : diagnostic];
  return { input: input.path, format: null, status: skipped ? "skipped" : "failed", outputs: [], diagnostics };
}

export function describeDiagnostic({ code, offset, message }: Diagnostic): string {
  const placed = offset > 0 || code === "truncated" || code === "malformed";
  return printable(placed ? `${message} (at byte ${offset})` : message);
}

export function isFailure(status: Report["status"], strict = false): boolean {
  return status === "failed" || (strict && status === "partial");
}
