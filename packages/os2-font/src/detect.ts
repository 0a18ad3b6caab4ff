import { hasSignature } from "@paleopix/bytes";
import { RECORD_HEAD_BYTES, SIGNATURE_TEXT } from "./layout.js";
import { findModuleHeader } from "./module/index.js";

export function isFontFile(bytes: Uint8Array): boolean {
  return hasSignature(bytes, "\xfe\xff\xff\xff") && hasSignature(bytes, SIGNATURE_TEXT, RECORD_HEAD_BYTES);
}

/** Whether the bytes are an FNT file, or an NE or LX module, which may hold fonts. */
export function detect(bytes: Uint8Array): boolean {
  return isFontFile(bytes) || isModule(bytes);
}

/** Whether the bytes are an NE or LX module, such as a .FON or .DLL file. */
export function isModule(bytes: Uint8Array): boolean {
  return findModuleHeader(bytes) !== undefined;
}
