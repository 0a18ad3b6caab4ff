import { ByteReader, DecodeError } from "@paleopix/bytes";
import type { Collection } from "../records.js";
import { collection, findItem } from "./collection.js";
import { NAME_BYTES, pascalText } from "./format.js";

/** A print job. Its names are untrusted text from the file. */
export interface GxJob {
  readonly driver: string;
  readonly printer: string;
  readonly pageCount: number;
  readonly application: string;
  readonly document: string;
  readonly user: string;
  /** Every setting of the job. */
  readonly collection: Collection;
}

/** The printer's kind and the driver's creator code. */
const CODES_BYTES = 8;
/** Priority, time, timeout, first page and alert. */
const SCHEDULE_BYTES = 18;

/** Reads the `job ` resource of a print file. Throws `DecodeError` if it is damaged. */
export function parseJob(resource: Uint8Array): GxJob {
  const name = (reader: ByteReader): string => pascalText(reader.bytes(NAME_BYTES));
  const reader = new ByteReader(resource).skip(CODES_BYTES);
  const head = { driver: name(reader), printer: name(reader), collection: collection.read(reader) };
  const item = findItem(head.collection, "job ");
  if (!item) throw new DecodeError("malformed", 0, "the print job does not describe its document");
  const job = new ByteReader(item);
  const pageCount = job.u32();
  job.skip(SCHEDULE_BYTES);
  return { ...head, pageCount, application: name(job), document: name(job), user: name(job) };
}
