import type { Scene } from "@paleopix/scene";
import { createPicture } from "./picture.js";
import type { Source } from "./readers/reader.js";
import type { OpenedFile, OpenOptions } from "./types.js";

const FORMAT = "scene";

/** Presents scenes as if a file held them, so that they get fonts and go out like any picture. */
export function openScenes(scenes: readonly Scene[], options: OpenOptions): OpenedFile {
  if (scenes.length === 0) throw new TypeError("give at least one scene");
  const bytes = new Uint8Array();
  const pictures = scenes.map((scene, index) => {
    const play: Source["play"] = () => ({ scene, diagnostics: [] });
    const source: Source = { format: FORMAT, bytes, diagnostics: [], records: () => [], play };
    return createPicture(source, String(index + 1), { options, alone: scenes.length === 1 });
  });
  return { format: FORMAT, pictures, details: {}, diagnostics: [], embedded: () => Promise.resolve([]) };
}
