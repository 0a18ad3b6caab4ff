/** What every record, order and item may have. */
export interface Common {
  /** Where it starts in the file. Absent in records that were built. */
  readonly offset?: number;
  /** Damaged bytes just before it, which could not be read. They are written back as they are. */
  readonly skipped?: Uint8Array;
  /** Bytes after the last known field. */
  readonly extra?: Uint8Array;
}

/** Something whose code is unknown, or whose data is too short for its code. It keeps its bytes. */
export interface Unknown extends Common {
  readonly kind: "unknown";
  readonly code: number;
  readonly data: Uint8Array;
}

/** The union with one member for each key of `Kinds`, which becomes its `kind`. */
export type Tagged<Kinds> =
  { [Kind in keyof Kinds]: { readonly kind: Kind } & Common & Readonly<Kinds[Kind]> }[keyof Kinds] | Unknown;

/** The members of a union that have these kinds. */
export type OfKind<Union extends { kind: unknown }, Kind extends Union["kind"]> = Extract<Union, { kind: Kind }>;

/** Bytes that should be zero. They are absent when they are. */
export interface Reserved {
  reserved?: number;
}

/** The first of `records` that has this kind. */
export function findKind<Union extends { kind: string }, Kind extends Union["kind"]>(
  records: readonly Union[],
  kind: Kind,
): OfKind<Union, Kind> | undefined {
  return records.find((record): record is OfKind<Union, Kind> => record.kind === kind);
}

export function filterKind<Union extends { kind: string }, Kind extends Union["kind"]>(
  records: readonly Union[],
  kind: Kind,
): OfKind<Union, Kind>[] {
  return records.filter((record): record is OfKind<Union, Kind> => record.kind === kind);
}
