import type { Clip, SceneNode } from "@paleopix/scene";
import { EMPTY_RECT, intersectRects, type Rect, type Region, regionBounds, unionRects } from "@paleopix/scene/geometry";

/** A clip in page space. */
export interface ClipLayer {
  readonly clip: Clip;
  /** Absent for an inverse clip. */
  readonly bounds?: Rect;
  /** The steps that a renderer takes each time it applies the clip. */
  readonly cost: number;
}

export const regionCost = ({ bands }: Region): number => bands.reduce((sum, { edges }) => sum + edges.length, 1);

/** Collects nodes, putting those that follow one another under the same clips into shared groups. */
export class Surface {
  readonly nodes: SceneNode[] = [];
  /** Round all that was drawn and not clipped away. */
  extent: Rect = EMPTY_RECT;
  readonly #open: { readonly layer: ClipLayer; readonly children: SceneNode[] }[] = [];
  readonly #regionLayers = new WeakMap<Region, ClipLayer>();

  constructor(private readonly spend: (steps: number) => void) {}

  /** Returns the part of `bounds` that the clips let through. */
  add(node: SceneNode, bounds: Rect, masks: readonly ClipLayer[], region?: Region): Rect {
    const layers = this.#layersOf(masks, region);
    let shared = 0;
    while (shared < this.#open.length && this.#open[shared].layer === layers[shared]) shared++;
    this.#open.length = shared;
    for (const layer of layers.slice(shared)) {
      this.spend(layer.cost);
      const children: SceneNode[] = [];
      this.#innermost.push({ kind: "group", offset: node.offset, clip: layer.clip, children });
      this.#open.push({ layer, children });
    }
    this.#innermost.push(node);
    return this.#extend(bounds, layers);
  }

  /** Counts an area towards the extent without drawing on it. */
  reserve(bounds: Rect, masks: readonly ClipLayer[], region?: Region): void {
    this.#extend(bounds, this.#layersOf(masks, region));
  }

  #extend(bounds: Rect, layers: readonly ClipLayer[]): Rect {
    const visible = layers.reduce((rest, layer) => intersectRects(rest, layer.bounds ?? rest), bounds);
    this.extent = unionRects(visible, this.extent);
    return visible;
  }

  #layersOf(masks: readonly ClipLayer[], region?: Region): readonly ClipLayer[] {
    return region ? [...masks, this.#layerOf(region)] : masks;
  }

  get #innermost(): SceneNode[] {
    return this.#open.at(-1)?.children ?? this.nodes;
  }

  #layerOf(region: Region): ClipLayer {
    let layer = this.#regionLayers.get(region);
    if (!layer) {
      layer = { clip: { geometry: region }, bounds: regionBounds(region), cost: regionCost(region) };
      this.#regionLayers.set(region, layer);
    }
    return layer;
  }
}
