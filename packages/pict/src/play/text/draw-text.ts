import { BLACK, boundsOf, type Color, rgb, type SceneNode, solid, WHITE } from "@paleopix/scene";
import { IDENTITY, isEmptyRect, type Matrix, type Point } from "@paleopix/scene/geometry";
import type { PictRecord, TextRecord } from "../../records.js";
import { Mode } from "../port.js";
import type { PictContext } from "../context.js";
import { type Pass, passesOf, recolored } from "../transfer.js";
import { chooseStrike } from "./font-manager.js";
import { type Finish, type Lettering, outlineLettering } from "./outline-text.js";
import { reportScript, reportSubstitution, type TextRun } from "./run.js";
import { DEFAULT_FRACTION } from "./state.js";
import { strikeLettering } from "./strike-text.js";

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
  /** The distance to the next text on the line. */
  readonly pitch?: number;
  /** Turned text was hidden from the screen by its clip, so that does not apply. */
  readonly turn?: Matrix;
}

/** Draws a run, and returns how far into a pixel the next one starts. */
export function drawText(run: TextRun, { pitch, turn }: Placement, context: PictContext): number {
  const { view, exact } = context;
  const runs = run.sequels ? [run, ...run.sequels] : [run];
  const carriesFraction = exact && run.carriesFraction;
  if (!carriesFraction && !turn && isEmptyRect(view.window)) return DEFAULT_FRACTION;
  for (const { codes } of runs) context.spend(codes.length);
  const strike = exact ? chooseStrike(run, context.fonts) : undefined;
  const room = { toNext: pitch, toEdge: turn ? undefined : view.window.right - run.at.x };
  const lettering = strike ? strikeLettering(run, strike, context) : outlineLettering(run, room, context);
  const nodes: SceneNode[] = [];
  for (const pass of textPasses(run.mode, context)) nodes.push(...coat(lettering, pass, context.offset));
  const bounds = boundsOf(nodes, IDENTITY, context.fonts);
  if (run.codes.length > 0 && nodes.length > 0 && (turn || view.shows(bounds))) {
    for (const piece of runs) {
      reportScript(piece, context);
      if (!strike) reportSubstitution(piece, context);
    }
    if (turn) view.sink.add({ kind: "group", offset: context.offset, transform: turn, children: nodes });
    else for (const node of nodes) view.add(node, bounds);
  }
  const end = run.fraction + lettering.width;
  return carriesFraction ? end - Math.floor(end) : DEFAULT_FRACTION;
}

function textPasses(mode: number, context: PictContext): Pass[] {
  const { port, exact } = context;
  const { foreground, background } = port;
  // On the screen, the arithmetic modes leave text black. A printer draws it in its colour.
  const kind = exact ? "twoTone" : "bits";
  if (mode !== Mode.grayishTextOr) return passesOf(mode === MASK_MODE ? Mode.srcOr : mode, kind, port, context);
  // QuickDraw takes the mean of 16-bit components, and nudges a dark one up by 2.
  const halfway = (channel: keyof Color): number => {
    const mean = ((foreground[channel] + background[channel]) * 0x101) >> 1;
    return (mean < 0x8000 ? mean + 2 : mean) >> 8;
  };
  const gray = rgb(halfway("r"), halfway("g"), halfway("b"));
  return passesOf(Mode.srcOr, "bits", { ...port, foreground: gray }, context);
}

/** QuickDraw draws text as a one-bit image, so some modes also act on the clear pixels of its box. */
function coat(lettering: Lettering, pass: Pass, offset: number): SceneNode[] {
  const ink = recolored(BLACK, pass);
  const paper = recolored(WHITE, pass);
  const { blend } = pass;
  const finishIn = (color: Color): Finish =>
    blend ? { paint: solid(color), offset, blend } : { paint: solid(color), offset };
  const letters = ink.a === 0 ? [] : lettering.nodes(finishIn(ink));
  if (paper.a === 0) return letters;
  const box: SceneNode = { kind: "shape", geometry: lettering.box(), ...finishIn(paper) };
  if (ink.a !== 0 && !pass.blend) return [box, ...letters];
  const clip = { mask: lettering.nodes({ paint: solid(BLACK) }), inverse: true };
  return [{ kind: "group", offset, clip, children: [box] }, ...letters];
}
