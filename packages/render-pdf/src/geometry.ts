import type { Geometry } from "@paleopix/scene";
import { asPath, isRectRegion, type Point, quadraticToCubic, type Rect, regionBounds } from "@paleopix/scene/geometry";
import { formatNumber } from "@paleopix/scene/target";
import { Verbatim } from "./pdfkit.js";

/** The operators that build a path. Empty for an empty geometry. */
export function pathOperators(geometry: Geometry, decimals: number): string {
  if (geometry.kind === "region" && isRectRegion(geometry)) return rectOperator(regionBounds(geometry));
  const { segments } = asPath(geometry);
  const points = (...all: Point[]): string =>
    all.map(({ x, y }) => `${formatNumber(x, decimals)} ${formatNumber(y, decimals)}`).join(" ");
  let pen: Point = { x: 0, y: 0 };
  const operators = segments.map((segment) => {
    if (segment.kind === "close") return "h";
    const from = pen;
    pen = segment.to;
    if (segment.kind === "cubic") return `${points(segment.control1, segment.control2, pen)} c`;
    if (segment.kind === "quadratic") return `${points(...quadraticToCubic(from, segment.control, pen), pen)} c`;
    return `${points(pen)} ${segment.kind === "move" ? "m" : "l"}`;
  });
  return operators.join(" ");
}

export function rectOperator({ left, top, right, bottom }: Rect): string {
  return `${numbers([left, top, right - left, bottom - top])} re`;
}

/** What follows `f` or `W` to choose the fill rule. */
export function ruleSuffix(geometry: Geometry): string {
  return geometry.kind === "path" && geometry.fillRule === "evenodd" ? "*" : "";
}

export function numbers(values: readonly number[], decimals = 6): string {
  return values.map((value) => formatNumber(value, decimals)).join(" ");
}

/** An array for a dictionary. pdfkit rounds numbers too coarsely for a matrix, and throws on huge ones. */
export function numberArray(values: readonly number[]): Verbatim {
  return new Verbatim(`[${numbers(values, 9)}]`);
}

export function boxArray({ left, top, right, bottom }: Rect): Verbatim {
  return numberArray([left, top, right, bottom]);
}
