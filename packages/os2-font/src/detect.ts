import { asBytes, type BytesLike } from "@paleopix/bytes";
import { isFontFile } from "./layout.js";
import { findModuleHeader } from "./module/index.js";

/** Whether the bytes are an FNT file, or an NE or LX module, which may hold fonts. */
export function detect(input: BytesLike): boolean {
  const bytes = asBytes(input);
  return isFontFile(bytes) || isModule(bytes);
}

/** Whether the bytes are an NE or LX module, such as a .FON or .DLL file. */
export function isModule(bytes: Uint8Array): boolean {
  return findModuleHeader(bytes) !== undefined;
}
