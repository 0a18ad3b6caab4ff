// Transfer modes as blends: a simple one wherever it gives the same pixels, since those are far faster.
import {
  type BitwiseOperation,
  type Blend,
  type ChannelBlend,
  type ChannelRange,
  type ChannelRule,
  type ColorMatrix,
  type Paint,
  rgb,
  solid,
} from "@paleopix/scene";
import { componentCount } from "@paleopix/scene/image";
import { COMPONENT_FLAG, FULL, MODE, SPACE, TRANSFER_FLAG } from "../constants.js";
import { COPY_COMPONENT, type GxInk, IDENTITY_COLOR_MATRIX } from "../graph/objects.js";
import { isIdentityColorMatrix } from "../layout/colors.js";
import { spaceLayout } from "../spaces.js";
import type { TransferComponent } from "../values.js";
import { colorOf } from "./color.js";
import type { GxContext } from "./context.js";

/** In the order of GX's mode numbers. */
export const OPERATIONS: readonly ChannelRule["operation"][] = [
  "keep",
  "copy",
  "add",
  "mix",
  "migrate",
  "minimum",
  "maximum",
  "highlight",
  "and",
  "or",
  "xor",
  "multiply",
  "screen",
  "exclusion",
  "over",
  "atop",
  "exclude",
  "fade",
];

/** What an ink's transfer mode comes to. */
export interface Transfer {
  /** Absent for plain painting. */
  readonly blend?: Blend;
  /** The source's alpha is raised to this: 255 where it has no effect, and 1 where even clear pixels draw. */
  readonly leastAlpha: number;
}

/** `undefined` for a mode that leaves the destination as it is. */
export function transferOf({ transferMode: mode }: GxInk, context: GxContext): Transfer | undefined {
  const layout = spaceLayout(mode.space);
  if (!layout && mode.space !== SPACE.none) {
    context.loss("unsupported", `a transfer mode works in colour space ${mode.space}; it is applied in RGB instead`);
  }
  const space = layout?.model ?? "rgb";
  const count = componentCount(space);
  const isSingle = mode.flags & TRANSFER_FLAG.singleComponent || mode.components.length === 1;
  const componentAt = (index: number): TransferComponent => mode.components[isSingle ? 0 : index] ?? COPY_COMPONENT;
  const components = Array.from({ length: count }, (_, index) => componentAt(index));
  const hasAlpha = layout?.alpha !== "none";
  const isOpacity = hasAlpha && components.some((component) => component.mode >= MODE.over);
  const rules = components.map((component) => ruleOf(component, context));
  const blend: ChannelBlend = {
    kind: "channels",
    space,
    channels: rules,
    ...(!isIdentityColorMatrix(mode.sourceMatrix) && { sourceMatrix: mode.sourceMatrix }),
    ...(!isIdentityColorMatrix(mode.deviceMatrix) && { destinationMatrix: mode.deviceMatrix }),
    ...(!isIdentityColorMatrix(mode.resultMatrix) && { resultMatrix: mode.resultMatrix }),
    ...(mode.flags & TRANSFER_FLAG.rejectSource && { rejectSource: true }),
    ...(mode.flags & TRANSFER_FLAG.rejectDevice && { rejectDestination: true }),
  };
  const alpha = componentAt(count);
  if (layout && hasAlpha && isComputedWith(mode, alpha, count)) {
    // The page stays opaque, whatever comes of the alpha component.
    const rule: ChannelRule = { ...ruleOf(alpha, context), clamp: [1, 1] };
    const admitsClear = alpha.sourceMinimum === 0 || alpha.sourceMinimum > alpha.sourceMaximum;
    const leastAlpha = admitsClear || blend.rejectSource ? 1 : 0;
    return { blend: { ...blend, channels: [...rules, rule] }, leastAlpha };
  }
  const leastAlpha = isOpacity ? 0 : 0xff;
  const simple = simplify(blend);
  if (simple === "nothing") return undefined;
  if (simple === "paint") return { leastAlpha };
  if (simple) return { blend: simple, leastAlpha };
  return { blend: isOpacity ? { ...blend, channels: [...rules, { operation: "screen" }] } : blend, leastAlpha };
}

/** Whether alpha, which is component `at`, has limits or passes through a matrix. */
function isComputedWith(mode: GxInk["transferMode"], alpha: TransferComponent, at: number): boolean {
  const { sourceMinimum, sourceMaximum, deviceMinimum, deviceMaximum } = alpha;
  if (sourceMinimum > 0 || deviceMinimum > 0 || sourceMaximum < FULL || deviceMaximum < FULL) return true;
  const changesAlpha = (value: number, index: number): boolean =>
    (index >> 2 === at || index % 4 === at) && value !== IDENTITY_COLOR_MATRIX[index];
  return [mode.sourceMatrix, mode.deviceMatrix, mode.resultMatrix].some((matrix) => matrix.some(changesAlpha));
}

const OFFSET_ROW = 16;

/**
 * A colour and the blend to paint it with. Where alpha is a component it moves into the blend, because a canvas
 * loses the other components of a colour that is nearly clear.
 */
export function inkPaint(
  ink: GxInk,
  { blend, leastAlpha }: Transfer,
  context: GxContext,
): { paint: Paint; blend?: Blend } {
  const at = blend?.kind === "channels" ? componentCount(blend.space) : 0;
  if (blend?.kind !== "channels" || blend.channels.length === at) {
    return { paint: solid(colorOf(ink, leastAlpha, context)), blend };
  }
  const color = colorOf(ink, 0, context);
  const alpha = color.a / 0xff;
  const sourceMatrix = [...(blend.sourceMatrix ?? IDENTITY_COLOR_MATRIX)];
  for (let column = 0; column < 4; column++) {
    sourceMatrix[OFFSET_ROW + column] += alpha * sourceMatrix[4 * at + column];
    sourceMatrix[4 * at + column] = 0;
  }
  const rule = blend.channels[at];
  const channels = blend.channels.with(at, {
    ...rule,
    sourceRange: admits(rule.sourceRange, color.a) ? undefined : [0, 0],
  });
  return { paint: solid({ ...color, a: 0xff }), blend: { ...blend, sourceMatrix, channels } };
}

