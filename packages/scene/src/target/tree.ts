import { compose, IDENTITY, type Matrix } from "../geometry/matrix.js";
import type { Clip, LeafNode, Scene, SceneNode } from "../model/scene.js";

/** A clip, with the transform from its own space to the scene's. */
export interface PlacedClip {
  readonly clip: Clip;
  readonly transform: Matrix;
}

/** A leaf with all that its groups do to it. */
export interface PlacedLeaf {
  readonly node: LeafNode;
  readonly transform: Matrix;
  /** Outermost first. Leaves under the same clips share one array, so a change shows by identity. */
  readonly clips: readonly PlacedClip[];
}

/** Every leaf in drawing order, for targets that have no groups. */
export function leavesOf(nodes: readonly SceneNode[], transform: Matrix = IDENTITY): PlacedLeaf[] {
  const leaves: PlacedLeaf[] = [];
  const visit = (siblings: readonly SceneNode[], outer: Matrix, clips: readonly PlacedClip[]): void => {
    for (const node of siblings) {
      if (node.kind !== "group") {
        leaves.push({ node, transform: outer, clips });
        continue;
      }
      const inner = node.transform ? compose(outer, node.transform) : outer;
      visit(node.children, inner, node.clip ? [...clips, { clip: node.clip, transform: inner }] : clips);
    }
  };
  visit(nodes, transform, []);
  return leaves;
}

/** The scene as it stood once the record at `offset` had been played. */
export function sceneUntil(scene: Scene, offset: number): Scene {
  const keep = (nodes: readonly SceneNode[]): SceneNode[] =>
    nodes
      .filter((node) => (node.offset ?? 0) <= offset)
      .map((node) => (node.kind === "group" ? { ...node, children: keep(node.children) } : node));
  return { ...scene, children: keep(scene.children) };
}
