import type { Limits } from "./limit-values.js";

/** `loss`: something is or may be missing or wrong. `remark`: worth knowing, but the result is whole. */
export type Severity = "loss" | "remark";

/** The kind of a problem, for programs to branch on. */
export type DiagnosticCode =
  /** The data ends too soon. */
  | "truncated"
  /** The data breaks the format's rules. */
  | "malformed"
  /** The data is valid, but uses something we cannot read, draw or write. */
  | "unsupported"
  /** The input is in no format we know, or holds no picture. */
  | "unrecognised"
  | "limit-exceeded"
  /** A known writer's mistake, or an oddity, that was understood. */
  | "quirk"
  | "font-substituted"
  /** The target cannot hold something as it is, and got the nearest thing. */
  | "approximated"
  /** A file could not be read or written. */
  | "io"
  /** A fault in paleopix itself. */
  | "internal";

/** What a user can do about a problem. A message gives no such advice, since each app offers it in its own way. */
export type Remedy =
  /** Name the script of the Mac that made the picture. */
  | "script"
  /** Supply the font that the picture names. */
  | "fonts"
  /** Save the embedded file as it is, and open it with another program. */
  | "extract"
  /** Search the file for pictures, whatever its size. */
  | "scan"
  /** Convert the pictures of a document that cannot be repaired. */
  | "convert";

/** What a diagnostic may say beyond its kind, so that no program has to read its message. */
export interface DiagnosticFacts {
  /** The limit that was passed, if raising one would help. */
  readonly limit?: keyof Limits;
  /** The id of the one picture that it concerns. */
  readonly picture?: string;
  /** The path of the container's entry that it concerns, when that gave no picture to blame. */
  readonly entry?: string;
  /** The format of a file that gave no picture, where it is known. */
  readonly format?: string;
  readonly remedy?: Remedy;
}

/** Something worth saying about an input. Plain data, so it survives a worker boundary and JSON. */
export interface Diagnostic extends DiagnosticFacts {
  readonly severity: Severity;
  readonly code: DiagnosticCode;
  /** Bytes from the start of the input, as a hex editor shows them. */
  readonly offset: number;
  readonly message: string;
}

/** Thrown when an input yields nothing at all. Any other exception from a decoder is our bug. */
export class DecodeError extends Error {
  override readonly name = "DecodeError";
  readonly diagnostic: Diagnostic;

  constructor(code: DiagnosticCode, offset: number, message: string, facts: DiagnosticFacts = {}) {
    super(`${message} (at byte ${offset})`);
    this.diagnostic = { ...facts, severity: "loss", code, offset, message };
  }

  /** An error that keeps every field of a diagnostic. */
  static from(diagnostic: Diagnostic): DecodeError {
    return new DecodeError(diagnostic.code, diagnostic.offset, diagnostic.message, diagnostic);
  }
}

/** Whether a result with these diagnostics is only partial. */
export function hasLoss(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === "loss");
}

const MAX_PER_KIND = 50;

/** Collects diagnostics. A repeated message is kept once, and a flood of one kind is cut short. */
export class DiagnosticLog {
  readonly #entries: Diagnostic[] = [];
  readonly #messagesByKind = new Map<string, Set<string>>();

  get diagnostics(): readonly Diagnostic[] {
    return this.#entries;
  }

  loss(code: DiagnosticCode, offset: number, message: string, facts?: DiagnosticFacts): void {
    this.add({ severity: "loss", code, offset, message, ...facts });
  }

  remark(code: DiagnosticCode, offset: number, message: string, facts?: DiagnosticFacts): void {
    this.add({ severity: "remark", code, offset, message, ...facts });
  }

  add(diagnostic: Diagnostic): void {
    const kind = `${diagnostic.severity} ${diagnostic.code}`;
    const messages = this.#messagesByKind.get(kind) ?? new Set<string>();
    if (messages.size > MAX_PER_KIND || messages.has(diagnostic.message)) return;
    this.#messagesByKind.set(kind, messages.add(diagnostic.message));
    const message = messages.size > MAX_PER_KIND ? "further problems of this kind are not listed" : diagnostic.message;
    this.#entries.push({ ...diagnostic, message });
  }

  /** Adds the diagnostics of an embedded file that starts at `origin` in this one. */
  addAll(diagnostics: Iterable<Diagnostic>, origin = 0): void {
    for (const diagnostic of diagnostics) this.add({ ...diagnostic, offset: diagnostic.offset + origin });
  }

  /** Runs `step`. If it throws a `DecodeError`, logs that and returns `undefined`, so earlier results are kept. */
  attempt<T>(step: () => T): T | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      this.add(error.diagnostic);
      return undefined;
    }
  }
}
