import type { Geometry } from "@paleopix/scene";
import { asPath, isRectRegion, type Path, type Point, regionBounds } from "@paleopix/scene/geometry";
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
  const round = ({ x, y }: Point): Point => ({ x: Math.round(x * unit) || 0, y: Math.round(y * unit) || 0 });
  let pen: Point = { x: 0, y: 0 };
  let start = pen;
  const numbers = (...values: number[]): string =>
    values
      .map((value) => formatNumber(value / unit, decimals))
      .join(" ")
      .replaceAll(" -", "-");
  const steps = (...points: Point[]): string => numbers(...points.flatMap(({ x, y }) => [x - pen.x, y - pen.y]));
  let data = "";
  for (const segment of segments) {
    if (segment.kind === "close") {
      data += "z";
      pen = start;
      continue;
    }
    const to = round(segment.to);
    if (segment.kind === "cubic") data += `c${steps(round(segment.control1), round(segment.control2), to)}`;
    else if (segment.kind === "quadratic") data += `q${steps(round(segment.control), to)}`;
    else if (segment.kind === "move") data += `m${steps(to)}`;
    else if (to.y === pen.y) data += `h${numbers(to.x - pen.x)}`;
    else data += to.x === pen.x ? `v${numbers(to.y - pen.y)}` : `l${steps(to)}`;
    if (segment.kind === "move") start = to;
    pen = to;
  }
  return data;
}
