import { type Budget, DecodeError, type DiagnosticCode, type DiagnosticLog } from "@paleopix/bytes";
import { type Clip, type FontProvider, PathBuilder, type SceneNode } from "@paleopix/scene";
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
import { type Attributes, defaultAttributes, NO_WINDOW } from "./attributes.js";
import { ColorTable } from "./colors.js";
import type { Frame } from "./frame.js";
import { Output } from "./output.js";
import type { Resources } from "./resources.js";

/** What every part of one playing shares. */
export interface Setting {
  readonly resources: Resources;
  readonly frame: Frame;
  readonly log: DiagnosticLog;
  readonly budget: Budget;
  readonly fonts?: FontProvider;
}

/** Far beyond any real transform, yet small enough that nothing computed from it overflows. */
const MAX_MATRIX_ELEMENT = 1e12;

/** The state of the presentation space: its attributes, transforms and clips, and what has been drawn in it. */
export class Context {
  readonly colors: ColorTable;
  readonly defaults: Readonly<Attributes>;
  readonly attributes: Attributes;
  /** The values that push orders have saved. */
  readonly pushed: Partial<Attributes>[] = [];
  readonly output: Output;
  /** The model transforms of the segments that have called this one. */
  callerTransform: Matrix = IDENTITY;
  clipPaths: readonly Clip[] = [];
  /** Of the order being played. */
  offset = 0;
  readonly #page: Rect;
  #window?: { readonly limits: Rect; readonly viewing: Matrix; readonly clips: readonly Clip[] };

  constructor(readonly setting: Setting) {
    const { resources, frame, log, budget } = setting;
    this.colors = new ColorTable(resources.colors, log);
    this.defaults = defaultAttributes(resources.descriptor, this.colors, 1 / meanScale(frame.transform));
    this.attributes = { ...this.defaults };
    this.#page = rectOfSize(frame.width, frame.height);
    this.output = new Output(this.#page, budget);
  }

  /** From world coordinates to the scene. */
  get transform(): Matrix {
    return this.#checked(compose(this.#viewTransform, this.callerTransform, this.attributes.modelTransform));
  }

  draw(...nodes: readonly SceneNode[]): void {
    const clips = [...this.#windowClips(), ...this.clipPaths];
    for (const node of nodes) this.output.add(node, clips, this.offset);
  }

  spend(steps: number): void {
    this.setting.budget.spendWork(steps, this.offset);
  }

  loss(code: DiagnosticCode, message: string): void {
    this.setting.log.loss(code, this.offset, message);
  }

  remark(code: DiagnosticCode, message: string): void {
    this.setting.log.remark(code, this.offset, message);
  }

  get #viewTransform(): Matrix {
    const { defaultViewingTransform, viewingTransform } = this.attributes;
    return this.#checked(compose(this.setting.frame.transform, defaultViewingTransform, viewingTransform));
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
