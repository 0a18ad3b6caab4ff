import { hasSignature } from "./strings.js";

/** Common formats that are not ours, but often carry our file names. */
export type ForeignFormat =
  "PNG" | "JPEG" | "GIF" | "TIFF" | "WebP" | "Photoshop" | "PDF" | "PostScript" | "Softimage PIC" | "Radiance HDR";

const SIGNATURES: readonly (readonly [format: ForeignFormat, signature: string, offset?: number])[] = [
  ["PNG", "\x89PNG\r\n\x1a\n"],
  ["JPEG", "\xff\xd8\xff"],
  ["GIF", "GIF87a"],
  ["GIF", "GIF89a"],
  ["TIFF", "II*\0"],
  ["TIFF", "MM\0*"],
  ["WebP", "WEBPVP8", 8],
  ["Photoshop", "8BPS\0"],
  ["PDF", "%PDF-"],
  ["PostScript", "%!PS"],
  ["Softimage PIC", "\x53\x80\xf6\x34"],
  ["Radiance HDR", "#?RADIANCE"],
];

/** Names a file by its signature, so that it is not mistaken for a format with a weak one. */
export function identifyForeign(bytes: Uint8Array): ForeignFormat | undefined {
  return SIGNATURES.find(([, signature, offset]) => hasSignature(bytes, signature, offset))?.[0];
}
