import { Budget, DiagnosticLog } from "@paleopix/bytes";
import { type Color, type Scene, type SceneNode, solid, TRANSPARENT, type WriteOptions } from "@paleopix/scene";
import { IDENTITY, rectOfSize, rectRegion } from "@paleopix/scene/geometry";
import { lowerBlends } from "@paleopix/scene/target";
import { UNITS_PER_INCH } from "./constants.js";
import type { BPictureDocument } from "./records.js";
import { fitsBlend, modeFor } from "./write/ink.js";
import { writeNodes } from "./write/nodes.js";
import { Recorder } from "./write/recorder.js";

/** The options of `fromScene`. */
export interface FromSceneOptions extends WriteOptions {
  /** Painted under the scene. Default: nothing, so the picture shows what it is drawn on. */
  readonly background?: Color;
}

/**
 * A picture for current Haiku, with one unit for each of the scene's pixels. Shapes stay shapes and text stays text;
 * its `diagnostics` say what was approximated.
 */
export function fromScene(scene: Scene, options: FromSceneOptions = {}): BPictureDocument {
  const { fonts, rasteriser, background = TRANSPARENT } = options;
  const log = new DiagnosticLog();
  if (scene.resolution.x !== UNITS_PER_INCH || scene.resolution.y !== UNITS_PER_INCH) {
    log.remark("approximated", 0, "a BPicture stores no resolution, so it keeps its size in pixels but not in inches");
  }
  if (scene.iccProfile) log.remark("approximated", 0, "a BPicture cannot hold the colour profile, so it was left out");
  const lowered = lowerBlends(scene, {
    supports: (blend) => modeFor(blend) !== undefined,
    lacks: (node) => (fitsBlend(node) ? undefined : "this transfer mode for such a paint or image"),
    rasteriser,
    fonts,
    background: options.background,
  });
  log.addAll(lowered.diagnostics);

  // A picture has no frame: its size is that of its drawing. So the page is covered, if only invisibly, and clipped to.
  const page = rectOfSize(scene.width, scene.height);
  const geometry = rectRegion(page);
  const paper: SceneNode = { kind: "shape", geometry, paint: solid(background) };
  const whole: SceneNode = { kind: "group", clip: { geometry }, children: [paper, ...lowered.scene.children] };
  const recorder = new Recorder({ page, budget: Budget.from(options), log, fonts });
  log.attempt(() => writeNodes([whole], IDENTITY, recorder));
  return { ...recorder.finish(), diagnostics: log.diagnostics };
}
