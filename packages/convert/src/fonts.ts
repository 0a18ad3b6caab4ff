import type { FontProvider, PlayResult } from "@paleopix/scene";
import type { Drawing } from "./types.js";

/** Plays a picture. Text is measured by estimate, and the font files are not read. */
export async function playWithFonts(
  play: (fonts?: FontProvider) => PlayResult | Promise<PlayResult>,
  _fontFiles: readonly Uint8Array[],
): Promise<Drawing> {
  return play();
}
