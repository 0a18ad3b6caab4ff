import { fromLatin1, identifyForeign } from "@paleopix/bytes";

const SIGNED_FORMATS = ["PNG", "JPEG", "GIF", "TIFF"] as const;
const NETPBM_START = /^P[1-6]\s+[#\d]/;
const NETPBM_START_BYTES = 16;

/** The formats that are read only to be written in a legacy one. Windows BMP has the reader of OS/2 bitmaps. */
export type ModernFormat = (typeof SIGNED_FORMATS)[number] | "PPM";

export function modernFormatOf(bytes: Uint8Array): ModernFormat | undefined {
  if (NETPBM_START.test(fromLatin1(bytes.subarray(0, NETPBM_START_BYTES)))) return "PPM";
  const foreign = identifyForeign(bytes);
  return SIGNED_FORMATS.find((format) => format === foreign);
}
