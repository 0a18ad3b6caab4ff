import type { Budget, Diagnostic, DiagnosticLog } from "@paleopix/bytes";

/** The length of the PICT whose size word is at `start`, if its opcodes lead to the end opcode. */
export type Measure = (bytes: Uint8Array, start: number) => number | undefined;

/** What the searches of one file share. */
export interface Job {
  readonly budget: Budget;
  readonly log: DiagnosticLog;
  /** Without it, pictures that are stored bare cannot be found. */
  readonly measure?: Measure;
}

/** A picture, or an embedded document. */
export interface FoundPicture {
  /** A number counted from 1, or "thumbnail". */
  readonly id: string;
  /** Where it, or what it was unpacked from, starts in the file. */
  readonly offset: number;
  readonly bytes: Uint8Array;
  readonly isPict?: boolean;
  /** Whether it is a thumbnail or an embedded object's cache, which no page shows. */
  readonly isPreview?: boolean;
  /** Damage to the way that this one picture is stored. */
  readonly diagnostics?: readonly Diagnostic[];
}

export type Unnumbered = Omit<FoundPicture, "id">;
