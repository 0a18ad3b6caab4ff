// Text repeats a few dozen glyphs. Each is filled once for each size and position within a pixel, and then copied.
import type { Glyph } from "@paleopix/scene";
import { compose, type Matrix } from "@paleopix/scene/geometry";
import { type Coverage, coverageOf, strokeCoverageOf } from "./coverage.js";

/** A glyph starts at the nearest of this many places within a pixel, across and down. */
export const PHASES = 16;
const MAX_BYTES = 2 ** 23;
/** What a stamp takes beside its pixels. */
const STAMP_BYTES = 400;

/** Gives a glyph's coverage, measured from the pixel in which it starts. Phases run from 0 up to `PHASES`. */
export type StampFinder = (glyph: Glyph, phaseX: number, phaseY: number) => Coverage;

// A stamp depends on nothing but its key, so sharing them between pictures changes no pixel.
const finders = new Map<string, StampFinder>();
let bytes = 0;

/** The stamps for text that is scaled and slanted as `transform` says. With a `radius`, a round pen outlines them. */
export function stampsFor([a, b, c, d]: Matrix, radius = 0): StampFinder {
  if (bytes > MAX_BYTES) {
    finders.clear();
    bytes = 0;
  }
  // Most text is neither scaled nor slanted, and spelling numbers out is slow.
  const isPlain = a === 1 && b === 0 && c === 0 && d === 1 && radius === 0;
  const key = isPlain ? "" : `${a} ${b} ${c} ${d} ${radius}`;
  const known = finders.get(key);
  if (known) return known;
  const stamps = new WeakMap<Glyph, Map<number, Coverage>>();
  const make = (glyph: Glyph, phaseX: number, phaseY: number): Coverage => {
    const transform = compose([a, b, c, d, phaseX / PHASES, phaseY / PHASES], glyph.transform);
    const stamp =
      radius > 0 ? strokeCoverageOf(glyph.outline, transform, radius) : coverageOf(glyph.outline, transform);
    const phases = stamps.get(glyph) ?? new Map<number, Coverage>();
    stamps.set(glyph, phases.set(phaseY * PHASES + phaseX, stamp));
    bytes += STAMP_BYTES + stamp.values.length;
    return stamp;
  };
  const find: StampFinder = (glyph, phaseX, phaseY) =>
    stamps.get(glyph)?.get(phaseY * PHASES + phaseX) ?? make(glyph, phaseX, phaseY);
  finders.set(key, find);
  bytes += STAMP_BYTES;
  return find;
}
