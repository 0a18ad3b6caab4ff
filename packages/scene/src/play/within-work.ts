import { Budget, type Diagnostic, DiagnosticLog, type LimitOptions } from "@paleopix/bytes";
import type { PlayResult, SceneNode } from "../model/scene.js";
import { ownWork } from "./node-work.js";

/**
 * Holds a played picture to `maxWork` as a renderer will meet it, with a shared node counted at each use. Of one that
 * passes the limit, here or in playing, as much of the start is kept as `Budget.forSalvage` pays for.
 */
export function withinWork(played: PlayResult, options: LimitOptions = {}): PlayResult {
  const { scene, diagnostics } = played;
  const budget = Budget.from(options);
  const refusal = diagnostics.find(({ limit }) => limit === "maxWork") ?? affordable(scene.children, budget).refusal;
  if (!refusal) return played;
  const start = affordable(scene.children, budget.forSalvage(refusal.offset));
  return {
    scene: { ...scene, children: start.nodes },
    diagnostics: [
      ...diagnostics.filter((diagnostic) => diagnostic !== refusal),
      { ...refusal, offset: (start.refusal ?? refusal).offset },
    ],
  };
}

function affordable(all: readonly SceneNode[], budget: Budget): { nodes: readonly SceneNode[]; refusal?: Diagnostic } {
  const log = new DiagnosticLog();
  const isRefused = (): boolean => log.diagnostics.length > 0;
  const keep = (nodes: readonly SceneNode[]): readonly SceneNode[] => {
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index];
      log.attempt(() => budget.spendWork(ownWork(node), node.offset ?? 0));
      if (!isRefused() && node.kind === "group" && node.clip && "mask" in node.clip) keep(node.clip.mask);
      if (isRefused()) return nodes.slice(0, index);
      if (node.kind !== "group") continue;
      const children = keep(node.children);
      if (isRefused()) return [...nodes.slice(0, index), { ...node, children }];
    }
    return nodes;
  };
  return { nodes: keep(all), refusal: log.diagnostics.at(0) };
}
