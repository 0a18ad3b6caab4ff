import { Budget, DecodeError, DiagnosticLog } from "@paleopix/bytes";
import { boundsOf, type PlayOptions, type PlayResult } from "@paleopix/scene";
import { isEmptyRect, scaling } from "@paleopix/scene/geometry";
import { NATURAL_DPI } from "./constants.js";
import type { Setting } from "./play/context.js";
import { type Frame, frameOf } from "./play/frame.js";
import { play } from "./play/player.js";
import { resourcesOf } from "./play/resources.js";
import type { MetafileDocument } from "./records.js";

/** Plays a metafile at its natural size. Both looks are the same, because metafiles belong to no one device. */
export function toScene(document: MetafileDocument, options: PlayOptions = {}): PlayResult {
  const log = new DiagnosticLog();
  const resources = resourcesOf(document.records, log);
  const setting = { resources, log, budget: Budget.from(options), fonts: options.fonts };
  const frame = frameOf(resources.descriptor) ?? frameRoundDrawing(setting);
  if (!frame) {
    const cause = [...document.diagnostics, ...log.diagnostics].find(({ severity }) => severity === "loss");
    throw new DecodeError(
      cause?.code ?? "malformed",
      cause?.offset ?? 0,
      cause?.message ?? "the metafile has no frame and draws nothing",
    );
  }
  const children = play({ ...setting, frame });
  const resolution = { x: NATURAL_DPI, y: NATURAL_DPI };
  return { scene: { width: frame.width, height: frame.height, resolution, children }, diagnostics: log.diagnostics };
}

/** For a file that states no frame: plays it once, at one pixel a unit, to see how far it reaches. */
function frameRoundDrawing(setting: Omit<Setting, "frame">): Frame | undefined {
  const flip = scaling(1, -1);
  const nodes = play({ ...setting, frame: { width: 1, height: 1, transform: flip, devicePixel: 1 } });
  const bounds = boundsOf(nodes, flip, setting.fonts);
  if (isEmptyRect(bounds)) return undefined;
  setting.log.remark("quirk", 0, "the metafile states no frame, so the bounds of its drawing are used");
  return frameOf(setting.resources.descriptor, { ...bounds, top: bounds.bottom, bottom: bounds.top });
}
