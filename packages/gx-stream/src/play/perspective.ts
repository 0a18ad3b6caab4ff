// A Scene's matrices are affine, so perspective is worked out here: outlines point by point, and images pixel by pixel.
import { type Clip, type ImageNode, PathBuilder, type SceneNode, type ShapeNode } from "@paleopix/scene";
import {
  asPath,
  boundsOfPoints,
  intersectRects,
  isEmptyRect,
  type Path,
  type Point,
  pointBetween,
  type Polyline,
  rectCorners,
  rectOfSize,
  rectToRect,
  strokeToPath,
} from "@paleopix/scene/geometry";
import { createRgbaImage, toRgba } from "@paleopix/scene/image";
import { WORK } from "@paleopix/scene/play";
import { glyphsToRegion } from "@paleopix/scene/text";
import type { Mapping } from "../values.js";
import { flattenWithin } from "./band.js";
import type { GxContext } from "./context.js";
import { concatenate, divisorAt, fromMatrix, invertMapping, mapPoint, scaleOf } from "./mapping.js";
import { letteringOutline } from "./text/runs.js";

/** What lies nearer the horizon than this divisor would be thrown far off any page. */
const NEAREST = 2 ** -10;
/** Pixels to a page unit in a resampled image, and the most along one side. */
const SAMPLING = 3;
const MAX_SIDE = 2048;

/** Applies `mapping` to nodes. `context` is that of the space they are mapped into. */
export function project(nodes: readonly SceneNode[], mapping: Mapping, context: GxContext): SceneNode[] {
  return nodes.flatMap((node): SceneNode[] => {
    context.spend(WORK.node);
    const own = "transform" in node && node.transform ? concatenate(mapping, fromMatrix(node.transform)) : mapping;
    switch (node.kind) {
      case "group":
        return [
          {
            kind: "group",
            children: project(node.children, own, context),
            clip: node.clip && projectClip(node.clip, own, context),
          },
        ];
      case "image":
        return projectImage(node, own, context);
      case "shape":
        return [projectShape(node, own, context)];
      default: {
        const { paint, blend, offset } = node;
        const geometry = node.kind === "text" ? letteringOutline(node, context) : glyphsToRegion(node);
        const stroke = node.kind === "text" ? node.stroke : undefined;
        return [projectShape({ kind: "shape", geometry, paint, blend, stroke, offset }, own, context)];
      }
    }
  });
}

function projectClip(clip: Clip, mapping: Mapping, context: GxContext): Clip {
  if ("mask" in clip) return { ...clip, mask: project(clip.mask, mapping, context) };
  return { ...clip, geometry: projectPath(asPath(clip.geometry), true, mapping, context) };
}

function finiteScaleOf(mapping: Mapping): number {
  const scale = scaleOf(mapping);
  return scale > 0 && scale < Infinity ? scale : 1;
}

function projectShape(node: ShapeNode, mapping: Mapping, context: GxContext): ShapeNode {
  const { stroke, paint } = node;
  if (paint.kind !== "solid") {
    context.loss("approximated", "QuickDraw patterns are drawn without their shape's perspective");
  }
  const path = asPath(node.geometry);
  if (!stroke?.width) return { ...node, geometry: projectPath(path, !stroke, mapping, context) };
  const tolerance = context.tolerance / finiteScaleOf(mapping);
  const band = strokeToPath(path, stroke, { budget: context.budget, offset: context.offset, tolerance });
  return { ...node, stroke: undefined, geometry: projectPath(band, true, mapping, context) };
}

function projectPath(path: Path, isFilled: boolean, mapping: Mapping, context: GxContext): Path {
  const builder = new PathBuilder();
  const contours = context.scaled(finiteScaleOf(mapping), () => flattenWithin(path, context));
  for (const { points, closed } of contours) {
    builder.polyline(projectPoints({ points, closed: closed || isFilled }, mapping, context), closed);
  }
  return builder.build(path.fillRule);
}

/** Maps a contour, after cutting away what lies at or beyond the horizon. */
function projectPoints({ points, closed }: Polyline, mapping: Mapping, context: GxContext): Point[] {
  const kept: Point[] = [];
  const margin = (point: Point): number => divisorAt(mapping, point) - NEAREST;
  points.forEach((point, index) => {
    const before = index > 0 || closed ? points.at(index - 1)! : point;
    const from = margin(before);
    const to = margin(point);
    if (from < 0 !== to < 0) kept.push(pointBetween(before, point, from / (from - to)));
    if (to >= 0) kept.push(point);
    else context.loss("approximated", "a shape in perspective reaches the horizon; what lies beyond is left out");
  });
  return kept.map((point) => mapPoint(mapping, point));
}

function projectImage(node: ImageNode, mapping: Mapping, context: GxContext): SceneNode[] {
  const corners = rectCorners(rectOfSize(node.image.width, node.image.height));
  const outline = projectPoints({ points: corners, closed: true }, mapping, context);
  const bounds = intersectRects(boundsOfPoints(outline), context.view.visible ?? boundsOfPoints(outline));
  const inverse = invertMapping(mapping);
  if (!inverse || isEmptyRect(bounds)) return [];
  const side = (length: number): number => Math.min(MAX_SIDE, Math.ceil(length * context.view.scale * SAMPLING));
  const width = side(bounds.right - bounds.left);
  const height = side(bounds.bottom - bounds.top);
  const pixels = width * height + node.image.width * node.image.height;
  context.spend(pixels * WORK.computedPixel);
  context.budget.spendBytes(pixels * 4, context.offset);
  const transform = rectToRect(rectOfSize(width, height), bounds);
  const image = resample(node, concatenate(inverse, fromMatrix(transform)), width, height);
  const clip = { geometry: new PathBuilder().polyline(outline, true).build() };
  return [{ kind: "group", clip, children: [{ ...node, image, transform }] }];
}

/** Edge pixels are carried on outwards, so that the clip alone shapes the edge. */
function resample(
  { image }: ImageNode,
  { a, b, c, d, h, k, u, v, w }: Mapping,
  width: number,
  height: number,
): ImageNode["image"] {
  const source = new Uint32Array(toRgba(image).data.slice().buffer);
  const result = createRgbaImage(width, height);
  const pixels = new Uint32Array(result.data.buffer);
  for (let y = 0.5, at = 0; y < height; y++) {
    for (let x = 0.5; x < width; x++) {
      const divisor = u * x + v * y + w;
      const column = Math.min(image.width - 1, Math.max(0, (a * x + c * y + h) / divisor)) | 0;
      const row = Math.min(image.height - 1, Math.max(0, (b * x + d * y + k) / divisor)) | 0;
      pixels[at++] = source[row * image.width + column];
    }
  }
  return result;
}
