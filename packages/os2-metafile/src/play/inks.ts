import { toHex } from "@paleopix/bytes";
import {
  type BitwiseOperation,
  BLACK,
  type Blend,
  type Color,
  type Paint,
  rgb,
  solid,
  TRANSPARENT,
  WHITE,
} from "@paleopix/scene";
import { BITWISE_MIXES, Mix } from "../constants.js";
import type { Primitive } from "./attributes.js";
import { MetafileContext } from "./context.js";

/** A paint with the way it is laid on. It can be spread into a node. */
export interface Ink {
  readonly paint: Paint;
  readonly blend?: Blend;
}

/** A mix as a change to the source colour and then a blend. */
export interface Mixing {
  readonly recolor?: (color: Color) => Color;
  readonly blend?: Blend;
}

/** `undefined` for the mix that draws nothing. */
export function mixingOf(context: MetafileContext, mix: number): Mixing | undefined {
  switch (mix) {
    case Mix.overpaint:
      return {};
    case Mix.leaveAlone:
      return undefined;
    case Mix.zeros:
      return { recolor: () => BLACK };
    case Mix.ones:
      return { recolor: () => WHITE };
    case Mix.notSource:
      return { recolor: ({ r, g, b }) => rgb(0xff - r, 0xff - g, 0xff - b) };
  }
  const operation = Object.entries(BITWISE_MIXES).find(([, value]) => value === mix)?.[0];
  if (operation) return { blend: { kind: "bitwise", operation: operation as BitwiseOperation } };
  context.loss("unsupported", `mix ${toHex(mix)} is unknown, so it is drawn as overpaint`);
  return {};
}

interface MixedColor {
  readonly color: Color;
  readonly blend?: Blend;
}

function mixed(context: MetafileContext, color: Color, mix: number): MixedColor | undefined {
  const mixing = mixingOf(context, mix);
  return mixing && { color: mixing.recolor?.(color) ?? color, blend: mixing.blend };
}

export function solidInk(context: MetafileContext, color: Color, mix: number): Ink | undefined {
  const result = mixed(context, color, mix);
  return result && { paint: solid(result.color), blend: result.blend };
}

export function foregroundInk(context: MetafileContext, primitive: Primitive): Ink | undefined {
  return solidInk(context, context.attributes[`${primitive}Color`], context.attributes[`${primitive}Mix`]);
}

export function backgroundInk(context: MetafileContext, primitive: Primitive): Ink | undefined {
  const { attributes } = context;
  return solidInk(context, attributes[`${primitive}Background`], attributes[`${primitive}BackgroundMix`]);
}

/** One drawing of a 1-bit image: the colours of its clear and set bits, and their blend. */
export interface BitLayer {
  readonly palette: readonly [clear: Color, set: Color];
  readonly blend?: Blend;
}

/** Set bits take a primitive's colour and mix, and clear bits its background pair; different mixes need two layers. */
export function bitLayers(context: MetafileContext, primitive: Primitive): BitLayer[] {
  const { attributes } = context;
  const set = mixed(context, attributes[`${primitive}Color`], attributes[`${primitive}Mix`]);
  const clear = mixed(context, attributes[`${primitive}Background`], attributes[`${primitive}BackgroundMix`]);
  if (set && clear && !set.blend && !clear.blend) return [{ palette: [clear.color, set.color] }];
  const layers: BitLayer[] = [];
  if (clear) layers.push({ palette: [clear.color, TRANSPARENT], blend: clear.blend });
  if (set) layers.push({ palette: [TRANSPARENT, set.color], blend: set.blend });
  return layers;
}
