import type { DiagnosticLog } from "@paleopix/bytes";
import type { Image, PlayOptions, PlayResult, SceneNode } from "@paleopix/scene";
import type { Rect } from "@paleopix/scene/geometry";
import { PlayContext } from "@paleopix/scene/play";
import { type GxProfile, type GxShape, type GxStyle, IDENTITY_MAPPING } from "../graph/objects.js";
import type { DataBlock } from "../records.js";
import type { Mapping } from "../values.js";
import type { OwnFont } from "./text/own-font.js";

/** The options of `toScene`. */
export interface GxPlayOptions extends PlayOptions {
  /** Which page of a print file to draw, counted from 0. Default: the first. */
  readonly index?: number;
  /** @deprecated Use `index`, as in the other formats. */
  readonly page?: number;
  /** Draws a PICT. Pages that ordinary applications printed are stored as one, and without this are reported as lost. */
  readonly playQuickDraw?: (pict: Uint8Array) => PlayResult;
}

/** The coordinates in which a shape is drawn. */
export interface View {
  /** How many shapes it lies within. */
  readonly depth: number;
  readonly toPage: Mapping;
  /** Page units for each of the shape's. */
  readonly scale: number;
  /** A rectangle round all that can be seen, in the shape's coordinates; `undefined` if nothing limits that yet. */
  readonly visible: Rect | undefined;
}

/** Nodes that show where a shape draws, and have yet to get their paint. */
export type Marks = readonly SceneNode[];

/** What a shape covers: its marks, or everything else. */
export interface Area {
  readonly marks: Marks;
  readonly inverse: boolean;
}

/** What the drawing of a page takes from its document. */
export interface PageSource {
  readonly offsets: ReadonlyMap<GxShape, number>;
  /** The parts of the print file that tags may point into. */
  readonly data: readonly DataBlock[];
  /** The area of a shape that serves as a clip, cap, join, dash or pattern. It is passed in because shapes nest. */
  readonly ornamentArea: (shape: GxShape, context: GxContext) => Area;
}

/** One drawing of a page. */
export class GxContext extends PlayContext {
  view: View = { depth: 0, toPage: IDENTITY_MAPPING, scale: 1, visible: undefined };
  /** Set when a shape without bounds is drawn on a page whose size is not yet known. */
  needsPage = false;
  /** Decoded bitmaps, by their geometry and their least alpha. */
  readonly images = new Map<object, Map<number, Image | undefined>>();
  /** The masks made of deep bitmaps. */
  readonly masks = new Map<Image, Image>();
  /** The profiles of the colours drawn so far; `undefined` stands for colours that have none. */
  readonly profiles = new Set<GxProfile | undefined>();
  /** The font of each style that has had text. */
  readonly ownFonts = new Map<GxStyle, OwnFont | undefined>();
  /** The pictures drawn so far. */
  readonly pictures = new Set<object>();

  constructor(
    readonly options: GxPlayOptions,
    readonly source: PageSource,
    log: DiagnosticLog,
  ) {
    super(options, log);
  }

  /** How far lines may stray from the curves they replace: little enough to bear enlarging. */
  get tolerance(): number {
    return 0.02 / this.view.scale;
  }

  /** Calls `draw` with the view changed, and then puts it back. */
  within<T>(changes: Partial<View>, draw: () => T): T {
    const outer = this.view;
    this.view = { ...outer, ...changes };
    try {
      return draw();
    } finally {
      this.view = outer;
    }
  }

  /** Calls `draw` in coordinates whose unit is `size` of the present ones. */
  scaled<T>(size: number, draw: () => T): T {
    return this.within({ scale: this.view.scale * size }, draw);
  }

  /** Calls `draw` for a shape that lies within the present one. */
  nested<T>(draw: () => T): T {
    const depth = this.view.depth + 1;
    this.budget.check("maxDepth", depth, this.offset, "the nesting of shapes");
    return this.within({ depth }, draw);
  }

  ornament(shape: GxShape): Area {
    return this.nested(() => this.source.ornamentArea(shape, this));
  }
}
