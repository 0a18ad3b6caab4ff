// The records that change where drawing goes: origin, scale, transform and the clips made of rectangles or shapes.
import { type Clip, PathBuilder } from "@paleopix/scene";
import {
  combineRegions,
  compose,
  EMPTY_REGION,
  intersectRects,
  isAxisAligned,
  isEmptyRect,
  mapPath,
  type Path,
  pathBounds,
  type Rect,
  rectRegion,
  type Region,
  RegionBuilder,
  type RegionOperation,
  rotation,
  roundOutRect,
  scaling,
  transformPath,
  transformRect,
  translation,
} from "@paleopix/scene/geometry";
import { WORK } from "@paleopix/scene/play";
import { areaOf } from "../geometry.js";
import type { BRect, RecordOf } from "../records.js";
import { PictureContext } from "./context.js";
import { shapeToPath } from "./shape.js";
import { clampLength, isWithinReach, nestSpace, type Space, toPenSpace } from "./space.js";
import type { State } from "./state.js";

type SpaceRecord = RecordOf<"setOrigin" | "setScale" | "setTransform" | "translateBy" | "scaleBy" | "rotateBy">;

/** What an inverse rectangle is cut from when nothing else clips. */
const EVERYWHERE = { left: -(2 ** 20), top: -(2 ** 20), right: 2 ** 20, bottom: 2 ** 20 };

export function changeSpace(context: PictureContext, record: SpaceRecord): State {
  const { state } = context;
  const localSpace = { ...state.localSpace, ...spaceChange(state.localSpace, record) };
  const space = nestSpace(state.outer.space, localSpace);
  if (!isWithinReach(space)) {
    context.loss("malformed", "an impossibly large scale or transform was ignored");
    return state;
  }
  const moved = { ...state, localSpace, space };
  const movesRegion = record.kind === "setOrigin" || record.kind === "setScale";
  return movesRegion ? withRegion(context, moved, state.localRegion) : moved;
}

function spaceChange({ transform }: Space, record: SpaceRecord): Partial<Space> {
  switch (record.kind) {
    case "setOrigin":
      return { origin: record.origin };
    case "setScale":
      return { scale: record.scale };
    case "setTransform":
      return { transform: record.matrix };
    case "translateBy":
      return { transform: compose(transform, translation(record.x, record.y)) };
    case "scaleBy":
      return { transform: compose(transform, scaling(record.x, record.y)) };
    case "rotateBy":
      return { transform: compose(transform, rotation(record.radians)) };
  }
}

/** The state without this level's region; on BeOS, where the two replace each other, also without its picture clip. */
export function clearClipping(context: PictureContext): State {
  const { state, isFromBeOS } = context;
  const { masks, maskBounds } = state.outer;
  return withRegion(context, isFromBeOS ? { ...state, masks, maskBounds } : state, undefined);
}

export function setClippingRects(
  context: PictureContext,
  { bounds, rects, dialect }: RecordOf<"setClippingRects">,
): State {
  const cleared = clearClipping(context);
  if (!bounds && !dialect && rects.length === 0) return cleared;
  return withRegion(context, cleared, unionOf(context, rects.length === 0 && bounds ? [bounds] : rects));
}

export function clipToRect(context: PictureContext, { rect, inverse }: RecordOf<"clipToRect">): State {
  const { state } = context;
  const { transform } = state.space;
  const area = areaOf(rect);
  if (rect.right < rect.left || rect.bottom < rect.top || isEmptyRect(area)) {
    return inverse ? state : withRegion(context, state, EMPTY_REGION);
  }
  if (!isAxisAligned(transform)) {
    const outline = mapPath(new PathBuilder().rect(area).build(), (point) => toPenSpace(state.space, point));
    return clipToPath(context, outline, inverse);
  }
  const given = rectRegion(roundOutRect(transformRect(transform, area)));
  const current = state.localRegion ?? rectRegion(EVERYWHERE);
  return withRegion(context, state, combine(context, current, inverse ? "subtract" : "intersect", given));
}

export function clipToShape(context: PictureContext, { shape, inverse }: RecordOf<"clipToShape">): State {
  return clipToPath(context, shapeToPath(context, shape, { x: 0, y: 0 }), inverse);
}

function clipToPath(context: PictureContext, path: Path, inverse: boolean): State {
  const geometry = transformPath(context.state.space.toPage, path);
  return withMask(context, context.state, { geometry, inverse }, pathBounds(geometry));
}

/** `bounds` lie round what the mask covers. */
export function withMask({ budget, offset }: PictureContext, state: State, mask: Clip, bounds: Rect): State {
  budget.check("maxDepth", state.masks.length + 1, offset, "the number of clips at once");
  const maskBounds = mask.inverse ? state.maskBounds : intersectRects(bounds, state.maskBounds ?? bounds);
  return { ...state, masks: [...state.masks, mask], maskBounds };
}

function withRegion(context: PictureContext, state: State, localRegion: Region | undefined): State {
  const outer = state.outer.region;
  if (!localRegion) return { ...state, localRegion, region: outer };
  // Each edge is moved, as the end of a segment would be.
  context.spend(localRegion.bands.reduce((sum, { edges }) => sum + edges.length, 1) * WORK.segment);
  const own = regionOnPage(localRegion, state.space);
  return { ...state, localRegion, region: outer ? combine(context, outer, "intersect", own) : own };
}

function regionOnPage({ bands }: Region, { origin, scale }: Space): Region {
  const place = (values: readonly number[], start: number): number[] => {
    const placed = values.map((value) => Math.floor(clampLength(value * scale + start)));
    return scale < 0 ? placed.reverse() : placed;
  };
  const builder = new RegionBuilder();
  for (const band of scale < 0 ? bands.toReversed() : bands) {
    const [top, bottom] = place([band.top, band.bottom], origin.y);
    builder.add(top, bottom, place(band.edges, origin.x));
  }
  return builder.build();
}

/** Joins halves, so that a long list is not copied once for each rectangle. */
function unionOf(context: PictureContext, rects: readonly BRect[]): Region {
  if (rects.length <= 1) return rects.length === 0 ? EMPTY_REGION : rectRegion(roundOutRect(areaOf(rects[0])));
  const middle = rects.length >> 1;
  return combine(context, unionOf(context, rects.slice(0, middle)), "union", unionOf(context, rects.slice(middle)));
}

function combine(context: PictureContext, first: Region, operation: RegionOperation, second: Region): Region {
  // Each band of the result may hold the edges of both regions' widest bands.
  const widest = ({ bands }: Region): number => bands.reduce((most, { edges }) => Math.max(most, edges.length), 0);
  const bands = first.bands.length + second.bands.length;
  context.spend(bands * Math.ceil((widest(first) + widest(second)) * WORK.edge));
  return combineRegions(first, operation, second);
}
