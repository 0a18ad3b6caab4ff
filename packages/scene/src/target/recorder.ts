import { Budget, DiagnosticLog } from "@paleopix/bytes";
import { invert, type Matrix } from "../geometry/matrix.js";
import type { FontProvider } from "../model/font.js";
import type { LeafNode, Rasteriser, Scene, SceneNode, WriteOptions } from "../model/scene.js";
import { lowerBlends, type LowerBlendsOptions } from "./lower-blends.js";
import { Settings } from "./settings.js";
import { leavesOf, type PlacedLeaf } from "./tree.js";
import { WriteLedger } from "./write-ledger.js";

/** What a format can hold, and how finely to rasterise the rest. */
export interface Target extends Pick<LowerBlendsOptions, "supports" | "scale" | "resolution" | "background"> {
  /** Names what the format lacks for a leaf, such as "soft masks". Asked only when a rasteriser can make up for it. */
  readonly lacks: (leaf: PlacedLeaf) => string | undefined;
  /** From the scene to the coordinates in which `lacks` gets its leaves. */
  readonly transform?: Matrix;
}

/** One writing of a scene in a drawing format. A format extends it with its own records. */
export class Recorder extends WriteLedger {
  readonly budget: Budget;
  readonly fonts?: FontProvider;
  readonly rasteriser?: Rasteriser;
  /** The state that the records written so far have set. */
  settings = new Settings();

  /** To share the accounts of another writing, pass its budget as `limits`, and its log. */
  constructor(
    options: WriteOptions,
    readonly log: DiagnosticLog = new DiagnosticLog(),
  ) {
    const budget = Budget.from(options);
    super({ budget, log });
    this.budget = budget;
    this.fonts = options.fonts;
    this.rasteriser = options.rasteriser;
  }

  /** The scene with an equal blend or an image in place of whatever the target lacks. Each change is logged. */
  lower(scene: Scene, target: Target): Scene {
    const { fonts, rasteriser } = this;
    const lacks = rasteriser && this.log.attempt(() => findLacks(scene, target));
    const lowered = lowerBlends(scene, { ...target, lacks: (node) => lacks?.get(node), fonts, rasteriser });
    this.log.addAll(lowered.diagnostics);
    return lowered.scene;
  }

  /** Calls `write` for each leaf in drawing order, with `offset` set. One that is flattened to nothing is left out. */
  walk(nodes: readonly SceneNode[], transform: Matrix, write: (leaf: PlacedLeaf) => void): void {
    for (const leaf of leavesOf(nodes, transform)) {
      this.offset = leaf.node.offset ?? this.offset;
      if (invert(leaf.transform)) write(leaf);
    }
  }
}

function findLacks(scene: Scene, target: Target): Map<LeafNode, string> {
  const lacks = new Map<LeafNode, string>();
  for (const leaf of leavesOf(scene.children, target.transform)) {
    const lack = target.lacks(leaf);
    if (lack) lacks.set(leaf.node, lack);
  }
  return lacks;
}
