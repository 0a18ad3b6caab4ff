import type { Budget, DiagnosticCode, DiagnosticLog } from "@paleopix/bytes";
import type { Image, PlayOptions, PlayResult, Rect, SceneNode } from "@paleopix/scene";
import type { GxProfile, GxShape } from "../graph/objects.js";
import type { DataBlock } from "../records.js";
import type { Mapping } from "../values.js";

/** The options of `toScene`. */
export interface GxPlayOptions extends PlayOptions {
  /** Which page of a print file to draw, counted from 0. Default: the first. */
  readonly index?: number;
  /** @deprecated Use `index`, as in the other formats. */
  readonly page?: number;
  /** Draws a PICT. Pages that ordinary applications printed are stored as one, and without this are reported as lost. */
  readonly playQuickDraw?: (pict: Uint8Array) => PlayResult;
}

/** What stays the same while one page is drawn. */
export interface Player {
  readonly options: GxPlayOptions;
  readonly budget: Budget;
  readonly log: DiagnosticLog;
  readonly offsets: ReadonlyMap<GxShape, number>;
  /** The parts of the print file that tags may point into. */
  readonly data: readonly DataBlock[];
  /** Decoded bitmaps by their geometry: without alpha, then with it. */
  readonly images: Map<object, (Image | undefined)[]>;
  /** The profiles of the colours drawn so far; `undefined` stands for colours that have none. */
  readonly profiles: Set<GxProfile | undefined>;
  /** The pictures drawn so far. */
  readonly pictures: Set<object>;
  /** Set when a shape without bounds is drawn on a page whose size is not yet known. */
  needsPage: boolean;
  /** Set when the work limit has been passed. */
  isExhausted: boolean;
}

/** Where one shape is being drawn. */
export interface Context {
  readonly player: Player;
  /** Of the shape's record. */
  readonly offset: number;
  readonly depth: number;
  readonly toPage: Mapping;
  /** Page units for each of the shape's. */
  readonly scale: number;
  /** A rectangle round all that can be seen, in the shape's coordinates; `undefined` if nothing limits that yet. */
  readonly visible: Rect | undefined;
}

/** The area that a shape covers, as nodes that have yet to get their paint. */
export type Marks = readonly SceneNode[];

/** Gives the marks of a shape that serves as a cap, join, dash or pattern. */
export type OrnamentMarks = (shape: GxShape) => Marks;

/** The work charged for a node, beside that of its segments. It stands for the node's memory and drawing. */
export const NODE_WORK = 24;

export function spend({ player, offset }: Context, steps: number): void {
  player.budget.spendWork(Math.ceil(steps), offset);
}

export function reportLoss({ player, offset }: Context, code: DiagnosticCode, message: string): void {
  player.log.loss(code, offset, message);
}

/** The context one level further in. */
export function deeper(context: Context): Context {
  context.player.budget.check("maxDepth", context.depth + 1, context.offset, "the nesting of shapes");
  return { ...context, depth: context.depth + 1 };
}

/** How far lines may stray from the curves they replace: little enough to bear enlarging. */
export function toleranceOf({ scale }: Context): number {
  return 0.02 / scale;
}

/** The work charged for a character, which becomes an outline of about so many segments. */
export const CHARACTER_WORK = 8;

/** The work of drawing nodes once more. */
export function workOf(nodes: readonly SceneNode[]): number {
  let work = 0;
  for (const node of nodes) {
    work += NODE_WORK;
    if (node.kind === "text") work += node.text.length * CHARACTER_WORK;
    else if (node.kind === "image") work += node.image.height;
    else if (node.kind === "shape")
      work += node.geometry.kind === "path" ? node.geometry.segments.length : node.geometry.bands.length;
    else if (node.kind === "group")
      work += workOf(node.children) + (node.clip && "mask" in node.clip ? workOf(node.clip.mask) : 0);
  }
  return work;
}
