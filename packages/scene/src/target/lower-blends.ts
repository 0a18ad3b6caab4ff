import { DiagnosticLog } from "@paleopix/bytes";
import type { Blend } from "../model/blend.js";
import type { FontProvider } from "../model/font.js";
import { combineRegions, EMPTY_REGION, rectRegion } from "../geometry/region.js";
import { editLeaves } from "./lowering/edit-leaves.js";
import { makePatches, type Patch } from "./lowering/patches.js";
import { applyRewrite, nearestRewrite, type Rewrite } from "./lowering/rewrite.js";
import type { LeafNode, PlayResult, Rasteriser, RenderOptions, Scene, SceneNode } from "../model/scene.js";
import { type Color, solid, TRANSPARENT } from "../model/paint.js";
import { viewportOf } from "./viewport.js";

/** What a target can draw, and how to make up for the rest. */
export interface LowerBlendsOptions {
  /** Whether the target can draw a blend itself. It must be able to draw source-over, with alpha. */
  readonly supports: (blend: Blend) => boolean;
  /** Without one, each lacking blend becomes the nearest that the target has, and is reported as a loss. */
  readonly rasteriser?: Rasteriser;
  /**
   * Names anything else about a leaf that the target cannot draw, such as "gradients", to have it rasterised too.
   * With no rasteriser such a leaf stays as it is, and reporting that is left to the caller.
   */
  readonly lacks?: (node: LeafNode) => string | undefined;
  readonly fonts?: FontProvider;
  /** Image pixels to a scene unit. It is lowered where the images would pass 16 megapixels in all. Default: 1. */
  readonly scale?: number;
  /** Pixels to the inch that the images should have at a `scale` of 1. It raises the scale at most eightfold. */
  readonly resolution?: number;
  /** What the scene will lie on. Default: white, or nothing for a `transparent` scene. */
  readonly background?: Color;
  /** Make the images see-through where no blend acts, and keep rasterised text as invisible text. */
  readonly trim?: boolean;
}

/**
 * Removes the blends that a target lacks. Each becomes an equal one where the target has that, and otherwise an image
 * of just the area it touches, which it shares with its neighbours. Everything else stays as it is.
 */
export function lowerBlends(scene: Scene, options: LowerBlendsOptions): PlayResult {
  const { supports, rasteriser, fonts, trim = false } = options;
  const otherLack = (node: LeafNode): string | undefined => rasteriser && options.lacks?.(node);
  const needsChange = (node: LeafNode): boolean => !!otherLack(node) || (!!node.blend && !supports(node.blend));
  if (!someLeaf(scene.children, needsChange)) return { scene, diagnostics: [] };

  const log = new DiagnosticLog();
  const { background } = viewportOf(scene, { background: options.background });
  const scale = patchScale(scene, options);
  const isLacking = (node: LeafNode): boolean => !!otherLack(node) || lacksBlend(node, supports);
  const patches = rasteriser ? makePatches(scene, isLacking, { rasteriser, fonts, scale, background, trim }) : [];
  const lower = (node: LeafNode): LeafNode | undefined => {
    const { blend, offset = 0 } = node;
    const problem = (): string =>
      `the output format lacks ${otherLack(node) ?? `the transfer mode "${blendName(blend!)}"`}`;
    if (rasteriser && isLacking(node)) {
      log.remark("approximated", offset, `${problem()}, so the area concerned became an image`);
      return trim && node.kind === "text" ? { ...node, blend: undefined, paint: solid(TRANSPARENT) } : undefined;
    }
    if (!blend || supports(blend)) return node;
    const rewrite = supportedRewrite(node, blend, supports);
    if (!rewrite?.exact) {
      log.loss("approximated", offset, `${problem()} and no rasteriser is at hand, so colours may be wrong`);
    }
    return rewrite && applyRewrite(node, rewrite);
  };
  const children =
    background.a === 255
      ? editLeaves(scene.children, lower, new Map(patches.map(({ last, nodes }) => [last, nodes])))
      : inlay(editLeaves(scene.children, lower), patches);
  return { scene: { ...scene, children }, diagnostics: log.diagnostics };
}

/** A scene's resolution can be near zero, as a file may claim or as scaling down leaves it. */
const MAX_REFINEMENT = 8;

function patchScale(scene: Scene, { scale = 1, resolution }: LowerBlendsOptions): number {
  if (resolution === undefined) return scale;
  return Math.ceil(scale * Math.min(Math.max(1, resolution / scene.resolution.x), MAX_REFINEMENT));
}

// Rasterised areas are drawn this fine, in pixels to the inch, so that they print well.
const PATCH_RESOLUTION = 216;

/** `lowerBlends` for a target with the separable blend modes of CSS and PDF. */
export function lowerToSeparableBlends(scene: Scene, options: RenderOptions = {}): PlayResult {
  const { width, background } = viewportOf(scene, options);
  const { rasteriser, fonts } = options;
  return lowerBlends(scene, {
    supports: separableOn(background),
    scale: width / scene.width,
    resolution: PATCH_RESOLUTION,
    trim: true,
    rasteriser,
    fonts,
    background,
  });
}

/** Whether `lowerToSeparableBlends` would use a rasteriser, so that a caller loads one only then. */
export function needsRasterisedBlends(scene: Scene, options: RenderOptions = {}): boolean {
  const supports = separableOn(viewportOf(scene, options).background);
  return someLeaf(scene.children, (node) => lacksBlend(node, supports));
}

/** A scene blends with white paper where nothing is drawn. CSS and PDF do not, which only the darkening modes hide. */
function separableOn(background: Color): (blend: Blend) => boolean {
  const kinds = [
    "darken",
    "multiply",
    ...(background.a === 255 ? ["lighten", "screen", "difference", "exclusion"] : []),
  ];
  return ({ kind }) => kinds.includes(kind);
}

function lacksBlend(node: LeafNode, supports: (blend: Blend) => boolean): boolean {
  return node.blend !== undefined && !supports(node.blend) && !supportedRewrite(node, node.blend, supports)?.exact;
}

function supportedRewrite(node: LeafNode, blend: Blend, supports: (blend: Blend) => boolean): Rewrite | undefined {
  const rewrite = nearestRewrite(node, blend);
  if (!rewrite?.blend || supports(rewrite.blend)) return rewrite;
  // Plain paint, half see-through, hides neither the node nor what lies beneath it.
  return { source: (color) => ({ ...color, a: color.a >> 1 }), exact: false };
}

/** Cuts holes for the patches, since see-through pixels cannot cover what lies beneath them. */
function inlay(nodes: SceneNode[], patches: readonly Patch[]): SceneNode[] {
  if (patches.length === 0) return nodes;
  const holes = patches.reduce((region, { area }) => combineRegions(region, "union", rectRegion(area)), EMPTY_REGION);
  return [
    { kind: "group", children: nodes, clip: { geometry: holes, inverse: true } },
    ...patches.flatMap((patch) => patch.nodes),
  ];
}

function someLeaf(nodes: readonly SceneNode[], test: (node: LeafNode) => boolean): boolean {
  return nodes.some((node) => (node.kind === "group" ? someLeaf(node.children, test) : test(node)));
}

function blendName(blend: Blend): string {
  if (blend.kind === "bitwise") return blend.operation;
  return blend.kind === "porter-duff" ? blend.operator : blend.kind;
}
