import type { DiagnosticLog } from "@paleopix/bytes";
import type { Scene } from "@paleopix/scene";
import { type Matrix, type Rect, rectOfSize } from "@paleopix/scene/geometry";
import { NATURAL_DPI } from "../constants.js";

/** The metafile's coordinate space, in which y points up. */
export interface Sheet {
  /** Starts at (0, 0), because LibreOffice assumes so. */
  readonly area: Rect;
  readonly unitsPerInch: number;
  /** Units to a pixel of the screen. */
  readonly pixel: number;
  /** From the scene to the sheet. */
  readonly transform: Matrix;
}

/** Presentation Manager computes with coordinates of 28 bits. */
export const MAX_COORDINATE = 2 ** 27 - 1;

const TWIPS_PER_INCH = 1440;
const MIN_UNITS_PER_PIXEL = 4;

/** A sheet in twips, which are among OS/2's own page units, or in fractions of them for a very fine scene. */
export function sheetOf({ width, height, resolution }: Scene, log: DiagnosticLog): Sheet {
  const across = width / resolution.x;
  const up = height / resolution.y;
  const fineness = Math.ceil((MIN_UNITS_PER_PIXEL * Math.max(resolution.x, resolution.y)) / TWIPS_PER_INCH);
  const wanted = Math.min(TWIPS_PER_INCH * fineness, MAX_COORDINATE);
  const fitting = Math.min(wanted, MAX_COORDINATE / Math.max(across, up));
  const unitsPerInch = Math.max(1, Math.floor(fitting));
  if (fitting < 1) log.remark("approximated", 0, "a metafile cannot hold this physical size, so it is made smaller");
  const units = (inches: number): number => Math.max(1, Math.round(inches * Math.min(unitsPerInch, fitting)));
  const area = rectOfSize(units(across), units(up));
  const transform: Matrix = [area.right / width, 0, 0, -area.bottom / height, 0, area.bottom];
  return { area, unitsPerInch, pixel: unitsPerInch / NATURAL_DPI, transform };
}
