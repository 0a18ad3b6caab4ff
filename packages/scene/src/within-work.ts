import { Budget, type Diagnostic, DiagnosticLog, type LimitOptions } from "@paleopix/bytes";
import { distance, type Point } from "./geometry/rect.js";
import type { Geometry, PlayResult, SceneNode, ShapeNode } from "./model.js";

/** What any renderer spends on these, at any size. */
const STEPS = { leaf: 8, group: 2, segment: 1, character: 4, dash: 2, edge: 1 / 16 };
/** A stroke with more is drawn as a tone, or is mostly out of sight. */
const MAX_DASHES = 20_000;

/**
 * Holds a played picture to `maxWork` as a renderer will meet it, with a shared node counted at each use. Of one that
 * passes the limit, here or in playing, only the start is kept, so that every renderer soon has done with it.
 */
export function withinWork(played: PlayResult, options: LimitOptions = {}): PlayResult {
  const { scene, diagnostics } = played;
  const budget = Budget.from(options);
  const refusal = diagnostics.find(isWorkRefusal) ?? affordable(scene.children, budget).refusal;
  if (!refusal) return played;
  const start = affordable(scene.children, budget.forSalvage());
  return {
    scene: { ...scene, children: start.nodes },
    diagnostics: [
      ...diagnostics.filter((diagnostic) => diagnostic !== refusal),
      { ...refusal, offset: (start.refusal ?? refusal).offset },
    ],
  };
}

const isWorkRefusal = ({ code, message }: Diagnostic): boolean =>
  code === "limit-exceeded" && message.includes("limits.maxWork");

function affordable(all: readonly SceneNode[], budget: Budget): { nodes: readonly SceneNode[]; refusal?: Diagnostic } {
  const log = new DiagnosticLog();
  const isRefused = (): boolean => log.diagnostics.length > 0;
  const keep = (nodes: readonly SceneNode[]): readonly SceneNode[] => {
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index];
      log.attempt(() => budget.spendWork(stepsOf(node), node.offset ?? 0));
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

function stepsOf(node: SceneNode): number {
  switch (node.kind) {
    case "group":
      return STEPS.group + (node.clip && "geometry" in node.clip ? geometrySteps(node.clip.geometry) : 0);
    case "shape":
      return STEPS.leaf + geometrySteps(node.geometry) + dashCount(node) * STEPS.dash;
    case "text":
      return STEPS.leaf + node.text.length * STEPS.character;
    case "glyphs":
      return STEPS.leaf + node.glyphs.length * STEPS.character;
    case "image":
      return STEPS.leaf;
  }
}

function geometrySteps(geometry: Geometry): number {
  if (geometry.kind === "path") return geometry.segments.length * STEPS.segment;
  return geometry.bands.reduce((sum, { edges }) => sum + edges.length, 0) * STEPS.edge;
}

/** Roughly: a curve is measured by its chord. */
function dashCount({ geometry, stroke }: ShapeNode): number {
  if (!stroke?.dash?.length || geometry.kind !== "path") return 0;
  let length = 0;
  let last: Point | undefined;
  for (const segment of geometry.segments) {
    if (segment.kind === "close") continue;
    if (last && segment.kind !== "move") length += distance(last, segment.to);
    last = segment.to;
  }
  const period = stroke.dash.reduce((sum, part) => sum + part);
  return period > 0 ? Math.min(MAX_DASHES, (length * stroke.dash.length) / period / 2) : 0;
}
