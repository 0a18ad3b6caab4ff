import type { Color } from "@paleopix/scene";
import { compose, IDENTITY, intersectRects, type Matrix, type Point, type Rect } from "@paleopix/scene/geometry";
import { ValueFlag } from "../constants.js";
import type { AttributeOrders, Order, Orders } from "../orders.js";
import type { OfKind } from "../tagged.js";
import {
  arcMatrix,
  type Attributes,
  INK_PARTS,
  type InkPart,
  matrixOfCells,
  PRIMITIVES,
  unlessZero,
  windowOf,
} from "./attributes.js";
import { MetafileContext } from "./context.js";

export type AttributeOrder = OfKind<Order, keyof AttributeOrders>;

/** An `undefined` value restores the attribute's default. */
type Change = Partial<Attributes>;

const SIMPLE_ATTRIBUTES = {
  setLineType: "lineType",
  setLineWidth: "lineWidth",
  setFractionalLineWidth: "lineWidth",
  setLineEnd: "lineEnd",
  setLineJoin: "lineJoin",
  setPatternSet: "patternSet",
  setPatternSymbol: "patternSymbol",
  setCharacterSet: "font",
  setCharacterDirection: "characterDirection",
  setCharacterMode: "characterMode",
  setMarkerSymbol: "markerSymbol",
  setMarkerSet: "markerSet",
} as const;

const ModelMode = { reset: 0, after: 1, before: 2 } as const;
const COMBINE_VIEWING = 0x04;
const REPLACE_WINDOW = 0x80;
const WINDOW_LIMITS = [
  [0x20, "left"],
  [0x10, "right"],
  [0x08, "bottom"],
  [0x04, "top"],
] as const;
const ZERO_IS_MEANT = 0x80;

export function setAttribute(context: MetafileContext, order: AttributeOrder): void {
  const { attributes, defaults } = context;
  const change = changeOf(context, order);
  const names = Object.keys(change) as (keyof Attributes)[];
  if ("push" in order && order.push) {
    context.spend(names.length);
    context.pushed.push(Object.fromEntries(names.map((name) => [name, attributes[name]])));
  }
  for (const name of names) (attributes as Record<keyof Attributes, unknown>)[name] = change[name] ?? defaults[name];
}

function changeOf(context: MetafileContext, order: AttributeOrder): Change {
  const { attributes, colors, offset } = context;
  switch (order.kind) {
    case "setPosition":
      return { position: order.position };
    case "setArcParameters":
      return { arc: arcMatrix(order) };
    case "setColor":
      return forAllPrimitives("Color", colors.named(order.value, offset));
    case "setExtendedColor":
      return forAllPrimitives("Color", colors.extended(order.value, offset));
    case "setIndexedColor":
      return forAllPrimitives("Color", colors.indexed(order.flags, order.index, offset));
    case "setBackgroundColor":
      return forAllPrimitives("Background", colors.extended(order.value, offset));
    case "setIndexedBackgroundColor":
      return forAllPrimitives("Background", colors.indexed(order.flags, order.index, offset));
    case "setMix":
      return forAllPrimitives("Mix", order.value || undefined);
    case "setBackgroundMix":
      return forAllPrimitives("BackgroundMix", order.value || undefined);
    case "setIndividualAttribute":
      return forOnePrimitive(context, order);
    case "setStrokeWidth":
      return { strokeWidth: unlessDefault(order.flags, order.value) };
    case "setCharacterExtra":
      return { characterExtra: unlessDefault(order.flags, order.value) };
    case "setBreakExtra":
      return { breakExtra: unlessDefault(order.flags, order.value) };
    case "setPatternOrigin":
      return { patternOrigin: unlessDefault(order.flags, order.origin) };
    case "setCharacterBox":
      return { characterBox: boxOf(order) };
    case "setMarkerBox":
      return { markerBox: boxOf(order) };
    case "setCharacterAngle":
      return { characterAngle: unlessZero(order.direction) };
    case "setCharacterShear":
      return { characterShear: unlessZero(order.direction) };
    case "setTextAlignment":
      return { alignment: order };
    case "setModelTransform":
      return { modelTransform: modelTransform(attributes.modelTransform, order) };
    case "setViewingTransform": {
      const current = order.flags & COMBINE_VIEWING ? attributes.viewingTransform : IDENTITY;
      return { viewingTransform: compose(matrixOfCells(order.matrix), current) };
    }
    case "setViewingWindow":
      return { window: viewingWindow(attributes.window, order) };
    case "setMarkerMode":
    case "setPickId":
      return {};
    default:
      return { [SIMPLE_ATTRIBUTES[order.kind]]: order.value || undefined };
  }
}

function unlessDefault<Value>(flags: number, value: Value): Value | undefined {
  return flags & ValueFlag.useDefault ? undefined : value;
}

function forAllPrimitives(part: InkPart, value: Color | number | undefined): Change {
  return Object.fromEntries(PRIMITIVES.map((primitive) => [primitive + part, value]));
}

function forOnePrimitive(context: MetafileContext, order: Orders["setIndividualAttribute"]): Change {
  const primitive = PRIMITIVES[order.primitive - 1];
  const part = INK_PARTS[order.attribute - 1];
  if (!primitive || !part) {
    context.loss("malformed", `attribute ${order.attribute} of primitive ${order.primitive} does not exist`);
    return {};
  }
  const { flags, value } = order;
  if (part.endsWith("Mix")) return { [primitive + part]: unlessDefault(flags, value & 0xff) || undefined };
  return { [primitive + part]: context.colors.indexed(flags, value, context.offset) };
}

function boxOf({ size, fractions = [0, 0], flags = 0 }: Orders["setCharacterBox"]): Point | undefined {
  const box = { x: size.x + fractions[0] / 0x10000, y: size.y + fractions[1] / 0x10000 };
  return flags & ZERO_IS_MEANT ? box : unlessZero(box);
}

function modelTransform(current: Matrix, { mode, matrix }: Orders["setModelTransform"]): Matrix {
  const given = matrixOfCells(matrix);
  if (mode === ModelMode.after) return compose(given, current);
  if (mode === ModelMode.before) return compose(current, given);
  return mode === ModelMode.reset ? IDENTITY : given;
}

function viewingWindow(current: Rect, { flags, mask, limits }: Orders["setViewingWindow"]): Rect {
  const named = WINDOW_LIMITS.filter(([bit]) => mask & bit);
  const window = windowOf(Object.fromEntries(named.map(([, side], index) => [side, limits[index]])));
  return flags & REPLACE_WINDOW ? window : intersectRects(current, window);
}
