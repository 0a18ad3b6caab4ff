// Turns exceptions into diagnostics, and diagnostics into sentences that name the flag which would help.
import { printable } from "@paleopix/bytes";
import { DecodeError, type Diagnostic } from "@paleopix/convert";

const NOT_WRITABLE = "choose another place with -o";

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

const REMEDIES: Readonly<Record<NonNullable<Diagnostic["remedy"]>, string | undefined>> = {
  fonts: "supply the font with --fonts",
  script: "name the script with --script",
  extract: "paleopix extract saves it as it is",
  // The repair task spells out the whole command, with the input's name.
  convert: undefined,
  scan: "--scan searches it for pictures",
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** A failure of the file system, in plain words. `action` is such as "read the file". */
export function ioError(action: string, error: unknown): DecodeError {
  const reason = SYSTEM_ERRORS[errorCode(error) ?? ""] ?? String(error);
  return new DecodeError("io", 0, printable(`cannot ${action}: ${reason}`));
}

export function writeError(path: string, error: unknown): DecodeError {
  const code = errorCode(error);
  const refusal = (reason: string): DecodeError =>
    new DecodeError("io", 0, printable(`cannot write ${path}: ${reason}; ${NOT_WRITABLE}`));
  if (code === "EROFS") return refusal(SYSTEM_ERRORS[code]);
  if (code === "EACCES" || code === "EPERM") return refusal("permission is denied, so the place is read-only for you");
  return ioError(path === "-" ? "write to standard output" : `write ${path}`, error);
}

/** Any exception as a diagnostic, so that one input's fault never stops the others. */
export function diagnosticOf(error: unknown): Diagnostic {
  if (error instanceof DecodeError) return error.diagnostic;
  if (errorCode(error) === "ERR_WORKER_OUT_OF_MEMORY") {
    const message =
      "it needs more memory than Node allows; raise that with NODE_OPTIONS=--max-old-space-size=MEGABYTES";
    return { severity: "loss", code: "limit-exceeded", offset: 0, message };
  }
  const message = `paleopix failed on this file, which is a bug worth reporting: ${printable(String(error))}`;
  return { severity: "loss", code: "internal", offset: 0, message };
}

/** The libraries name no flag, so the advice is added here from the diagnostic's fields. */
export function withAdvice(diagnostic: Diagnostic): Diagnostic {
  const { limit, remedy, message } = diagnostic;
  const flag = limit?.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  const advice = flag ? `if you trust the file, raise it with --${flag}` : remedy && REMEDIES[remedy];
  return advice ? { ...diagnostic, message: `${message}; ${advice}` } : diagnostic;
}

export function describeDiagnostic({ code, offset, message }: Diagnostic): string {
  const placed = offset > 0 || code === "truncated" || code === "malformed";
  return printable(placed ? `${message} (at byte ${offset})` : message);
}
