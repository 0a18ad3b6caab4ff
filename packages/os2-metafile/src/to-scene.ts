import { Budget, checkChoice, DecodeError, DiagnosticLog } from "@paleopix/bytes";
import { boundsOf, type PlayOptions, type PlayResult, type SceneNode } from "@paleopix/scene";
import { isEmptyRect, scaling } from "@paleopix/scene/geometry";
import { NATURAL_DPI } from "./constants.js";
import { type PictureChoice, pictureCount, recordsOfPicture } from "./pictures.js";
import { MetafileContext } from "./play/context.js";
import { type Frame, frameOf } from "./play/frame.js";
import { reportOverhang } from "./play/overhang.js";
import { play } from "./play/player.js";
import { type Resources, resourcesOf } from "./play/resources.js";
import type { MetafileDocument } from "./records.js";

/** A file that states no frame is played once in this one, at one pixel a unit, to see how far it reaches. */
const TRIAL_FRAME: Frame = { width: 1, height: 1, transform: scaling(1, -1), devicePixel: 1 };

/** Plays a metafile at its natural size. Both looks are the same, because metafiles belong to no one device. */
export function toScene(document: MetafileDocument, options: PlayOptions & PictureChoice = {}): PlayResult {
  checkChoice("look", options.look, ["exact", "smooth"]);
  const log = new DiagnosticLog();
  const resources = resourcesOf(recordsOfPicture(document.records, options), log);
  const pictures = pictureCount(document.records);
  if (pictures > 1 && options.index === undefined)
    log.loss("unsupported", 0, `only the first of ${pictures} pictures is drawn, as none was chosen`);
  const shared = { ...options, limits: Budget.from(options) };
  const playIn = (frame: Frame): SceneNode[] => play(new MetafileContext(resources, frame, shared, log));
  let frame = frameOf(resources.descriptor);
  if (!frame) {
    frame = frameRound(playIn(TRIAL_FRAME), resources, options);
    if (frame) log.remark("quirk", 0, "the metafile states no frame, so the bounds of its drawing are used");
  }
  if (!frame) {
    const cause = [...document.diagnostics, ...log.diagnostics].find(({ severity }) => severity === "loss");
    throw cause
      ? DecodeError.from(cause)
      : new DecodeError("malformed", 0, "the metafile has no frame and draws nothing");
  }
  const children = playIn(frame);
  if (!resources.isOwn) reportOverhang(children, frame, log, options.fonts);
  const resolution = { x: NATURAL_DPI, y: NATURAL_DPI };
  return { scene: { width: frame.width, height: frame.height, resolution, children }, diagnostics: log.diagnostics };
}

function frameRound(nodes: readonly SceneNode[], { descriptor }: Resources, { fonts }: PlayOptions): Frame | undefined {
  const bounds = boundsOf(nodes, TRIAL_FRAME.transform, fonts);
  return isEmptyRect(bounds) ? undefined : frameOf(descriptor, { ...bounds, top: bounds.bottom, bottom: bounds.top });
}
