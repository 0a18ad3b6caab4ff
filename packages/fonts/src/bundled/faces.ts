import { toLatin1 } from "@paleopix/bytes";
import type { OutlineFont, OutlineGlyph } from "../font-set.js";
import { FACES } from "../generated/catalog.js";
import type { FaceEntry, SliceEntry } from "./catalog.js";
import { openSlice } from "./slice.js";

export type BundledFamily = keyof typeof FACES;

// Like the modules they come from, opened slices are constant, so one copy serves every library.
const opened = new WeakMap<SliceEntry, OutlineFont["glyph"]>();

/** A style of a bundled family, or its regular face if it has only that. */
export function bundledFace(family: BundledFamily, bold: boolean, italic: boolean): FaceEntry {
  return FACES[family].find((face) => face.bold === bold && face.italic === italic) ?? FACES[family][0];
}

/** A face's glyph, or else the slice that must be loaded to know whether it has one. */
export function bundledGlyph({ slices }: FaceEntry, codePoint: number): OutlineGlyph | SliceEntry | undefined {
  const slice = slices.find(({ first, last }) => codePoint >= first && codePoint <= last);
  const glyphOf = slice && opened.get(slice);
  return glyphOf ? glyphOf(codePoint) : slice;
}

export async function loadSlice(slice: SliceEntry): Promise<void> {
  const { default: base64 } = await slice.load();
  if (!opened.has(slice)) opened.set(slice, openSlice({ family: slice.family, bytes: toLatin1(atob(base64)) }));
}
