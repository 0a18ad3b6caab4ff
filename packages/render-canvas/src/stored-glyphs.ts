import { IDENTITY, type Path } from "@paleopix/scene/geometry";
import type { PathClass, DrawTarget, StoredPath } from "./canvas.js";
import { type Ink, type Outline, toContext } from "./shape.js";
import { styleOf } from "./style.js";
import { tracePath } from "./trace.js";

/** A stored path is transformed in single precision, which is fine enough only up to here. */
const MAX_TERM = 2 ** 14;

const stored = new WeakMap<Path, StoredPath>();

function storedPathOf(outline: Path, Path2D: PathClass): StoredPath {
  let path = stored.get(outline);
  if (!(path instanceof Path2D)) {
    path = new Path2D();
    stored.set(outline, path);
    tracePath(path, outline, IDENTITY);
  }
  return path;
}

/** As `fillOutlines`, with one call into Canvas for each glyph and not for each segment. Returns whether it could. */
export function fillStoredGlyphs(target: DrawTarget, glyphs: readonly Outline[], ink: Ink): boolean {
  const { context, area, Path2D } = target;
  const fitsSinglePrecision = ({ transform }: Outline): boolean => transform.every((term) => Math.abs(term) < MAX_TERM);
  if (!Path2D || ink.paint.kind !== "solid" || !glyphs.every(fitsSinglePrecision)) return false;
  const run = new Path2D();
  for (const { path, transform: m } of glyphs) {
    run.addPath(storedPathOf(path, Path2D), {
      a: m[0],
      b: m[1],
      c: m[2],
      d: m[3],
      e: m[4] - area.left,
      f: m[5] - area.top,
    });
  }
  context.fillStyle = styleOf(target, ink.paint, ink.transform, toContext(area));
  context.fill(run, glyphs[0]?.path.fillRule ?? "nonzero");
  return true;
}
