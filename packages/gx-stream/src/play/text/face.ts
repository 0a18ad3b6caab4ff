// The marks of text. A text face draws it again in layers, whose measures are in ems.
import { PathBuilder, type SceneNode, type TextNode } from "@paleopix/scene";
import { compose, IDENTITY, type Matrix, type Path, scaling, transformPath } from "@paleopix/scene/geometry";
import { WORK } from "@paleopix/scene/play";
import { layoutText, textToPath } from "@paleopix/scene/text";
import { FILL, LAYER_FLAG } from "../../constants.js";
import { DEFAULT_STYLE, type GxStyle, type Objects } from "../../graph/objects.js";
import type { FaceLayer } from "../../values.js";
import type { GxContext, Marks } from "../context.js";
import { frameMarks } from "../frame.js";
import { toMatrix } from "../mapping.js";
import { isFrame, isInverse, placed } from "../outline.js";
import { offsetFrom, runNodes, runsOf, spaceOf } from "./runs.js";
import type { PlacedCell } from "./typeset.js";

/** The outlines of a text node, in text space. */
export function textOutline(node: TextNode, context: GxContext): Path {
  const { fonts } = context;
  if (layoutText(node, fonts).some(({ glyph, character }) => !glyph && character.trim() !== "")) {
    context.loss("unsupported", "text that must be drawn as outlines has characters that no font at hand has");
  }
  const path = textToPath(node, fonts);
  context.spend(path.segments.length);
  return path;
}

export function textMarks(cells: readonly PlacedCell[], fill: number, context: GxContext): Marks {
  return runsOf(cells).flatMap((run) => {
    const { style } = run[0];
    context.spend(WORK.node);
    if (style.textFace.layers.length > 0) return faceMarks(run, context);
    const nodes = runNodes(run, context);
    return isFrame(fill) ? nodes.flatMap((node) => framedText(node, style, 1, context)) : nodes;
  });
}

/** Frames text with a pen that is measured in `unit`s. */
function framedText(node: TextNode, style: GxStyle, unit: number, context: GxContext): Marks {
  const { attributes, pen, join, dash } = style;
  if (attributes === 0 && !join.shape && !dash.shape) {
    const corners = join.attributes === 0 ? { miterLimit: Math.max(1, 2 * join.miter) } : { join: "round" as const };
    return [{ ...node, stroke: { width: Math.abs(pen) * unit, ...corners } }];
  }
  const path = transformPath(scaling(1 / unit), textOutline(node, context));
  const marks = context.scaled(unit, () => frameMarks({ path }, style, context));
  return [placed(compose(node.transform, scaling(unit)), marks)];
}

function faceMarks(run: readonly PlacedCell[], context: GxContext): Marks {
  let marks: SceneNode[] = [];
  let clip: Marks | undefined;
  let nesting = context.view.depth;
  for (const layer of run[0].style.textFace.layers) {
    context.spend(run.length * (WORK.typesetCharacter + WORK.node));
    const drawn = layerMarks(run, layer, context);
    if (layer.flags & LAYER_FLAG.clip) {
      clip = drawn;
      continue;
    }
    const own: Marks = clip ? [{ kind: "group", clip: { mask: clip }, children: drawn }] : drawn;
    clip = undefined;
    if (layer.flags & LAYER_FLAG.white) {
      nesting++;
      context.budget.check("maxDepth", nesting, context.offset, "the nesting of a text face's layers");
      marks = [{ kind: "group", clip: { mask: own, inverse: true }, children: marks }];
    } else {
      for (const mark of own) marks.push(mark);
    }
  }
  return marks;
}

const UNDERLINE = LAYER_FLAG.underlineAdvances | LAYER_FLAG.underlineGaps | LAYER_FLAG.continueUnderline;

function layerMarks(run: readonly PlacedCell[], layer: FaceLayer<Objects>, context: GxContext): Marks {
  if (layer.fill === FILL.none) return [];
  const { size } = run[0].font;
  const { style = DEFAULT_STYLE, transform } = layer;
  const matrix = transform ? toMatrix(transform.mapping) : IDENTITY;
  if (!matrix || transform?.clip || style.pattern.shape || isInverse(layer.fill)) {
    context.loss("unsupported", "a text face is drawn without its layer's perspective, clip, pattern or inverse fill");
  }
  if (layer.flags & UNDERLINE) {
    const line = transformPath(matrix ?? IDENTITY, underlineOf(run, layer.flags));
    const marks = context.scaled(size, () => frameMarks({ path: line }, style, context));
    return [placed(compose(spaceOf(run[0]), scaling(size)), marks)];
  }
  const distortion: Matrix = compose(scaling(size), matrix ?? IDENTITY, scaling(1 / size));
  const nodes = runNodes(run, context, distortion);
  const outset = ((layer.boldX + layer.boldY) / 2) * size;
  if (layer.boldX !== layer.boldY || (outset !== 0 && isFrame(layer.fill))) {
    context.loss("approximated", "a text face's bold outset is applied evenly, and to filled layers only");
  }
  if (isFrame(layer.fill)) return nodes.flatMap((node) => framedText(node, style, size, context));
  if (outset === 0) return nodes;
  const edges = nodes.map((node) => ({ ...node, stroke: { width: 2 * Math.abs(outset), miterLimit: 2 } }));
  return outset > 0 ? [...nodes, ...edges] : [{ kind: "group", clip: { mask: edges, inverse: true }, children: nodes }];
}

/** Lines on the baseline, in ems: under the characters, under the gaps between them, or both. */
function underlineOf(run: readonly PlacedCell[], flags: number): Path {
  const spans: [start: number, end: number][] = [];
  const add = (start: number, end: number): void => {
    const last = spans.at(-1);
    if (last && Math.abs(last[1] - start) < 1e-6) last[1] = end;
    else spans.push([start, end]);
  };
  run.forEach((cell, index) => {
    if (flags & LAYER_FLAG.skipWhiteSpace && cell.text.trim() === "") return;
    const start = offsetFrom(run[0], cell).along;
    const end = start + cell.advance;
    if (flags & (LAYER_FLAG.underlineAdvances | LAYER_FLAG.continueUnderline)) add(start, end);
    if (flags & LAYER_FLAG.underlineGaps && index + 1 < run.length) add(end, offsetFrom(run[0], run[index + 1]).along);
  });
  const builder = new PathBuilder();
  for (const span of spans) builder.polyline(span.map((x) => ({ x: x / run[0].font.size, y: 0 })));
  return builder.build();
}
