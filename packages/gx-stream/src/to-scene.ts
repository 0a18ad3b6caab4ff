import { Budget, checkChoice, DecodeError, DiagnosticLog } from "@paleopix/bytes";
import { type PlayResult, type SceneNode, solid, WHITE } from "@paleopix/scene";
import {
  IDENTITY,
  insetRect,
  invert,
  isEmptyRect,
  isIdentity,
  type Matrix,
  POINTS_PER_INCH,
  type Rect,
  rectOfSize,
  rectRegion,
  roundOutRect,
  transformRect,
  translation,
} from "@paleopix/scene/geometry";
import { frameOf, pointsPerUnit, type SceneFrame } from "./frame-tag.js";
import { type GxShape, type GxTransform } from "./graph/objects.js";
import { GraphBuilder } from "./graph/unflatten.js";
import { inkBounds } from "./play/bounds.js";
import { soleProfile } from "./play/color.js";
import { GxContext, type GxPlayOptions } from "./play/context.js";
import { drawItem, ornamentArea } from "./play/shape.js";
import { type GxPage, pageOf } from "./print/file.js";
import { sheetOf } from "./print/sheet.js";
import type { GxDocument } from "./records.js";

/** The options of `toScene`, with what only some containers know. */
export interface GxSceneOptions extends GxPlayOptions {
  /** The area to show, in points. Default: a page's paper, or a bare shape's bounds. */
  readonly frame?: Rect;
}

/** Where a picture's edges are, and how its shapes get there. */
interface PageSetup extends SceneFrame {
  readonly transform: Matrix;
  readonly isInverted?: boolean;
  /** Replaces the transform of the stream's shape. */
  readonly override?: GxTransform;
}

const IN_POINTS = { x: POINTS_PER_INCH, y: POINTS_PER_INCH };
/** The size given to a shape that has no bounds, such as a full or an empty one. */
const ONE_INCH = rectOfSize(POINTS_PER_INCH, POINTS_PER_INCH);

/** Draws a stream, or one page of a print file. Throws `DecodeError` if it has no shape, or is too large. */
export function toScene(document: GxDocument, options: GxSceneOptions = {}): PlayResult {
  checkChoice("look", options.look, ["exact", "smooth"]);
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- The older name of `index` must keep working.
  const page = document.kind === "stream" ? { stream: document } : pageOf(document, options.index ?? options.page ?? 0);
  const budget = Budget.from(options);
  const log = new DiagnosticLog();
  const graph = new GraphBuilder(budget, log).addAll(page.stream.records);
  const shapes = shapesToDraw(page, graph);
  const data = document.kind === "stream" ? [] : document.blocks.filter((block) => block.kind === "data");
  const context = new GxContext({ ...options, limits: budget }, { offsets: graph.offsets, data, ornamentArea }, log);

  let setup = options.frame ? setupAround(options.frame) : statedSetup(page, shapes.at(-1)!, log);
  let nodes: SceneNode[] | undefined;
  if (!setup) {
    nodes = draw(shapes, undefined, context);
    setup = setupAround(inkBounds(nodes, context));
  }
  const { transform, isInverted, override, ...frame } = setup;
  const sheet = rectOfSize(frame.width, frame.height);
  budget.checkPixels(frame.width, frame.height, page.stream.offset ?? 0);
  if (!nodes || context.needsPage) {
    nodes = draw(shapes, transformRect(invert(transform) ?? IDENTITY, sheet), context, override);
  }

  const children: SceneNode[] = isIdentity(transform) ? nodes : [{ kind: "group", transform, children: nodes }];
  if (isInverted)
    children.push({ kind: "shape", geometry: rectRegion(sheet), paint: solid(WHITE), blend: { kind: "difference" } });
  const iccProfile = soleProfile(context);
  return { scene: { ...frame, children, ...(iccProfile && { iccProfile }) }, diagnostics: log.diagnostics };
}

/** A stream stands for its last shape. Where damage took that away, what would have been in it is drawn instead. */
function shapesToDraw({ stream }: GxPage, { shapes, used }: GraphBuilder): GxShape[] {
  const last = shapes.at(-1);
  const hasGap = stream.records.some((record) => record.kind === "unknown" && record.lost === "records");
  if (last && !hasGap && stream.records.at(-1)?.kind === "trailer") return [last];
  const loose = shapes.filter((shape) => shape !== undefined).filter((shape) => !used.has(shape));
  if (loose.length > 0) return loose;
  const cause = stream.diagnostics.find(({ severity }) => severity === "loss");
  const message = cause ? `no shape could be read: ${cause.message}` : "the stream holds no shape";
  throw new DecodeError(cause?.code ?? "malformed", cause?.offset ?? stream.offset ?? 0, message);
}

function draw(
  shapes: readonly GxShape[],
  visible: Rect | undefined,
  context: GxContext,
  transform?: GxTransform,
): SceneNode[] {
  const items = shapes.map((shape) => ({ shape, style: undefined, ink: undefined, transform }));
  return context.within({ visible }, () => items.flatMap((item) => drawItem(item, context)));
}

/** An edge this close to a whole number is taken to lie on it. */
const ROUNDING = 1e-6;

function setupAround(bounds: Rect): PageSetup {
  const inner = insetRect(bounds, ROUNDING);
  const { left, top, right, bottom } = roundOutRect(isEmptyRect(inner) ? ONE_INCH : inner);
  return {
    width: right - left,
    height: bottom - top,
    resolution: IN_POINTS,
    transform: translation(0 - left, 0 - top),
  };
}

/** The size and placing that the file states, if it does. */
function statedSetup({ format, stream }: GxPage, root: GxShape, log: DiagnosticLog): PageSetup | undefined {
  const frame = frameOf(root.tags);
  if (frame) return setupOfFrame(frame, root.transform);
  const sheet = format && sheetOf(format);
  if (!sheet) {
    if (stream.offset)
      log.loss("malformed", stream.offset, "the page has no paper size, so it is cut to what is drawn on it");
    return undefined;
  }
  const { isGuessed, ...setup } = sheet;
  if (isGuessed) {
    const problem =
      "the page is turned or scaled, and how GX stored that is not known for sure; check its size and margins";
    log.loss("approximated", format.offset ?? 0, problem);
  }
  return { ...setup, resolution: IN_POINTS };
}

/** Takes off the scaling that `fromScene` put on, instead of undoing it, so that whole pixels stay exactly whole. */
function setupOfFrame(frame: SceneFrame, own: GxTransform): PageSetup {
  const x = pointsPerUnit(frame.resolution.x);
  const y = pointsPerUnit(frame.resolution.y);
  const { a, b, c, d, h, k, u, v, w } = own.mapping;
  const mapping = { a: a / x, b: b / y, c: c / x, d: d / y, h: h / x, k: k / y, u, v, w };
  return { ...frame, transform: IDENTITY, override: { ...own, mapping } };
}
