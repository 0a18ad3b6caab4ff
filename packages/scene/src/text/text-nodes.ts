import type { Scene, SceneNode, TextNode } from "../model/scene.js";

/** Every text node, those in masks too. A node with several parents is visited once. */
export function textNodesOf(scene: Scene): TextNode[] {
  const found: TextNode[] = [];
  const seen = new Set<readonly SceneNode[]>();
  const visit = (nodes: readonly SceneNode[]): void => {
    if (seen.has(nodes)) return;
    seen.add(nodes);
    for (const node of nodes) {
      if (node.kind === "text") found.push(node);
      if (node.kind !== "group") continue;
      if (node.clip && "mask" in node.clip) visit(node.clip.mask);
      visit(node.children);
    }
  };
  visit(scene.children);
  return found;
}
