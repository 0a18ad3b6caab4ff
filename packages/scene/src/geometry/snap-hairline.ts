import type { Stroke } from "../model/scene.js";
import { mapPath, type Path } from "./path.js";
import type { Point } from "./rect.js";

/** A width that rounding has left just under one pixel is not thinner than a hairline. */
const ALMOST_ONE_PIXEL = 0.999;

/** Whether a stroke is drawn as a hairline where one of its units is `scale` device pixels. */
export function isHairline({ width, atLeastHairline = false }: Stroke, scale: number): boolean {
  return width === 0 || (atLeastHairline && width * scale < ALMOST_ONE_PIXEL);
}

/** Moves a path of level and upright lines onto pixel centres, where it is sharp. */
export function snapHairline(path: Path): Path {
  let from: Point = { x: 0, y: 0 };
  for (const segment of path.segments) {
    if (segment.kind === "close") continue;
    const isUpright = segment.kind === "line" && (segment.to.x === from.x || segment.to.y === from.y);
    if (!isUpright && segment.kind !== "move") return path;
    from = segment.to;
  }
  return mapPath(path, ({ x, y }) => ({ x: Math.floor(x) + 0.5, y: Math.floor(y) + 0.5 }));
}
