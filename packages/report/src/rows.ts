import { type Diagnostic, printable } from "@paleopix/bytes";

/** One picture; or, with no `id`, an input that failed or has problems of its own. All text may be untrusted. */
export interface ReportRow {
  /** The input's path or name. */
  readonly source: string;
  readonly id?: string;
  readonly name?: string;
  readonly format?: string;
  readonly status: "ok" | "partial" | "failed";
  readonly diagnostics: readonly Pick<Diagnostic, "severity" | "offset" | "message">[];
  /** The path of the file that was written. */
  readonly output?: string;
  /** That file's path from the report's own folder, with forward slashes. The thumbnail links to it. */
  readonly link?: string;
  readonly width?: number;
  readonly height?: number;
  /** A small PNG file. */
  readonly thumbnail?: Uint8Array;
  /** Of the input, in bytes. */
  readonly size?: number;
  /** In ISO 8601. */
  readonly date?: string;
  /** The Mac's four-letter codes. */
  readonly type?: string;
  readonly creator?: string;
  readonly sourceSha256?: string;
  readonly outputSha256?: string;
}

/** Files of one kind that gave no picture and were not expected to. */
export interface PassedOver {
  readonly kind: string;
  readonly count: number;
  /** The paths of a few of them. */
  readonly examples?: readonly string[];
}

/** What became of a collection. */
export interface Report {
  /** Default: "paleopix report". */
  readonly title?: string;
  readonly rows: readonly ReportRow[];
  readonly passedOver?: readonly PassedOver[];
}

/** A sentence for each of a row's diagnostics of one severity. */
export function reasonsOf({ diagnostics }: ReportRow, severity: Diagnostic["severity"]): string[] {
  return diagnostics
    .filter((diagnostic) => diagnostic.severity === severity)
    .map(({ message, offset }) => printable(`${message} (at byte ${offset})`));
}
