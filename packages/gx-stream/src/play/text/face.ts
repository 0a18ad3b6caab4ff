// The marks of text. A text face draws it again in layers, whose measures are in ems.
import { PathBuilder, type SceneNode } from "@paleopix/scene";
import {
  clipBounds,
  compose,
  IDENTITY,
  invert,
  type Matrix,
  type Path,
  scaling,
  transformPath,
} from "@paleopix/scene/geometry";
import { WORK } from "@paleopix/scene/play";
import { FILL, JOIN_FLAG, LAYER_FLAG } from "../../constants.js";
import { DEFAULT_STYLE, DEFAULT_TRANSFORM, type GxStyle, type Objects } from "../../graph/objects.js";
import type { FaceLayer } from "../../values.js";
import type { GxContext, Marks } from "../context.js";
import { frameMarks } from "../frame.js";
import { fromMatrix, toMatrix } from "../mapping.js";
import { isFrame, isInverse, markOf, placed } from "../outline.js";
import { clipOf, clipTo, marksOfArea, patternArea } from "../paint.js";
import { project } from "../perspective.js";
import { viewUnder } from "../view.js";
import { outset } from "./outset.js";
import { type Lettering, letteringMark, letteringOf, letteringOutline, offsetFrom, runsOf, spaceOf } from "./runs.js";
import type { PlacedCell } from "./typeset.js";

type Layer = FaceLayer<Objects>;
type Run = readonly PlacedCell[];

export function textMarks(cells: readonly PlacedCell[], fill: number, context: GxContext): Marks {
  return runsOf(cells).flatMap((run) => {
    const { style } = run[0];
    context.spend(WORK.node);
    if (style.textFace.layers.length > 0) return faceMarks(run, context);
    return letteringOf(run, context).flatMap((lettering) =>
      isFrame(fill) ? framedText(lettering, style, 1, context) : letteringMark(lettering),
    );
  });
}

