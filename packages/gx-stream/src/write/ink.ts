// Colours and blends as inks.
import type { Blend, ChannelBlend, ChannelRule, Color } from "@paleopix/scene";
import { cached } from "@paleopix/scene/target";
import { COMPONENT_FLAG, FULL, SPACE, TRANSFER_FLAG } from "../constants.js";
import { DEFAULT_INK, type GxInk, IDENTITY_COLOR_MATRIX } from "../graph/objects.js";
import { BITWISE, type Matrices, NOT, OPERATIONS } from "../play/transfer.js";
import { ALPHA_SPACE, MODELS, spaceLayout } from "../spaces.js";
import type { TransferComponent } from "../values.js";
import type { GxRecorder } from "./recorder.js";

export function componentsOf({ r, g, b, a }: Color, withAlpha: boolean): number[] {
  return (withAlpha ? [r, g, b, a] : [r, g, b]).map((value) => value * 0x0101);
}

/** `isSeeThrough` says that the colour, or a bitmap that the ink is for, has alpha. */
export function inkOf(color: Color, blend: Blend | undefined, isSeeThrough: boolean, recorder: GxRecorder): GxInk {
  return cached(recorder.inks, JSON.stringify([color, blend, isSeeThrough]), () => {
    const rules = (blend && channelsOf(blend)) ?? (isSeeThrough ? OVER : undefined);
    const withAlpha = color.a < 255;
    return {
      ...DEFAULT_INK,
      color: {
        space: withAlpha ? SPACE.rgba : SPACE.rgb,
        components: componentsOf(color, withAlpha),
        profile: recorder.profile,
        colorSet: undefined,
      },
      transferMode: rules ? transferModeOf(rules) : DEFAULT_INK.transferMode,
    };
  });
}

function inRgb(rule: (channel: number) => ChannelRule, matrices: Matrices = {}): ChannelBlend {
  return { kind: "channels", space: "rgb", channels: [0, 1, 2].map(rule), ...matrices };
}

const OVER: ChannelBlend = {
  kind: "channels",
  space: "rgb",
  channels: (["over", "over", "over", "screen"] as const).map((operation) => ({ operation })),
};

/** A blend as GX's rule for each component; `undefined` if GX has none. */
export function channelsOf(blend: Blend): ChannelBlend | undefined {
  switch (blend.kind) {
    case "channels":
      return blend;
    case "bitwise": {
      const [operation, matrices] = BITWISE[blend.operation];
      return inRgb(() => ({ operation }), matrices);
    }
    case "add":
    case "subtract": {
      const limits = blend.limit && componentsOf(blend.limit, false).map((value) => value / FULL);
      if (blend.kind === "add") {
        return inRgb((at) => ({ operation: "add", ...(limits ? { clamp: [0, limits[at]] } : { wrap: true }) }));
      }
      // D − S is NOT (NOT D + S).
      const matrices = { destinationMatrix: NOT, resultMatrix: NOT };
      return limits && inRgb((at) => ({ operation: "add", clamp: [limits[at], 1] }), matrices);
    }
    case "mix":
      return inRgb((at) => ({ operation: "mix", operand: blend.weights[at] }));
    case "darken":
    case "lighten":
      return inRgb(() => ({ operation: blend.kind === "darken" ? "minimum" : "maximum" }));
    case "multiply":
    case "screen":
    case "exclusion": {
      const operation = blend.kind;
      return inRgb(() => ({ operation }));
    }
    default:
      return undefined;
  }
}

/** Whether a blend has a rule for alpha, which GX otherwise ignores. */
export function blendsAlpha(blend: Blend): boolean {
  return blend.kind === "channels" && blend.channels.length > spaceLayout(MODELS.indexOf(blend.space) + 1)!.channels;
}

function transferModeOf(blend: ChannelBlend): GxInk["transferMode"] {
  const space = MODELS.indexOf(blend.space) + 1;
  const hasAlpha = blendsAlpha(blend) && spaceLayout(space | ALPHA_SPACE) !== undefined;
  return {
    ...DEFAULT_INK.transferMode,
    space: hasAlpha ? space | ALPHA_SPACE : space,
    sourceMatrix: blend.sourceMatrix ?? IDENTITY_COLOR_MATRIX,
    deviceMatrix: blend.destinationMatrix ?? IDENTITY_COLOR_MATRIX,
    resultMatrix: blend.resultMatrix ?? IDENTITY_COLOR_MATRIX,
    flags:
      (blend.rejectSource ? TRANSFER_FLAG.rejectSource : 0) |
      (blend.rejectDestination ? TRANSFER_FLAG.rejectDevice : 0),
    components: blend.channels.slice(0, 4).map(componentOf),
  };
}

function componentOf(rule: ChannelRule): TransferComponent {
  const word = (value: number): number => Math.round(Math.max(0, Math.min(1, value)) * FULL);
  const [sourceMinimum, sourceMaximum] = (rule.sourceRange ?? [0, 1]).map(word);
  const [deviceMinimum, deviceMaximum] = (rule.destinationRange ?? [0, 1]).map(word);
  const [clampMinimum, clampMaximum] = (rule.clamp ?? [0, 1]).map(word);
  return {
    mode: OPERATIONS.indexOf(rule.operation),
    flags: (rule.wrap ? COMPONENT_FLAG.wrap : 0) | (rule.reverse ? COMPONENT_FLAG.reverse : 0),
    sourceMinimum,
    sourceMaximum,
    deviceMinimum,
    deviceMaximum,
    clampMinimum,
    clampMaximum,
    operand: word(rule.operand ?? 0),
  };
}
