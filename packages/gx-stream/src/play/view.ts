import { type Rect, rectOfSize } from "@paleopix/scene/geometry";
import { FIXED_LIMIT } from "../constants.js";
import type { Mapping } from "../values.js";
import type { GxContext, View } from "./context.js";
import { concatenate, invertMapping, mapRect, scaleOf } from "./mapping.js";

/** A mapping beyond these bounds shows nothing on a page of any size. */
const LARGEST_ELEMENT = 2 ** 40;
const SMALLEST_SCALE = 2 ** -40;
const EVERYWHERE: Rect = rectOfSize(2 * FIXED_LIMIT, 2 * FIXED_LIMIT, -FIXED_LIMIT, -FIXED_LIMIT);

/** The view under a mapping; `undefined`, with a report, if nothing can be seen through it. */
export function viewUnder(mapping: Mapping, context: GxContext): View | undefined {
  const outer = context.view;
  const toPage = concatenate(outer.toPage, mapping);
  const inverse = invertMapping(mapping);
  const scale = scaleOf(toPage);
  const isSane = Object.values(toPage).every((value) => Math.abs(value) < LARGEST_ELEMENT);
  if (!inverse || !isSane || !(scale > SMALLEST_SCALE && scale < LARGEST_ELEMENT)) {
    context.loss("malformed", "a shape is left out, because its mapping flattens it or throws it out of range");
    return undefined;
  }
  return { ...outer, toPage, scale, visible: outer.visible && (mapRect(inverse, outer.visible) ?? EVERYWHERE) };
}
