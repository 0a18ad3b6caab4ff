import { compose, isEmptyRect, type Matrix, type Rect, scaling, translation } from "@paleopix/scene/geometry";
import type { PageFormat } from "../records.js";
import { settingsOf } from "./format.js";

/** A sheet of paper, one pixel a point. */
export interface Sheet {
  readonly width: number;
  readonly height: number;
  /** From the coordinates of the page's shapes to the sheet's. */
  readonly transform: Matrix;
  readonly isInverted: boolean;
  /** Whether the format has settings that no real file has shown the use of. */
  readonly isGuessed: boolean;
}

/** `undefined` if the paper has no size. */
export function sheetOf(format: PageFormat): Sheet | undefined {
  const { isLandscape, scale, isInverted, flipsAcross, flipsDown } = settingsOf(format);
  if (isEmptyRect(format.paperRect)) return undefined;
  const { left, top, right, bottom } = isLandscape ? onItsSide(format.paperRect) : format.paperRect;
  const [width, height] = [right - left, bottom - top].map((length) => Math.max(1, Math.round(length)));
  const flip: Matrix = [
    flipsAcross ? -1 : 1,
    0,
    0,
    flipsDown ? -1 : 1,
    flipsAcross ? width : 0,
    flipsDown ? height : 0,
  ];
  const transform = compose(flip, translation(-left, -top), scaling(scale.x, scale.y));
  return { width, height, transform, isInverted, isGuessed: isLandscape || scale.x !== 1 || scale.y !== 1 };
}

/** The rectangles are taken to be those of upright paper, unless they are wide already. */
function onItsSide(paper: Rect): Rect {
  const { left, top, right, bottom } = paper;
  return right - left > bottom - top ? paper : { left: top, top: left, right: bottom, bottom: right };
}
