import { BLACK, type Clip, type SceneNode, solid, type Stroke } from "@paleopix/scene";
import {
  compose,
  IDENTITY,
  invert,
  type Matrix,
  meanScale,
  type Path,
  strokeToPath,
  transformPath,
} from "@paleopix/scene/geometry";
import { LINE_ENDS, LINE_JOINS } from "../constants.js";
import { MetafileContext } from "./context.js";
import type { Ink } from "./inks.js";

/** A pen that is out of round by less than this is taken to be round. */
const ROUNDNESS = 0.01;
/** Beyond this ratio of its axes, a pen is too flat to compute with. */
const MAX_STRETCH = 1000;

/** A path replaced by its stroke, with the geometric width, end and join of that moment. */
export class WideStroke {
  readonly #stroke: Stroke;
  /** The part of the transform that makes the pen oval, and its inverse. */
  readonly #oval?: { readonly stretch: Matrix; readonly inverse: Matrix };

  constructor(
    private readonly context: MetafileContext,
    private readonly path: Path,
  ) {
    const { strokeWidth, lineEnd, lineJoin } = context.attributes;
    const scale = meanScale(context.transform);
    const width = Math.abs(strokeWidth) * scale || 1;
    // The stroke is filled, and a fill takes in its boundary.
    const atLeastHairline = !context.resources.isOwn || strokeWidth === 0 || undefined;
    this.#stroke = {
      width,
      atLeastHairline,
      cap: LINE_ENDS[lineEnd - 1] ?? "butt",
      join: LINE_JOINS[lineJoin - 1] ?? "bevel",
    };
    const [a, b, c, d] = context.transform.map((element) => element / scale);
    const stretch: Matrix = [a, b, c, d, 0, 0];
    // With an area of 1, this is 2 only when the axes are equal and square to each other.
    const size = a * a + b * b + c * c + d * d;
    const inverse = size - 2 > ROUNDNESS ** 2 && size < MAX_STRETCH && strokeWidth !== 0 && invert(stretch);
    if (inverse) this.#oval = { stretch, inverse };
  }

  filled({ paint, blend }: Ink): SceneNode {
    const stroke = this.#stroke;
    if (!this.#oval) return { kind: "shape", geometry: this.path, paint, blend, stroke };
    const { stretch, inverse } = this.#oval;
    const unstretched = paint.kind === "tile" ? { ...paint, transform: compose(inverse, paint.transform) } : paint;
    const geometry = transformPath(inverse, this.path);
    const children: SceneNode[] = [{ kind: "shape", geometry, paint: unstretched, blend, stroke }];
    return { kind: "group", transform: stretch, children };
  }

  clip(): Clip {
    return { mask: [this.filled({ paint: solid(BLACK) })] };
  }

  /** The stroke's edges. Where it overlaps itself, they run through it. */
  outline(): Path {
    const { budget, offset } = this.context;
    const { stretch, inverse } = this.#oval ?? { stretch: IDENTITY, inverse: IDENTITY };
    return transformPath(stretch, strokeToPath(transformPath(inverse, this.path), this.#stroke, { budget, offset }));
  }
}
