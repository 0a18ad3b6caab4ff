// A print job's scale: at 50%, one unit of its pictures is half a point.
import { DiagnosticLog } from "@paleopix/bytes";
import type { SpoolPage } from "@paleopix/containers";
import { type PlayResult, scaleScene } from "@paleopix/scene";
import { type Rect, scaling, transformRect } from "@paleopix/scene/geometry";

const FULL_SCALE = 100;
const PLAUSIBLE_SCALE = { least: 1, most: 1000 };
/** Letter, Legal, Tabloid, A3, A4, A5, A6 and B5, in points. */
// prettier-ignore
const PAPERS = [[612, 792], [612, 1008], [792, 1224], [842, 1191], [595, 842], [420, 595], [298, 420], [499, 709]];
const PAPER_TOLERANCE = 3;

/** Points to a unit of the page's pictures. */
export function zoomOf({ scale = FULL_SCALE }: SpoolPage, log: DiagnosticLog): number {
  if (scale >= PLAUSIBLE_SCALE.least && scale <= PLAUSIBLE_SCALE.most) return scale / FULL_SCALE;
  log.loss("malformed", 0, `the print job's scale of ${scale}% is impossible, so it is drawn at full size`);
  return 1;
}

/**
 * A driver may state its rectangles in points, or already in the units that the program draws in. It has done the
 * latter if the scale takes its paper to a usual size.
 */
export function inDrawingUnits(rect: Rect, paper: Rect | undefined, zoom: number): Rect {
  return paper && isUsualPaper(transformRect(scaling(zoom), paper)) ? rect : transformRect(scaling(1 / zoom), rect);
}

function isUsualPaper({ left, top, right, bottom }: Rect): boolean {
  const sides = [right - left, bottom - top].sort((one, other) => one - other);
  return PAPERS.some((paper) => paper.every((side, at) => Math.abs(side - sides[at]) <= PAPER_TOLERANCE));
}

/** The played page at its size in points. */
export function zoomed({ scene, diagnostics }: PlayResult, zoom: number): PlayResult {
  const width = Math.max(1, Math.round(scene.width * zoom));
  const height = Math.max(1, Math.round(scene.height * zoom));
  return { scene: { ...scaleScene(scene, { width, height }), resolution: scene.resolution }, diagnostics };
}
