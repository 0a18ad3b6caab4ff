import type { Clip, LeafNode, PlayOptions, SceneNode } from "@paleopix/scene";
import {
  EMPTY_RECT,
  intersectRects,
  invert,
  isIdentity,
  type Rect,
  type Region,
  regionBounds,
  transformRect,
  unionRects,
} from "@paleopix/scene/geometry";
import { clipWork, NodeSink, PlayContext, WORK } from "@paleopix/scene/play";
import { cached } from "@paleopix/scene/target";
import { initialState, type State } from "./state.js";

/** The state of one playing, and what it has drawn on the page or in the clip that is being made. */
export class PictureContext extends PlayContext {
  state: State;
  /** That of the outermost picture's record, which nodes carry so that they follow the order of the file. */
  nodeOffset?: number;
  /** Round all that was drawn and not clipped away. */
  extent: Rect = EMPTY_RECT;
  #sink = this.#newSink();
  readonly #regionClips = new WeakMap<Region, { readonly clip: Clip; readonly bounds: Rect }>();

  /** BeOS and Haiku differ in a few rules, and their pictures can be told apart. */
  constructor(
    options: PlayOptions,
    readonly isFromBeOS: boolean,
  ) {
    super(options);
    this.state = initialState(isFromBeOS);
  }

  get nodes(): readonly SceneNode[] {
    return this.#sink.nodes;
  }

  /** Adds a node given in pen space, with the tight bounds of what it covers there and any clip of its own. */
  draw(leaf: LeafNode, bounds: Rect, clip?: Clip): void {
    const { space, region, masks, maskBounds } = this.state;
    const transform = space.toPage;
    if (region?.bands.length === 0 || !invert(transform)) return;
    this.spend(WORK.node + masks.length * WORK.group);
    const regionClip =
      region && cached(this.#regionClips, region, () => ({ clip: { geometry: region }, bounds: regionBounds(region) }));
    let visible = transformRect(transform, bounds);
    for (const limit of [maskBounds, regionClip?.bounds]) if (limit) visible = intersectRects(visible, limit);
    this.extent = unionRects(visible, this.extent);
    if (isInvisible(leaf)) return;

    const offset = this.nodeOffset;
    if (clip) this.spend(clipWork(clip));
    const placed: SceneNode = clip
      ? { kind: "group", offset, clip, children: [{ ...leaf, offset }] }
      : { ...leaf, offset };
    const node: SceneNode = isIdentity(transform) ? placed : { kind: "group", offset, transform, children: [placed] };
    this.#sink.add(node, regionClip ? [...masks, regionClip.clip] : masks);
    const isPlain =
      leaf.kind !== "image" && leaf.paint.kind === "solid" && leaf.paint.color.a === 255 && !leaf.blend && !clip;
    // A page beyond the pixel limit is refused later, with a message that says so.
    const pixels = Math.min(
      (visible.right - visible.left) * (visible.bottom - visible.top),
      this.budget.limits.maxPixels,
    );
    this.spend(pixels * (isPlain ? WORK.filledPixel : WORK.blendedPixel));
  }

  /** Returns what `draw` draws, and keeps it off the page. */
  capture(draw: () => void): Pick<PictureContext, "nodes" | "extent"> {
    const { extent } = this;
    const sink = this.#sink;
    this.#sink = this.#newSink();
    this.extent = EMPTY_RECT;
    try {
      draw();
      return { nodes: this.nodes, extent: this.extent };
    } finally {
      this.#sink = sink;
      this.extent = extent;
    }
  }

  #newSink(): NodeSink {
    return new NodeSink((clip) => this.spend(clipWork(clip)));
  }
}

function isInvisible(leaf: LeafNode): boolean {
  if (leaf.kind !== "shape" || leaf.blend?.kind === "porter-duff") return false;
  return leaf.paint.kind === "solid" && leaf.paint.color.a === 0;
}
