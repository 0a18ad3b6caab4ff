import { hasSignature } from "@paleopix/bytes";

const SPACE_OFFSET = 16;

/** Whether an ICC profile describes RGB, and so can go with a scene's pixels. */
export function isRgbProfile(profile: Uint8Array | undefined): profile is Uint8Array {
  return profile !== undefined && hasSignature(profile, "RGB ", SPACE_OFFSET);
}
