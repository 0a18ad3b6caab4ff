import { PathBuilder } from "../geometry/path-builder.js";
import { type Rect, roundOutRect } from "../geometry/rect.js";
import { combineRegions, rectRegion } from "../geometry/region.js";
import type { Clip, Geometry, SceneNode } from "../model/scene.js";
import { BLACK, solid, WHITE } from "../model/paint.js";
import { silhouette } from "./recolor.js";

/** Keeps what lies inside a geometry, or as much as `luminance` is light when it is drawn on black. */
export type PlainClip = { readonly geometry: Geometry } | { readonly luminance: readonly SceneNode[] };

/** Restates a clip for a target with no inverse clips and no alpha masks. It holds good within `area`. */
export function toPlainClip(clip: Clip, area: Rect): PlainClip {
  if (!clip.inverse) return "mask" in clip ? { luminance: silhouette(clip.mask, WHITE) } : clip;
  const everything = rectRegion(roundOutRect(area));
  const without = (nodes: readonly SceneNode[]): PlainClip => ({
    luminance: [{ kind: "shape", geometry: everything, paint: solid(WHITE) }, ...nodes],
  });
  if ("mask" in clip) return without(silhouette(clip.mask, BLACK));
  const { geometry } = clip;
  if (geometry.kind === "region") return { geometry: combineRegions(everything, "subtract", geometry) };
  // One more contour round everything inverts an even-odd path, but not a non-zero one that overlaps itself.
  if (geometry.fillRule === "nonzero") return without([{ kind: "shape", geometry, paint: solid(BLACK) }]);
  return { geometry: new PathBuilder().rect(area).append(geometry).build("evenodd") };
}
