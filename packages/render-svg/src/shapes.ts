import type { Geometry, GlyphsNode, ShapeNode, Stroke } from "@paleopix/scene";
import { asPath, isHairline, isRectRegion, meanScale, regionBounds, transformPath } from "@paleopix/scene/geometry";
import { decimalsUnder } from "@paleopix/scene/target";
import { glyphsToRegion } from "@paleopix/scene/text";
import type { Context } from "./context.js";
import { fillRuleValue, geometryElement } from "./geometry.js";
import { paintAttributes, strokeAttributes } from "./paint.js";
import { type Attributes, element, transformValue } from "./xml.js";

const ALMOST_ONE_PIXEL = 0.999;

export function shapeElement(node: ShapeNode, context: Context, extra: Attributes = {}): string {
  const { geometry, paint, stroke } = node;
  if (stroke && isHairline(stroke, meanScale(context.toPixels))) return hairlineElement(node, stroke, context);
  const [name, outline] = geometryElement(geometry, decimalsUnder(context.toPixels));
  const look = stroke
    ? [{ fill: "none" }, paintAttributes("stroke", paint, context), strokeAttributes(stroke)]
    : [
        paintAttributes("fill", paint, context),
        { "fill-rule": fillRuleValue(geometry), "shape-rendering": edgeRendering(geometry, context) },
      ];
  // Spreading would give each element's attributes a hidden class of their own, which is slow and is freed late.
  return element(name, Object.assign({}, outline, ...look, extra) as Attributes);
}

/** One element for a fill and the outline that follows it, if they are one object. */
export function outlinedElement(fill: ShapeNode, outline: ShapeNode, context: Context): string | undefined {
  const { geometry, stroke, paint } = outline;
  if (fill.geometry !== geometry || geometry.kind !== "path" || fill.stroke || !stroke) return undefined;
  if (isHairline(stroke, meanScale(context.toPixels))) return undefined;
  if (fill.blend || outline.blend) return undefined;
  return shapeElement(fill, context, { ...paintAttributes("stroke", paint, context), ...strokeAttributes(stroke) });
}

export function glyphsElement(node: GlyphsNode, context: Context): string {
  const shape: ShapeNode = { kind: "shape", geometry: glyphsToRegion(node), paint: node.paint };
  return shapeElement(shape, context, { role: "img", "aria-label": node.text });
}

/** Regions snap to pixels, unless they are turned, or so small that parts of them could vanish. */
export function edgeRendering(geometry: Geometry, { toPixels, screenScale }: Context): string | undefined {
  const [a, b, c, d] = toPixels;
  const isUpright = (b === 0 && c === 0) || (a === 0 && d === 0);
  if (geometry.kind !== "region" || !isUpright) return undefined;
  const { left, top, right, bottom } = regionBounds(geometry);
  const [width, height] = isRectRegion(geometry) ? [right - left, bottom - top] : [1, 1];
  const thinnest = Math.min(width * Math.abs(a + b), height * Math.abs(c + d)) * Math.min(1, screenScale);
  return thinnest >= ALMOST_ONE_PIXEL ? "crispEdges" : undefined;
}

/** Written in output pixels, so that it is one pixel wide even where `vector-effect` is unknown. */
function hairlineElement({ geometry, paint }: ShapeNode, stroke: Stroke, context: Context): string {
  const { toPixels, fromPixels } = context;
  const [name, outline] = geometryElement(transformPath(toPixels, asPath(geometry)), 3);
  return element(name, {
    ...outline,
    transform: transformValue(fromPixels),
    fill: "none",
    ...paintAttributes("stroke", paint, context, toPixels),
    ...strokeAttributes(stroke, meanScale(toPixels)),
    "stroke-width": undefined,
    // Left off dashed lines, where it would also stop the dashes from scaling.
    "vector-effect": stroke.dash?.length ? undefined : "non-scaling-stroke",
  });
}
