import { DecodeError, type DiagnosticLog } from "@paleopix/bytes";
import { boundsOf, type Clip, PathBuilder, type PlayOptions, type SceneNode } from "@paleopix/scene";
import {
  compose,
  containsRect,
  IDENTITY,
  intersectRects,
  invert,
  type Matrix,
  meanScale,
  type Rect,
  rectOfSize,
  transformPath,
  transformRect,
} from "@paleopix/scene/geometry";
import { clipWork, NodeSink, PlayContext, WORK } from "@paleopix/scene/play";
import { leavesOf } from "@paleopix/scene/target";
import { type Attributes, defaultAttributes, NO_WINDOW } from "./attributes.js";
import { ColorTable } from "./colors.js";
import { crisp } from "./crisp.js";
import type { Frame } from "./frame.js";
import type { Resources } from "./resources.js";

/** A page larger than this is likely to be drawn reduced, so its pixels count for less. */
const FULL_PAGE_PIXELS = 2 ** 20;
/** Far beyond any real transform, yet small enough that nothing computed from it overflows. */
const MAX_MATRIX_ELEMENT = 1e12;

/** The state of the presentation space: its attributes, transforms and clips, and what has been drawn in it. */
export class MetafileContext extends PlayContext {
  readonly colors: ColorTable;
  readonly defaults: Readonly<Attributes>;
  readonly attributes: Attributes;
  /** The values that push orders have saved. */
  readonly pushed: Partial<Attributes>[] = [];
  readonly sink = new NodeSink((clip) => this.spend(this.#clipWork(clip)));
  /** The model transforms of the segments that have called this one. */
  callerTransform: Matrix = IDENTITY;
  clipPaths: readonly Clip[] = [];

  readonly #page: Rect;
  #window?: { readonly limits: Rect; readonly viewing: Matrix; readonly clips: readonly Clip[] };

  constructor(
    readonly resources: Resources,
    readonly frame: Frame,
    options: PlayOptions,
    log: DiagnosticLog,
  ) {
    super(options, log);
    this.colors = new ColorTable(resources.colors, log);
    this.defaults = defaultAttributes(resources.descriptor, this.colors, 1 / meanScale(frame.transform));
    this.attributes = { ...this.defaults };
    this.#page = rectOfSize(frame.width, frame.height);
  }

  /** From world coordinates to the scene. */
  get transform(): Matrix {
    return this.#checked(compose(this.#viewTransform, this.callerTransform, this.attributes.modelTransform));
  }

  draw(...nodes: readonly SceneNode[]): void {
    const clips = [...this.#windowClips(), ...this.clipPaths];
    const { offset } = this;
    for (const node of nodes) {
      this.spend(WORK.node + this.#pixelWork(node));
      this.sink.add({ ...crisp(node, offset), offset }, clips);
    }
  }

  #clipWork(clip: Clip): number {
    return clipWork(clip) + ("mask" in clip ? this.#pixelsOf(clip.mask) * WORK.blendedPixel : 0);
  }

  #pixelWork(node: SceneNode): number {
    const leaves = node.kind === "group" ? leavesOf([node]).map((leaf) => leaf.node) : [node];
    const isBlended = leaves.some(({ blend }) => blend);
    if (!isBlended && node.kind === "shape" && node.stroke && node.stroke.width <= 1) return 0;
    const source = node.kind === "image" ? node.image.width * node.image.height * WORK.filledPixel : 0;
    const clip = node.kind === "group" && node.clip ? this.#clipWork(node.clip) : 0;
    return source + clip + this.#pixelsOf([node]) * (isBlended ? WORK.blendedPixel : WORK.filledPixel);
  }

  #pixelsOf(nodes: readonly SceneNode[]): number {
    const { left, top, right, bottom } = intersectRects(boundsOf(nodes), this.#page);
    return (right - left) * (bottom - top) * Math.min(1, FULL_PAGE_PIXELS / (this.frame.width * this.frame.height));
  }

  get #viewTransform(): Matrix {
    const { defaultViewingTransform, viewingTransform } = this.attributes;
    return this.#checked(compose(this.frame.transform, defaultViewingTransform, viewingTransform));
  }

  #checked(matrix: Matrix): Matrix {
    if (matrix.every((element) => Math.abs(element) <= MAX_MATRIX_ELEMENT)) return matrix;
    throw new DecodeError("malformed", this.offset, "the transforms have grown beyond any use; drawing stops here");
  }

  /** The same objects for as long as the window stands, so that its nodes share one group. */
  #windowClips(): readonly Clip[] {
    const { window: limits, viewingTransform: viewing } = this.attributes;
    if (this.#window?.limits !== limits || this.#window.viewing !== viewing) {
      this.#window = { limits, viewing, clips: limits === NO_WINDOW ? [] : this.#clipTo(limits) };
    }
    return this.#window.clips;
  }

  #clipTo(limits: Rect): Clip[] {
    const inverse = invert(this.#viewTransform);
    const visible = inverse && transformRect(inverse, this.#page);
    if (!visible || containsRect(limits, visible)) return [];
    const outline = new PathBuilder().rect(intersectRects(limits, visible)).build();
    return [{ geometry: transformPath(this.#viewTransform, outline) }];
  }
}
