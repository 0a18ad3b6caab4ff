/** One line of a dump: a record of any format, ready to show. */
export interface ListedRecord {
  readonly offset: number;
  /** The record's size in the file, in bytes. */
  readonly length: number;
  /** The name the format's specification gives it. */
  readonly name: string;
  /** How many records enclose this one. */
  readonly depth: number;
  /** Plain data. Bulk data stays a `Uint8Array`, which viewers shorten. */
  readonly fields: Readonly<Record<string, unknown>>;
}
