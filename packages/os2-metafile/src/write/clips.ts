import type { Clip } from "@paleopix/scene";
import {
  asPath,
  containsRect,
  insetRect,
  invert,
  isAxisAligned,
  isRectRegion,
  type Matrix,
  type Path,
  pathBounds,
  transformPath,
  transformRect,
} from "@paleopix/scene/geometry";
import { cached, type PlacedClip, toPlainClip } from "@paleopix/scene/target";
import { MetafileRecorder } from "./recorder.js";

/** Whether no clip path can stand for a clip. */
export function needsMask(clip: Clip): boolean {
  return "mask" in clip || (!!clip.inverse && clip.geometry.kind === "path" && clip.geometry.fillRule === "nonzero");
}

/** Turns a scene's clips into clip paths: the same object for the same clip, so that it is written once. */
export class Clips {
  readonly #paths = new Map<PlacedClip, Path | undefined>();

  constructor(private readonly recorder: MetafileRecorder) {}

  pathsOf(clips: readonly PlacedClip[]): Path[] {
    this.recorder.spend(clips.length);
    return clips.flatMap((placed) => {
      return cached(this.#paths, placed, () => this.#pathOf(placed.clip, placed.transform)) ?? [];
    });
  }

  /** `undefined` for a clip that hides nothing, or cannot be written. */
  #pathOf(clip: Clip, transform: Matrix): Path | undefined {
    const { area } = this.recorder.sheet;
    const plain = toPlainClip(clip, transformRect(invert(transform) ?? transform, area));
    if (!("geometry" in plain)) {
      this.recorder.loss("a metafile has no masks and no rasteriser is at hand, so what one hid is shown");
      return undefined;
    }
    const { geometry } = plain;
    const path = transformPath(transform, asPath(geometry));
    const isRectangle = geometry.kind === "region" && isRectRegion(geometry) && isAxisAligned(transform);
    return isRectangle && containsRect(pathBounds(path), insetRect(area, 0.5)) ? undefined : path;
  }
}
