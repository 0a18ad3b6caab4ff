import { BLACK, boundsOf, type Color, type LeafNode, rgb, type SceneNode, solid, WHITE } from "@paleopix/scene";
import { IDENTITY, isEmptyRect, type Matrix, type Point } from "@paleopix/scene/geometry";
import type { PictRecord, TextRecord } from "../../records.js";
import { Mode } from "../port.js";
import type { PictContext } from "../context.js";
import { type Pass, passesOf, recolored } from "../transfer.js";
import { type Lettering, outlineLettering } from "./outline-text.js";
import { reportSubstitution, runOf } from "./run.js";
import { chooseStrike, strikeLettering } from "./strike-text.js";

/** For text this flag asks for a mask, and leaves the space round the letters alone. */
const MASK_MODE = 64;

/** Where a text opcode starts. Its offsets count from the start of the last one, not from its end. */
export function textPosition(record: TextRecord, last: Point): Point {
  if (record.kind === "longText") return record.at;
  return { x: last.x + ("dh" in record ? record.dh : 0), y: last.y + ("dv" in record ? record.dv : 0) };
}

/** How far to the right of `start` the text after the record at `index` begins, if it goes on along the same line. */
export function distanceToNextText(records: readonly PictRecord[], index: number, start: Point): number | undefined {
  for (let at = index + 1; at < records.length && records[at].kind !== "origin"; at++) {
    const record = records[at];
    if (!("text" in record)) continue;
    const { x, y } = textPosition(record, start);
    return y === start.y && x > start.x ? x - start.x : undefined;
  }
  return undefined;
}

export interface Placement {
  /** In the scene. */
  readonly at: Point;
  /** The distance to the next text on the line. */
  readonly pitch?: number;
  /** Turned text was hidden from the screen by its clip, so that does not apply. */
  readonly turn?: Matrix;
}

export function drawText(codes: Uint8Array, { at, pitch, turn }: Placement, context: PictContext): void {
  const { view } = context;
  if (codes.length === 0 || (!turn && isEmptyRect(view.window))) return;
  context.spend(codes.length);
  const run = runOf(codes, at, context);
  const strike = context.exact ? chooseStrike(run, context) : undefined;
  const room = { toNext: pitch, toEdge: turn ? undefined : view.window.right - at.x };
  const lettering = strike ? strikeLettering(run, strike, context) : outlineLettering(run, room, context);
  const nodes = textPasses(context).flatMap((pass) => coat(lettering, pass, context));
  if (nodes.length === 0) return;
  const bounds = boundsOf(nodes, IDENTITY, context.fonts);
  if (!turn && !view.shows(bounds)) return;
  if (!strike) reportSubstitution(run, context);
  if (turn) view.sink.add({ kind: "group", offset: context.offset, transform: turn, children: nodes });
  else for (const node of nodes) view.add(node, bounds);
}

function textPasses(context: PictContext): Pass[] {
  const { port } = context;
  const { textMode, foreground, background } = port;
  if (textMode !== Mode.grayishTextOr)
    return passesOf(textMode === MASK_MODE ? Mode.srcOr : textMode, "bits", port, context);
  // QuickDraw takes the mean of 16-bit components, and nudges a dark one up by 2.
  const halfway = (channel: keyof Color): number => {
    const mean = ((foreground[channel] + background[channel]) * 0x101) >> 1;
    return (mean < 0x8000 ? mean + 2 : mean) >> 8;
  };
  const gray = rgb(halfway("r"), halfway("g"), halfway("b"));
  return passesOf(Mode.srcOr, "bits", { ...port, foreground: gray }, context);
}

/** QuickDraw draws text as a one-bit image, so some modes also act on the clear pixels of its box. */
function coat(lettering: Lettering, pass: Pass, context: PictContext): SceneNode[] {
  const { port } = context;
  const { offset } = context;
  const ink = recolored(BLACK, pass);
  const paper = recolored(WHITE, pass);
  const finish = (node: LeafNode): LeafNode => ({ ...node, offset, ...(pass.blend && { blend: pass.blend }) });
  const letters = ink.a === 0 ? [] : lettering.nodes(ink, paper.a === 0 ? port.background : paper).map(finish);
  if (paper.a === 0) return letters;
  const box = finish({ kind: "shape", geometry: lettering.box, paint: solid(paper) });
  if (ink.a !== 0 && !pass.blend) return [box, ...letters];
  const clip = { mask: lettering.nodes(BLACK, BLACK), inverse: true };
  return [{ kind: "group", offset, clip, children: [box] }, ...letters];
}
