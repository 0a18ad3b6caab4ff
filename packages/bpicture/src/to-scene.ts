import { Budget, checkChoice, DecodeError, hasLoss } from "@paleopix/bytes";
import type { PlayOptions, PlayResult, SceneNode } from "@paleopix/scene";
import { POINTS_PER_INCH, type Rect, roundOutRect, translation } from "@paleopix/scene/geometry";
import { PictureContext } from "./play/context.js";
import { Player } from "./play/player.js";
import { compile } from "./play/program.js";
import type { BPicture } from "./records.js";

/** The options of `toScene`. Both looks are the same, because Haiku anti-aliases on screen too. */
export interface BPicturePlayOptions extends PlayOptions {
  /** The area to show, without its right and bottom edges. Default: from (0, 0) out to all that is drawn. */
  readonly frame?: Rect;
}

// Keeps rounding errors in curves and turns from adding a blank row or column.
const EDGE_TOLERANCE = 1 / 64;

/** Plays a picture as Haiku does. Throws `DecodeError` only if a limit leaves nothing to show. */
export function toScene(document: BPicture, options: BPicturePlayOptions = {}): PlayResult {
  checkChoice("look", options.look, ["exact", "smooth"]);
  const start = document.offset ?? 0;
  const budget = Budget.from(options);
  const program = compile(document, budget);
  const context = new PictureContext({ ...options, limits: budget }, program.isFromBeOS);
  context.offset = start;
  new Player(context, program).play();
  const { nodes, extent, log } = context;
  if (nodes.length === 0 && !options.frame) {
    const limit = log.diagnostics.find(({ code }) => code === "limit-exceeded");
    if (limit) throw DecodeError.from(limit);
    if (!hasLoss(log.diagnostics)) log.remark("quirk", start, "the picture draws nothing");
  }
  const { left, top, right, bottom } = roundOutRect(options.frame ?? naturalFrame(extent));
  const width = Math.max(1, right - left);
  const height = Math.max(1, bottom - top);
  budget.checkPixels(width, height, start);
  const isMoved = left !== 0 || top !== 0;
  const children: readonly SceneNode[] = isMoved
    ? [{ kind: "group", transform: translation(0 - left, 0 - top), children: nodes }]
    : nodes;
  const resolution = { x: POINTS_PER_INCH, y: POINTS_PER_INCH };
  return { scene: { width, height, resolution, children }, diagnostics: log.diagnostics };
}

function naturalFrame({ left, top, right, bottom }: Rect): Rect {
  return {
    left: Math.min(0, left + EDGE_TOLERANCE),
    top: Math.min(0, top + EDGE_TOLERANCE),
    right: Math.max(0, right - EDGE_TOLERANCE),
    bottom: Math.max(0, bottom - EDGE_TOLERANCE),
  };
}