/** Frames text with a pen that is measured in `unit`s. */
function framedText(lettering: Lettering, style: GxStyle, unit: number, context: GxContext): Marks {
  const { attributes, pen, join, dash } = style;
  if (attributes === 0 && !join.shape && !dash.shape && join.attributes <= JOIN_FLAG.curve) {
    const corners = join.attributes === 0 ? { miterLimit: Math.max(1, 2 * join.miter) } : { join: "round" as const };
    return [letteringMark(lettering, { width: Math.abs(pen) * unit, ...corners })];
  }
  const path = transformPath(scaling(1 / unit), letteringOutline(lettering, context));
  const marks = context.scaled(unit, () => frameMarks({ path }, style, context));
  return [placed(compose(lettering.transform, scaling(unit)), marks)];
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

function layerMarks(run: Run, layer: Layer, context: GxContext): Marks {
  if (layer.fill === FILL.none) return [];
  const { style = DEFAULT_STYLE, transform = DEFAULT_TRANSFORM, boldX, boldY } = layer;
  const matrix = toMatrix(transform.mapping);
  const staysText =
    matrix && !transform.clip && !(layer.flags & UNDERLINE) && boldX === boldY && (boldX === 0 || !isFrame(layer.fill));
  const drawn = staysText ? layerAsText(run, layer, matrix, context) : layerAsOutlines(run, layer, context);
  // Within a clip, each glyph has been inverted by itself.
  const marks = marksOfArea({ marks: drawn, inverse: isInverse(layer.fill) && !transform.clip }, context);
  return style.pattern.shape
    ? patterned(marks, style.pattern, compose(emSpaceOf(run[0]), matrix ?? IDENTITY), context)
    : marks;
}

/** From ems at a cell's origin to its shape's coordinates. */
function emSpaceOf(cell: PlacedCell): Matrix {
  return compose(spaceOf(cell), scaling(cell.font.size));
}

function layerAsText(run: Run, layer: Layer, matrix: Matrix, context: GxContext): Marks {
  const { size } = run[0].font;
  const distortion = compose(scaling(size), matrix, scaling(1 / size));
  const isWhole = layer.flags & LAYER_FLAG.wholeString;
  const space = spaceOf(run[0]);
  const aboutStart = compose(space, distortion, invert(space) ?? IDENTITY);
  const letterings = isWhole
    ? letteringOf(run, context).map((lettering) => ({
        ...lettering,
        transform: compose(aboutStart, lettering.transform),
      }))
    : letteringOf(run, context, distortion);
  if (isFrame(layer.fill))
    return letterings.flatMap((one) => framedText(one, layer.style ?? DEFAULT_STYLE, size, context));
  const nodes = letterings.map((lettering) => letteringMark(lettering));
  if (layer.boldX === 0) return nodes;
  const edges = letterings.map((one) => letteringMark(one, { width: 2 * Math.abs(layer.boldX) * size, miterLimit: 2 }));
  return layer.boldX > 0
    ? [...nodes, ...edges]
    : [{ kind: "group", clip: { mask: edges, inverse: true }, children: nodes }];
}

/** Draws each glyph, or the whole run, as a shape in ems: outset, then pen, then clip, then mapping. */
function layerAsOutlines(run: Run, layer: Layer, context: GxContext): Marks {
  const { style = DEFAULT_STYLE, transform = DEFAULT_TRANSFORM, flags } = layer;
  const matrix = toMatrix(transform.mapping);
  const units = flags & (UNDERLINE | LAYER_FLAG.wholeString) ? [run] : run.map((cell) => [cell]);
  return units.flatMap((unit) => {
    const space = emSpaceOf(unit[0]);
    const fromShape = invert(space);
    if (!fromShape) return [];
    const marks = context.within({ scale: context.view.scale * unit[0].font.size, visible: undefined }, (): Marks => {
      // An underline keeps the width of its pen, however its mapping stretches it.
      if (flags & UNDERLINE && matrix && !transform.clip) {
        return frameMarks({ path: transformPath(matrix, underlineOf(unit, flags)) }, style, context);
      }
      const paths =
        flags & UNDERLINE
          ? [underlineOf(unit, flags)]
          : letteringOf(unit, context).map((lettering) => {
              const path = transformPath(compose(fromShape, lettering.transform), letteringOutline(lettering, context));
              return outset(path, layer.boldX, layer.boldY);
            });
      const isLine = flags & UNDERLINE || isFrame(layer.fill);
      const own = paths.flatMap((path) => (isLine ? frameMarks({ path }, style, context) : markOf(path)));
      const clip = transform.clip && clipOf(transform.clip, context);
      const visible = (clip && clipBounds(clip, IDENTITY, context.fonts)) ?? NEAR_GLYPH;
      const inverse = isInverse(layer.fill) && transform.clip !== undefined;
      const children = context.within({ visible }, () => marksOfArea({ marks: own, inverse }, context));
      const group: SceneNode = { kind: "group", clip, children };
      return matrix ? [{ ...group, transform: matrix }] : project([group], transform.mapping, context);
    });
    return placed(space, marks);
  });
}

/** What an inverse fill covers, in ems, under a clip that has no bounds. */
const NEAR_GLYPH = { left: -1024, top: -1024, right: 1024, bottom: 1024 };

/** What is left of marks under a pattern that is measured in `space`. */
function patterned(marks: Marks, pattern: GxStyle["pattern"], space: Matrix, context: GxContext): Marks {
  const view = viewUnder(fromMatrix(space), context);
  const fromShape = invert(space);
  if (!view || !fromShape) return [];
  const area = { marks: [placed(fromShape, marks)], inverse: false };
  const stamps = context.within(view, () => patternArea(area, pattern.shape!, pattern, context));
  return [{ kind: "group", clip: clipTo({ ...stamps, marks: [placed(space, stamps.marks)] }), children: marks }];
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
