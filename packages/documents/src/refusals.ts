// The reasons for leaving a whole document alone. Its pictures can still be converted on their own.
import { DecodeError, type Diagnostic } from "@paleopix/bytes";

const CONVERT = { remedy: "convert" } as const;

/** `what` completes "this is". */
export const tooOld = (what: string): DecodeError =>
  new DecodeError("unsupported", 0, `this is ${what}, which cannot hold a PNG`, CONVERT);

export const encrypted = (): DecodeError =>
  new DecodeError("unsupported", 0, "the document is encrypted; save it without a password first", CONVERT);

/** A corrupt copy is worse than none. */
export const notUnderstood = (offset: number, reason: string): DecodeError =>
  new DecodeError("malformed", offset, `${reason}, so the document cannot be rewritten safely`, CONVERT);

export const notADocument = (): DecodeError =>
  new DecodeError("unrecognised", 0, "this is not a Word, PowerPoint, Excel, RTF or OpenDocument file");

/** For a problem that a search for pictures would survive, but a rewrite cannot. */
export const refusalFor = (problem: Diagnostic): DecodeError =>
  problem.limit ? DecodeError.from(problem) : DecodeError.from({ ...problem, ...CONVERT });
