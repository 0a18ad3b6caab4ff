import type { Geometry } from "@paleopix/scene";
import { asPath, isRectRegion, type Path, type Point, regionBounds, type Segment } from "@paleopix/scene/geometry";
import { formatNumber } from "@paleopix/scene/target";
import { type Attributes, boxAttributes } from "./xml.js";

/** The name and attributes of the element that has this geometry. */
export function geometryElement(geometry: Geometry, decimals: number): [name: string, attributes: Attributes] {
  if (geometry.kind === "region" && isRectRegion(geometry)) return ["rect", boxAttributes(regionBounds(geometry))];
  return ["path", { d: pathData(asPath(geometry), decimals) }];
}

export function fillRuleValue(geometry: Geometry): string | undefined {
  return geometry.kind === "path" && geometry.fillRule === "evenodd" ? "evenodd" : undefined;
}

/** Relative commands between rounded points, so that rounding never adds up. */
function pathData({ segments }: Path, decimals: number): string {
  const unit = 10 ** decimals;
  const round = (value: number): number => Math.round(value * unit) || 0;
  const first = (value: number): string => formatNumber(value / unit, decimals);
  const next = (value: number): string => (value < 0 ? first(value) : ` ${first(value)}`);
  let pen: Point = { x: 0, y: 0 };
  let start = pen;
  const firstStep = ({ x, y }: Point): string => first(round(x) - pen.x) + next(round(y) - pen.y);
  const nextStep = ({ x, y }: Point): string => next(round(x) - pen.x) + next(round(y) - pen.y);

  function command(segment: Exclude<Segment, { kind: "close" }>, to: Point): string {
    if (segment.kind === "cubic")
      return `c${firstStep(segment.control1)}${nextStep(segment.control2)}${nextStep(segment.to)}`;
    if (segment.kind === "quadratic") return `q${firstStep(segment.control)}${nextStep(segment.to)}`;
    if (segment.kind === "move") return `m${firstStep(segment.to)}`;
    if (to.y === pen.y) return `h${first(to.x - pen.x)}`;
    return to.x === pen.x ? `v${first(to.y - pen.y)}` : `l${firstStep(segment.to)}`;
  }

  const commands = segments.map((segment) => {
    if (segment.kind === "close") {
      pen = start;
      return "z";
    }
    const to = { x: round(segment.to.x), y: round(segment.to.y) };
    const text = command(segment, to);
    if (segment.kind === "move") start = to;
    pen = to;
    return text;
  });
  return commands.join("");
}
