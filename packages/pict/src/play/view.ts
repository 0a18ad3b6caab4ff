import type { Geometry, SceneNode } from "@paleopix/scene";
import {
  containsRect,
  EMPTY_RECT,
  intersectRects,
  isRectRegion,
  type Matrix,
  type Path,
  type Point,
  type Rect,
  rectOfSize,
  type Region,
  regionBounds,
  transformRect,
  translateRegion,
  translation,
} from "@paleopix/scene/geometry";
import { NodeSink } from "@paleopix/scene/play";
import type { Page } from "../page.js";

/** Beyond any coordinate that a picture is likely to reach. */
const EVERYWHERE = rectOfSize(2 ** 18, 2 ** 18, -(2 ** 17), -(2 ** 17));

/** What shows of the page: maps the picture's coordinates to the scene's, and puts nodes under the current clip. */
export class PageView {
  readonly sink = new NodeSink();
  readonly bounds: Rect;
  /** The sum of the Origin opcodes, which also moves patterns. */
  origin: Point = { x: 0, y: 0 };
  /** Set by picture comments: a rotation of all that is added, and whether to draw what is hidden from the screen. */
  turn: Matrix | undefined;
  revealing = false;
  /** Gives a better outline for a clip in the scene, if there is one. */
  refineClip?: (clip: Region) => Path | undefined;
  /** Is told of each node that is added. */
  onAdd?: (node: SceneNode, bounds: Rect) => void;
  /** In the scene. */
  placedClip: { readonly geometry: Geometry } | undefined;
  /** The bounds of what the clip lets through, in the scene. */
  #visible: Rect;
  readonly #corner: Point;
  /** In the picture's coordinates. */
  #clip: Region | undefined;

  constructor(
    page: Page,
    private readonly spendRow: (edges: number) => void,
  ) {
    this.#corner = { x: page.area.left, y: page.area.top };
    this.bounds = rectOfSize(page.width, page.height);
    this.#visible = this.bounds;
  }

  /** Outside this, nothing that is added can be seen. */
  get window(): Rect {
    return this.turn ? EVERYWHERE : this.#isRevealed ? this.bounds : this.#visible;
  }

  get #isRevealed(): boolean {
    return this.revealing && this.#clip?.bands.length === 0;
  }

  /** From the picture's coordinates to the scene's. */
  get transform(): Matrix {
    const { x, y } = this.point({ x: 0, y: 0 });
    return translation(x, y);
  }

  shows(bounds: Rect): boolean {
    return intersectRects(bounds, this.window) !== EMPTY_RECT;
  }

  point({ x, y }: Point): Point {
    return { x: x - this.#corner.x - this.origin.x, y: y - this.#corner.y - this.origin.y };
  }

  rect({ left, top, right, bottom }: Rect): Rect {
    const { x, y } = this.point({ x: 0, y: 0 });
    return { left: left + x, top: top + y, right: right + x, bottom: bottom + y };
  }

  region(region: Region): Region {
    const { x, y } = this.point({ x: 0, y: 0 });
    for (const { edges } of region.bands) this.spendRow(edges.length);
    return translateRegion(region, x, y);
  }

  moveOrigin(dh: number, dv: number): void {
    this.origin = { x: this.origin.x + dh, y: this.origin.y + dv };
    if (this.#clip) this.setClip(this.#clip);
  }

  setClip(clip: Region): void {
    this.#clip = clip;
    const placed = this.region(clip);
    this.placedClip = { geometry: this.refineClip?.(placed) ?? placed };
    this.#visible = intersectRects(this.bounds, regionBounds(placed));
  }

  /** Adds a node that stays within `bounds`. It is put under the clip only if that cuts it. */
  add(upright: SceneNode, uprightBounds: Rect): void {
    if (!this.shows(uprightBounds)) return;
    const { turn } = this;
    const node: SceneNode = turn
      ? { kind: "group", offset: upright.offset, transform: turn, children: [upright] }
      : upright;
    const bounds = turn ? transformRect(turn, uprightBounds) : uprightBounds;
    const clip = this.#isRevealed ? undefined : this.placedClip;
    const isCut =
      clip && !(isRectRegion(this.#clip!) && containsRect(this.#visible, intersectRects(bounds, this.bounds)));
    this.onAdd?.(node, bounds);
    // Once a group is open, staying in it is cheaper than opening another for the next node that needs it.
    this.sink.add(node, clip && (isCut || this.sink.isOpen(clip)) ? [clip] : []);
  }
}