function admits(range: ChannelRange | undefined, byte: number): boolean {
  if (!range) return true;
  // The colour has kept only its high byte, so a limit counts by its own.
  const [least, most] = range.map((limit) => Math.round(limit * FULL) >> 8);
  if (range[0] > range[1]) return byte >= least || byte <= most;
  return byte >= least && byte <= most && (byte > 0 || range[0] === 0);
}

function ruleOf(component: TransferComponent, context: GxContext): ChannelRule {
  const operation = OPERATIONS.at(component.mode);
  if (!operation)
    context.loss("unsupported", `transfer mode ${component.mode} is unknown; the colour is copied instead`);
  const range = (minimum: number, maximum: number): ChannelRange | undefined =>
    minimum === 0 && maximum === FULL ? undefined : [minimum / FULL, maximum / FULL];
  return {
    operation: operation ?? "copy",
    operand: component.operand / FULL,
    reverse: (component.flags & COMPONENT_FLAG.reverse) !== 0,
    wrap: (component.flags & COMPONENT_FLAG.wrap) !== 0,
    sourceRange: range(component.sourceMinimum, component.sourceMaximum),
    destinationRange: range(component.deviceMinimum, component.deviceMaximum),
    clamp: range(component.clampMinimum, component.clampMaximum),
  };
}

const MATRICES = ["sourceMatrix", "destinationMatrix", "resultMatrix"] as const;
export type Matrices = Pick<ChannelBlend, (typeof MATRICES)[number]>;

export const NOT: ColorMatrix = [-1, 0, 0, 0, 0, -1, 0, 0, 0, 0, -1, 0, 0, 0, 0, 1, 1, 1, 1, 0];

/** GX has three bitwise modes. The others come of inverting an operand or the result by a matrix. */
export const BITWISE: Readonly<Record<BitwiseOperation, [ChannelRule["operation"], Matrices?]>> = {
  and: ["and"],
  or: ["or"],
  xor: ["xor"],
  nand: ["and", { resultMatrix: NOT }],
  nor: ["or", { resultMatrix: NOT }],
  xnor: ["xor", { resultMatrix: NOT }],
  invert: ["keep", { resultMatrix: NOT }],
  "source-and-not": ["and", { destinationMatrix: NOT }],
  "source-or-not": ["or", { destinationMatrix: NOT }],
  "not-source-and": ["and", { sourceMatrix: NOT }],
  "not-source-or": ["or", { sourceMatrix: NOT }],
};

function bitwiseOf(blend: ChannelBlend): Blend | undefined {
  const names = Object.keys(BITWISE) as BitwiseOperation[];
  const operation = names.find((name) => {
    const [own, matrices] = BITWISE[name];
    const hasSame = (key: keyof Matrices): boolean => blend[key]?.join() === matrices?.[key]?.join();
    return own === blend.channels[0].operation && MATRICES.every(hasSame);
  });
  return operation && { kind: "bitwise", operation };
}

/** The operations that treat source and destination alike, and have a simple blend. */
const SYMMETRIC: Readonly<Partial<Record<ChannelRule["operation"], Blend>>> = {
  minimum: { kind: "darken" },
  maximum: { kind: "lighten" },
  and: { kind: "bitwise", operation: "and" },
  or: { kind: "bitwise", operation: "or" },
  xor: { kind: "bitwise", operation: "xor" },
  multiply: { kind: "multiply" },
  screen: { kind: "screen" },
  exclusion: { kind: "exclusion" },
};

function simplify(blend: ChannelBlend): Blend | "paint" | "nothing" | undefined {
  const { space, channels, rejectSource, rejectDestination } = blend;
  const [{ operation, reverse, wrap }] = channels;
  if (rejectSource || rejectDestination) return undefined;
  const isAlike = (rule: ChannelRule): boolean =>
    rule.operation === operation && rule.reverse === reverse && rule.wrap === wrap;
  if (!channels.every((rule) => isAlike(rule) && !rule.sourceRange && !rule.destinationRange)) return undefined;
  if (MATRICES.some((key) => blend[key])) {
    return space === "rgb" && !reverse && !channels.some(({ clamp }) => clamp) ? bitwiseOf(blend) : undefined;
  }
  if (space === "rgb" && operation === "add" && !wrap && channels.every(({ clamp }) => !clamp?.[0])) {
    const [r, g, b] = channels.map(({ clamp }) => Math.round((clamp?.[1] ?? 1) * 0xff));
    return { kind: "add", limit: rgb(r, g, b) };
  }
  if (channels.some(({ clamp }) => clamp)) return undefined;
  // Grey is the one space that does not give a colour back as it was.
  if (space !== "gray" && (operation === "copy" || operation === "keep")) {
    return (operation === "copy") === reverse ? "nothing" : "paint";
  }
  if (space !== "rgb") return undefined;
  // On an opaque page, the source lies over the destination and atop it alike.
  if (operation === "over" || operation === "atop") return reverse ? "nothing" : "paint";
  if (operation === "add") return { kind: "add" };
  if (operation !== "mix") return SYMMETRIC[operation];
  const [r, g, b] = channels.map(({ operand = 0 }) => (reverse ? 1 - operand : operand));
  return { kind: "mix", weights: [r, g, b] };
}
