import { type Matrix, type Rect, rectOfSize, rectToRect } from "@paleopix/scene/geometry";
import { FrameFlag, FrameUnit, NATURAL_DPI } from "../constants.js";
import type { DescriptorItem } from "../records.js";
import { findKind } from "../tagged.js";

/** The picture's frame at its natural size. */
export interface Frame {
  readonly width: number;
  readonly height: number;
  /** From the frame's units, where y points up, to the scene. */
  readonly transform: Matrix;
  /** A pixel of the device that the picture was recorded for, in scene units. */
  readonly devicePixel: number;
}

/** The longer side of a picture that states no physical size. */
const UNSIZED_PIXELS = 1024;
const CENTIMETRES_PER_INCH = 2.54;

/** The frame that the descriptor states. `extent`, whose top is its largest y, replaces an empty one. */
export function frameOf(descriptor: readonly DescriptorItem[], extent?: Rect): Frame | undefined {
  const picture = findKind(descriptor, "picture");
  const [left = 0, right = 0, bottom = 0, top = 0] = picture?.frame ?? [];
  const area = left !== right && bottom !== top ? { left, top, right, bottom } : extent;
  if (!area) return undefined;
  const across = Math.abs(area.right - area.left);
  const up = Math.abs(area.top - area.bottom);
  const { flags = 0, unit, resolution: [xResolution, yResolution] = [] } = picture ?? {};

  const pixelsPerTen = (10 * NATURAL_DPI) / (unit === FrameUnit.tenCentimetres ? CENTIMETRES_PER_INCH : 1);
  const isPhysical = flags & FrameFlag.physical && xResolution > 0 && yResolution > 0;
  const fit = flags & FrameFlag.pixels ? 1 : UNSIZED_PIXELS / Math.max(across, up);
  const width = Math.max(1, Math.round(across * (isPhysical ? pixelsPerTen / xResolution : fit)));
  const height = Math.max(1, Math.round(up * (isPhysical ? pixelsPerTen / yResolution : fit)));
  const devicePixel = flags & FrameFlag.pixels ? width / across : 1;
  return { width, height, transform: rectToRect(area, rectOfSize(width, height)), devicePixel };
}
