// Apple numbers a typographic feature by a type and a selector.
import type { ShapingOptions } from "@paleopix/scene/text";

type Features = ShapingOptions["features"];

/** What a feature does to the flags that choose the subtables of a `mort` or `morx` chain. */
export interface FeatureEntry {
  readonly featureType: number;
  readonly featureSetting: number;
  readonly enableFlags: number;
  readonly disableFlags: number;
}

export function chainFlags(defaults: number, entries: readonly FeatureEntry[], features: Features): number {
  const wanted = new Set(features.map(({ type, selector }) => type * 0x10000 + selector));
  let flags = defaults;
  for (const { featureType, featureSetting, enableFlags, disableFlags } of entries) {
    if (wanted.has(featureType * 0x10000 + featureSetting)) flags = (flags & disableFlags) | enableFlags;
  }
  return flags;
}

/** By type and selector, the OpenType features that it turns on, or after a minus sign off. */
const OPEN_TYPE: Readonly<Record<number, Readonly<Record<number, string>> | undefined>> = {
  0: { 0: "" },
  1: { 0: "", 1: "-rlig", 2: "liga", 3: "-liga -clig", 4: "dlig", 5: "-dlig" },
  3: { 0: "", 3: "smcp" },
  6: { 0: "tnum", 1: "pnum" },
  10: { 0: "", 1: "sups", 2: "subs", 3: "ordn" },
  11: { 0: "", 1: "afrc", 2: "frac" },
  14: { 4: "zero", 5: "-zero" },
  19: { 0: "", 4: "titl" },
  21: { 0: "onum", 1: "lnum" },
};

/** The nearest settings for an OpenType font, and whether they say all that was asked. */
export function toOpenType(
  features: Features,
  available: readonly string[],
): { settings: Record<string, boolean>; isWhole: boolean } {
  const settings: Record<string, boolean> = {};
  let isWhole = true;
  for (const { type, selector } of features) {
    const names = OPEN_TYPE[type]?.[selector];
    isWhole &&= names !== undefined;
    for (const name of names?.match(/\S+/g) ?? []) {
      const isOn = !name.startsWith("-");
      settings[name.slice(-4)] = isOn;
      isWhole &&= !isOn || available.includes(name);
    }
  }
  return { settings, isWhole };
}
