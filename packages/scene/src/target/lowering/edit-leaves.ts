import type { LeafNode, SceneNode } from "../../model/scene.js";

/**
 * Replaces or drops leaves, which are numbered in drawing order. The nodes that `insertions` has for a number follow
 * that leaf at the top level, so its groups are cut in two round them. Groups with no change keep their identity.
 */
export function editLeaves(
  nodes: readonly SceneNode[],
  edit: (node: LeafNode, index: number) => LeafNode | undefined,
  insertions: ReadonlyMap<number, readonly SceneNode[]> = new Map(),
): SceneNode[] {
  let index = 0;
  // Stretches alternate: edited nodes, inserted nodes, edited nodes, and so on.
  const visit = (siblings: readonly SceneNode[]): SceneNode[][] => {
    const stretches: SceneNode[][] = [[]];
    const keep = (node: SceneNode): number => stretches[stretches.length - 1].push(node);
    for (const node of siblings) {
      if (node.kind === "group") {
        visit(node.children).forEach((children, position) => {
          if (position % 2 === 1) stretches.push(children, []);
          else if (children.length > 0) keep(sameNodes(children, node.children) ? node : { ...node, children });
        });
        continue;
      }
      const edited = edit(node, index);
      const inserted = insertions.get(index);
      index++;
      if (edited) keep(edited);
      if (inserted) stretches.push([...inserted], []);
    }
    return stretches;
  };
  return visit(nodes).flat();
}

function sameNodes(one: readonly SceneNode[], other: readonly SceneNode[]): boolean {
  return one.length === other.length && one.every((node, index) => node === other[index]);
}
