import type { Place } from "./place.js";

/** Every picture with text reads them all, so a disk of nothing but fonts must not make the list long. */
export const MAX_FONT_FILES = 256;

/** The font files of every container around a place, the nearest first. */
export async function nearbyFonts(place: Place): Promise<Uint8Array[]> {
  const files = new Set<Uint8Array>();
  for (const find of place.chain.flatMap(({ fontFinders }) => fontFinders)) {
    for (const file of await find()) files.add(file);
  }
  return [...files].slice(0, MAX_FONT_FILES);
}
