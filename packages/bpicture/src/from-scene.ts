import {
  type Color,
  type Scene,
  type SceneNode,
  TRANSPARENT,
  withColor,
  type WithCssColor,
  type WriteOptions,
} from "@paleopix/scene";
import { IDENTITY, POINTS_PER_INCH, rectOfSize } from "@paleopix/scene/geometry";
import { paperOf } from "@paleopix/scene/target";
import type { BPictureDocument } from "./records.js";
import { fitsBlend, modeFor } from "./write/ink.js";
import { writeNodes } from "./write/nodes.js";
import { PictureRecorder } from "./write/recorder.js";

/** The options of `fromScene`. */
export interface FromSceneOptions extends WriteOptions {
  /** Painted under the scene. Default: nothing, so the picture shows what it is drawn on. */
  readonly background?: Color;
}

/**
 * A picture for current Haiku, with one unit for each of the scene's pixels. Shapes stay shapes and text stays text;
 * its `diagnostics` say what was approximated.
 */
export function fromScene(scene: Scene, given: WithCssColor<FromSceneOptions> = {}): BPictureDocument {
  const options = withColor(given);
  const page = rectOfSize(scene.width, scene.height);
  const recorder = new PictureRecorder(page, options);
  const { log } = recorder;
  if (scene.resolution.x !== POINTS_PER_INCH || scene.resolution.y !== POINTS_PER_INCH) {
    log.remark("approximated", 0, "a BPicture stores no resolution, so it keeps its size in pixels but not in inches");
  }
  if (scene.iccProfile) log.remark("approximated", 0, "a BPicture cannot hold the colour profile, so it was left out");
  const { children } = recorder.lower(scene, {
    supports: (blend) => modeFor(blend) !== undefined,
    lacks: ({ node }) => (fitsBlend(node) ? undefined : "this transfer mode for such a paint or image"),
    background: options.background,
  });

  // A picture has no frame: its size is that of its drawing. So the page is covered, if only invisibly, and clipped to.
  const paper = paperOf(page, options.background ?? TRANSPARENT);
  const whole: SceneNode = { kind: "group", clip: { geometry: paper.geometry }, children: [paper, ...children] };
  log.attempt(() => writeNodes([whole], IDENTITY, recorder));
  return { ...recorder.finish(), diagnostics: log.diagnostics };
}
