import type { Budget } from "@paleopix/bytes";
import { boundsOf, type Clip, type SceneNode } from "@paleopix/scene";
import { intersectRects, type Rect } from "@paleopix/scene/geometry";
import { crisp } from "./crisp.js";

/** How many pixels can be painted, or blended, in one step of work. */
const PLAIN_PIXELS_PER_STEP = 8192;
const BLENDED_PIXELS_PER_STEP = 64;
/** A page larger than this is likely to be drawn reduced, so its pixels count for less. */
const FULL_PAGE_PIXELS = 2 ** 20;
const WORK_PER_NODE = 4;

/** Collects nodes into groups by their clips, and charges for the work of drawing them. */
export class Output {
  readonly nodes: SceneNode[] = [];
  readonly #open: { readonly clip: Clip; readonly children: SceneNode[] }[] = [];
  readonly #pixelWeight: number;

  constructor(
    private readonly page: Rect,
    private readonly budget: Budget,
  ) {
    this.#pixelWeight = Math.min(1, FULL_PAGE_PIXELS / (page.right * page.bottom));
  }

  /** Adds a node under `clips`, outermost first. */
  add(node: SceneNode, clips: readonly Clip[], offset: number): void {
    let shared = 0;
    while (shared < clips.length && this.#open.at(shared)?.clip === clips[shared]) shared++;
    const fresh = clips.slice(shared);
    this.budget.spendWork(this.#workOf(node) + fresh.reduce((sum, clip) => sum + this.#clipWork(clip), 0), offset);
    this.#open.length = shared;
    for (const clip of fresh) {
      const group = { kind: "group" as const, offset, clip, children: [] };
      this.#innermost.push(group);
      this.#open.push(group);
    }
    this.#innermost.push({ ...crisp(node, offset), offset });
  }

  get #innermost(): SceneNode[] {
    return this.#open.at(-1)?.children ?? this.nodes;
  }

  #clipWork(clip: Clip): number {
    if ("mask" in clip) return this.#nodesWork(clip.mask) + this.#areaWork(clip.mask, BLENDED_PIXELS_PER_STEP);
    return WORK_PER_NODE + (clip.geometry.kind === "path" ? clip.geometry.segments.length : 0);
  }

  #nodesWork(nodes: readonly SceneNode[]): number {
    return nodes.reduce((sum, node) => sum + this.#workOf(node), 0);
  }

  #workOf(node: SceneNode): number {
    if (node.kind === "group") {
      // The children's own bounds do not tell how much of the page a transform spreads them over.
      const rate = node.children.some((child) => "blend" in child && child.blend)
        ? BLENDED_PIXELS_PER_STEP
        : PLAIN_PIXELS_PER_STEP;
      const spread = node.transform ? this.#areaWork([node], rate) : 0;
      return this.#nodesWork(node.children) + spread + (node.clip ? this.#clipWork(node.clip) : 0);
    }
    if (node.blend) return WORK_PER_NODE + this.#areaWork([node], BLENDED_PIXELS_PER_STEP);
    if (node.kind === "shape" && node.stroke && node.stroke.width <= 1) return WORK_PER_NODE;
    const source = node.kind === "image" ? (node.image.width * node.image.height) / PLAIN_PIXELS_PER_STEP : 0;
    return WORK_PER_NODE + source + this.#areaWork([node], PLAIN_PIXELS_PER_STEP);
  }

  #areaWork(nodes: readonly SceneNode[], pixelsPerStep: number): number {
    const { left, top, right, bottom } = intersectRects(boundsOf(nodes), this.page);
    return ((right - left) * (bottom - top) * this.#pixelWeight) / pixelsPerStep;
  }
}
