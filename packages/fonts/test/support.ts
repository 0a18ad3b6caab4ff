import { readFileSync } from "node:fs";
import type { FontRequest, Glyph, Scene } from "@paleopix/scene";
import { IDENTITY } from "@paleopix/scene/geometry";
import { measureText } from "@paleopix/scene/text";
import { FontLibrary } from "../src/index.js";

/** A scene that holds each text in one font. */
export function sceneOf(font: FontRequest, ...texts: string[]): Scene {
  const paint = { kind: "solid", color: { r: 0, g: 0, b: 0, a: 255 } } as const;
  const children = texts.map((text, offset) => ({
    kind: "text" as const,
    text,
    font,
    transform: IDENTITY,
    paint,
    offset,
  }));
  return { width: 100, height: 100, resolution: { x: 72, y: 72 }, children };
}

export async function widthOf(text: string, font: FontRequest, library = new FontLibrary()): Promise<number> {
  await library.load(sceneOf(font, text));
  return measureText(text, font, library).reduce((sum, advance) => sum + advance, 0);
}

export async function glyphOf(character: string, font: FontRequest, library = new FontLibrary()): Promise<Glyph> {
  await library.load(sceneOf(font, character));
  return library.resolve(font).glyph(character.codePointAt(0)!)!;
}

export const readPackageFile = (path: string): Uint8Array =>
  new Uint8Array(readFileSync(new URL(`../node_modules/${path}`, import.meta.url)));
