import type { DiagnosticLog, LimitOptions } from "@paleopix/bytes";
import { renderPixels } from "@paleopix/render-pixels";
import { type Color, type FontProvider, type Rasteriser, TRANSPARENT } from "@paleopix/scene";
import { intersectRects, type Rect, rectOfSize } from "@paleopix/scene/geometry";
import { createRgbaImage, type RgbaImage } from "@paleopix/scene/image";
import { leavesOf, type PlacedLeaf } from "@paleopix/scene/target";
import {
  bytesOf,
  type CanvasFactory,
  type CanvasLike,
  contextOf,
  createOffscreenCanvas,
  type PathClass,
  release,
} from "./canvas.js";
import { sceneOf } from "./image.js";
import { drawLeaves, drawPaper, suitsCanvas } from "./leaves.js";

/** The options of `createRasteriser`. */
export interface RasteriserOptions extends LimitOptions {
  /** Default: `OffscreenCanvas`. In Node, pass the `createCanvas` of `@napi-rs/canvas`. */
  readonly createCanvas?: CanvasFactory;
  /** The `Path2D` that goes with `createCanvas`. With it, text is drawn several times faster. */
  readonly Path2D?: PathClass;
  /** Without it, text is drawn in the canvas's own fonts. */
  readonly fonts?: FontProvider;
  /** Set if the characters that `fonts` lacks have been reported already, as `FontLibrary.review` does. */
  readonly fontsReviewed?: boolean;
  /** Told about missing fonts and characters, and about nodes that are left out at the limit on work. */
  readonly log?: DiagnosticLog;
}

/** Every browser allows a canvas of this size. */
const MAX_SIDE = 16384;
const MAX_PIXELS = 4096 * 4096;

/** A rasteriser that draws with Canvas 2D, for `render-pixels` and for targets that cannot express some nodes. */
export function createRasteriser(options: RasteriserOptions = {}): Rasteriser {
  const { createCanvas = createOffscreenCanvas, Path2D, fonts, limits, log } = options;
  const textLog = fonts && options.fontsReviewed ? undefined : log;
  let canvas: CanvasLike | undefined;

  function drawPiece(leaves: readonly PlacedLeaf[], area: Rect, background: Color): RgbaImage {
    const width = area.right - area.left;
    const height = area.bottom - area.top;
    canvas ??= createCanvas(1, 1);
    canvas.width = width;
    canvas.height = height;
    const target = { context: contextOf(canvas), area, createCanvas, Path2D, fonts, log: textLog };
    drawPaper(target, background);
    drawLeaves(target, leaves);
    const data = bytesOf(target.context.getImageData(0, 0, width, height));
    release(canvas);
    return { format: "rgba", width, height, stride: width * 4, data };
  }

  function drawWithCanvas(leaves: readonly PlacedLeaf[], area: Rect, background = TRANSPARENT): RgbaImage {
    const pieces = piecesOf(area);
    if (pieces.length === 1) return drawPiece(leaves, area, background);
    const whole = createRgbaImage(area.right - area.left, area.bottom - area.top);
    for (const piece of pieces) {
      const { data, stride, height } = drawPiece(leaves, piece, background);
      const corner = (piece.top - area.top) * whole.stride + (piece.left - area.left) * 4;
      for (let y = 0; y < height; y++)
        whole.data.set(data.subarray(y * stride, (y + 1) * stride), corner + y * whole.stride);
    }
    return whole;
  }

  // `render-pixels` applies masks and blends itself, and asks only for what suits Canvas.
  const plain: Rasteriser = (nodes, transform, area) => drawWithCanvas(leavesOf(nodes, transform), area);

  return (children, transform, area, background = TRANSPARENT) => {
    const leaves = leavesOf(children, transform);
    if (leaves.every((leaf) => suitsCanvas(leaf, background))) return drawWithCanvas(leaves, area, background);
    const scene = sceneOf([{ kind: "group", transform, children }], area);
    const { image, diagnostics } = renderPixels(scene, { area, background, fonts, limits, rasteriser: plain });
    log?.addAll(diagnostics);
    return image;
  };
}

/** Cuts an area into rectangles that each fit a canvas. */
export function piecesOf(area: Rect): Rect[] {
  const width = Math.min(MAX_SIDE, area.right - area.left);
  const height = Math.min(MAX_SIDE, Math.floor(MAX_PIXELS / width));
  const pieces = [];
  for (let top = area.top; top < area.bottom && width > 0; top += height) {
    for (let left = area.left; left < area.right; left += width)
      pieces.push(intersectRects(area, rectOfSize(width, height, left, top)));
  }
  return pieces;
}
