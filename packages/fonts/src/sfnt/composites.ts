import { ByteReader } from "@paleopix/bytes";
import type { Tables } from "./tables.js";

const LOCA_FORMAT_OFFSET = 50;
const BOUNDS_BYTES = 8;
const Flag = { wordArguments: 0x01, scale: 0x08, more: 0x20, twoScales: 0x40, matrix: 0x80 };
/** Far more than any real glyph is built from. */
const MAX_COMPONENTS = 64;

/**
 * Whether a TrueType glyph has few enough components, nested ones included, to be drawn. A few bytes of components
 * that each use the next twice would keep fontkit busy for ever. Throws a `DecodeError` for a damaged glyph.
 */
export function hasFewComponents(tables: Tables, glyphId: number): boolean {
  if (!tables.has("glyf")) return true;
  const glyphs = [glyphId];
  for (let index = 0; index < glyphs.length && glyphs.length <= MAX_COMPONENTS; index++) {
    glyphs.push(...componentsOf(tables, glyphs[index]));
  }
  return glyphs.length <= MAX_COMPONENTS;
}

function componentsOf(tables: Tables, glyphId: number): number[] {
  const read = (tag: string, position: number): ByteReader => new ByteReader(tables.get(tag)!).seek(position);
  const isLong = read("head", LOCA_FORMAT_OFFSET).u16() !== 0;
  const startOf = (id: number): number => (isLong ? read("loca", 4 * id).u32() : 2 * read("loca", 2 * id).u16());
  if (startOf(glyphId) === startOf(glyphId + 1)) return [];
  const glyph = read("glyf", startOf(glyphId));
  if (glyph.i16() >= 0) return [];
  glyph.skip(BOUNDS_BYTES);
  const components: number[] = [];
  for (let flags = Flag.more; flags & Flag.more && components.length <= MAX_COMPONENTS;) {
    flags = glyph.u16();
    components.push(glyph.u16());
    const scales = flags & Flag.scale ? 1 : flags & Flag.twoScales ? 2 : flags & Flag.matrix ? 4 : 0;
    glyph.skip((flags & Flag.wordArguments ? 4 : 2) + 2 * scales);
  }
  return components;
}
