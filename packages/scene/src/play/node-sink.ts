import type { Clip, SceneNode } from "../model/scene.js";

/** Collects a player's nodes. Those that follow one another under the same clip objects share their groups. */
export class NodeSink {
  readonly nodes: SceneNode[] = [];
  readonly #open: { readonly clip: Clip; readonly children: SceneNode[] }[] = [];

  /** `chargeForClip` is called before each group is opened, since a renderer applies the clip again for each. */
  constructor(private readonly chargeForClip?: (clip: Clip) => void) {}

  /** Adds a node under `clips`, outermost first. */
  add(node: SceneNode, clips: readonly Clip[] = []): void {
    const open = this.#open;
    let kept = 0;
    while (kept < open.length && open[kept].clip === clips[kept]) kept++;
    if (kept < open.length) open.length = kept;
    for (let depth = kept; depth < clips.length; depth++) {
      const clip = clips[depth];
      this.chargeForClip?.(clip);
      const children: SceneNode[] = [];
      this.#innermost.push({ kind: "group", offset: node.offset, clip, children });
      open.push({ clip, children });
    }
    this.#innermost.push(node);
  }

  /** Whether the last node went under this clip, so that one more needs no new group. */
  isOpen(clip: Clip): boolean {
    return this.#open.at(-1)?.clip === clip;
  }

  get #innermost(): SceneNode[] {
    return this.#open.at(-1)?.children ?? this.nodes;
  }
}
