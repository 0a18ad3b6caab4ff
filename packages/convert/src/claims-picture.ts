import type { Diagnostic } from "@paleopix/bytes";

/** Not `.pic`, `.ico`, `.fnt` or `.ptr`, which as often name formats that are not ours. */
const PICTURE_NAME = /.\.(pict[12]?|pct|pcz|bpic|bpicture|met|gx)$/i;
const PICTURE_TYPES = ["PICT", "qdgx"];

/** What a file says about itself, apart from its content. */
export interface FileLabel {
  /** Its name or path. */
  readonly name?: string;
  /** Its Mac type. */
  readonly type?: string;
}

/**
 * Whether a file that gave no picture, for the reason `problem`, may be passed over. It has failed instead if it could
 * not be read, or if its name or type says that it is a picture and its content is nothing else that we know.
 */
export function isPassedOver(problem: Diagnostic, { name = "", type = "" }: FileLabel): boolean {
  if (problem.code !== "unrecognised") return false;
  if (problem.format !== undefined) return true;
  // An AppleDouble file is named after its twin.
  const isTwin = /(^|[\\/])\._[^\\/]*$/.test(name);
  return isTwin || !(PICTURE_NAME.test(name) || PICTURE_TYPES.includes(type));
}
