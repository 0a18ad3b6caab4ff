import { distance, type Point } from "../geometry/rect.js";
import type { Clip, Geometry, SceneNode, ShapeNode } from "../model/scene.js";
import { WORK } from "./work.js";

/** A stroke with more is drawn as a tone, or is mostly out of sight. */
const MAX_DASHES = 20_000;

/** The work of drawing nodes at any size, with all that their groups and masks hold. */
export function workOf(nodes: readonly SceneNode[]): number {
  let work = 0;
  for (const node of nodes) {
    work += ownWork(node);
    if (node.kind !== "group") continue;
    work += workOf(node.children);
    if (node.clip && "mask" in node.clip) work += workOf(node.clip.mask);
  }
  return work;
}

/** The work of opening a group under a clip. */
export function clipWork(clip: Clip): number {
  return WORK.group + ("mask" in clip ? workOf(clip.mask) : geometryWork(clip.geometry));
}

/** The work of a path's segments or a region's edges. */
export function geometryWork(geometry: Geometry): number {
  if (geometry.kind === "path") return geometry.segments.length * WORK.segment;
  return geometry.bands.reduce((sum, { edges }) => sum + edges.length, 0) * WORK.edge;
}

/** Without a group's children and mask. */
export function ownWork(node: SceneNode): number {
  switch (node.kind) {
    case "group":
      return WORK.group + (node.clip && "geometry" in node.clip ? geometryWork(node.clip.geometry) : 0);
    case "shape":
      return WORK.node + geometryWork(node.geometry) + dashCount(node) * WORK.dash;
    case "text":
      return WORK.node + node.text.length * WORK.character;
    case "glyphs":
      return WORK.node + node.glyphs.length * WORK.character;
    case "image":
      return WORK.node;
  }
}

/** Roughly: a curve is measured by its chord. */
function dashCount({ geometry, stroke }: ShapeNode): number {
  if (!stroke?.dash?.length || geometry.kind !== "path") return 0;
  let length = 0;
  let last: Point | undefined;
  for (const segment of geometry.segments) {
    if (segment.kind === "close") continue;
    if (last && segment.kind !== "move") length += distance(last, segment.to);
    last = segment.to;
  }
  const period = stroke.dash.reduce((sum, part) => sum + part);
  return period > 0 ? Math.min(MAX_DASHES, (length * stroke.dash.length) / period / 2) : 0;
}
