import { toColor } from "./css-color.js";
import type { FontRequest } from "./font.js";
import { POINTS_PER_INCH } from "../geometry/constants.js";
import { type Matrix, rectToRect, translation } from "../geometry/matrix.js";
import type { Path } from "../geometry/path.js";
import { PathBuilder } from "../geometry/path-builder.js";
import { rectOfSize } from "../geometry/rect.js";
import { rectRegion } from "../geometry/region.js";
import type { Image } from "../image/image.js";
import type { Geometry, Scene, SceneNode, Stroke } from "./scene.js";
import { BLACK, type Color, type Paint, solid } from "./paint.js";

/** A paint, a colour, or a colour such as "#c33". */
export type Ink = Paint | Color | string;

/** A shape with neither `fill` nor `stroke` is filled with black. */
export interface ShapeStyle extends Partial<Omit<Stroke, "width">> {
  readonly fill?: Ink;
  readonly stroke?: Ink;
  /** Default: 1. */
  readonly strokeWidth?: number;
}

/** Default: black 12-point Helvetica. */
export interface TextStyle extends Partial<FontRequest> {
  readonly fill?: Ink;
}

/** Draws a `Scene` from code. Sizes are in points, unless another resolution is given. */
export class SceneBuilder {
  #nodes: SceneNode[] = [];

  constructor(
    private readonly width: number,
    private readonly height: number,
    private readonly dpi: number = POINTS_PER_INCH,
  ) {}

  rect(
    x: number,
    y: number,
    width: number,
    height: number,
    style: ShapeStyle & { readonly radius?: number } = {},
  ): this {
    const { radius = 0, ...look } = style;
    const rect = rectOfSize(width, height, x, y);
    const outline = new PathBuilder().rect(rect, radius).build();
    const isWholePixels = radius === 0 && [x, y, width, height].every(Number.isInteger);
    return this.#shape(isWholePixels ? rectRegion(rect) : outline, outline, look);
  }

  ellipse(centerX: number, centerY: number, radiusX: number, radiusY: number, style?: ShapeStyle): this {
    const bounds = rectOfSize(2 * radiusX, 2 * radiusY, centerX - radiusX, centerY - radiusY);
    return this.path(new PathBuilder().ellipse(bounds), style);
  }

  path(path: Path | PathBuilder, style: ShapeStyle = {}): this {
    const outline = path instanceof PathBuilder ? path.build() : path;
    return this.#shape(outline, outline, style);
  }

  /** One line of text, whose baseline starts at (x, y). */
  text(text: string, x: number, y: number, { fill = BLACK, ...font }: TextStyle = {}): this {
    const request = { family: "Helvetica", size: 12, ...font };
    return this.add({ kind: "text", text, font: request, transform: translation(x, y), paint: paintOf(fill) });
  }

  image(image: Image, x: number, y: number, width: number = image.width, height: number = image.height): this {
    const transform = rectToRect(rectOfSize(image.width, image.height), rectOfSize(width, height, x, y));
    return this.add({ kind: "image", image, transform });
  }

  /** Puts whatever `draw` adds under a transform and a clip. The clip is in the coordinates that `draw` uses. */
  group(
    { transform, clip }: { readonly transform?: Matrix; readonly clip?: Geometry },
    draw: (builder: this) => void,
  ): this {
    const outer = this.#nodes;
    const children: SceneNode[] = [];
    this.#nodes = children;
    try {
      draw(this);
    } finally {
      this.#nodes = outer;
    }
    return this.add({ kind: "group", children, transform, clip: clip && { geometry: clip } });
  }

  /** Any node, for what the other methods do not offer. */
  add(node: SceneNode): this {
    this.#nodes.push(node);
    return this;
  }

  build(): Scene {
    const resolution = { x: this.dpi, y: this.dpi };
    return { width: Math.ceil(this.width), height: Math.ceil(this.height), resolution, children: [...this.#nodes] };
  }

  #shape(area: Geometry, outline: Path, { fill, stroke, strokeWidth = 1, ...line }: ShapeStyle): this {
    if (fill !== undefined || stroke === undefined)
      this.add({ kind: "shape", geometry: area, paint: paintOf(fill ?? BLACK) });
    if (stroke === undefined) return this;
    return this.add({
      kind: "shape",
      geometry: outline,
      paint: paintOf(stroke),
      stroke: { width: strokeWidth, ...line },
    });
  }
}

function paintOf(ink: Ink): Paint {
  if (typeof ink !== "string") return "kind" in ink ? ink : solid(ink);
  return solid(toColor(ink));
}
