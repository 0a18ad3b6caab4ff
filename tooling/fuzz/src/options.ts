import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { DAMAGE_KINDS, type DamageKind } from "./damage/kinds.js";
import { PARSERS } from "./parsers/parsers.js";
import { type Format, FORMATS, type Target, TARGETS } from "./trial.js";

export const USAGE = `npm run fuzz -- [options]

  --seed N          the same seed gives the same inputs (default: a random one)
  --duration S      stop after S seconds (default: 60, unless --inputs is given)
  --inputs N        stop after N inputs
  --format A,B      any of ${FORMATS.join(", ")};
                    one that is named twice gets twice the inputs
  --to A,B          any of ${TARGETS.join(", ")}
  --render N        take one input in N to an output, and only play the rest (default: 1)
  --corpus FOLDER   take seeds from this folder too; can be repeated
  --out FOLDER      where findings are saved (default: fuzz-findings)
  --shrink S        seconds to spend on shrinking each kind of finding (default: 10)
  --tally FILE      keep the counts in this JSON file
  --replay FILE     run a saved finding again instead; can be repeated
  --damage A,B      damage sound files instead, and count the results that differ but are ok;
                    "all", or any of ${DAMAGE_KINDS.join(", ")}
  --verbose         with --damage: list and save every copy, not only those
  --parsers A,B     give --inputs (default: 5000) to each of these readers of disks and archives instead;
                    "all", or any of ${Object.keys(PARSERS).join(", ")}

Exit status: 0 with no findings, 1 with some, 2 for wrong usage.`;

export interface Options {
  readonly help: boolean;
  readonly seed: number;
  readonly duration: number;
  readonly inputs: number;
  readonly formats: readonly Format[];
  readonly targets: readonly Target[];
  readonly folders: readonly string[];
  readonly out: string;
  readonly render: number;
  readonly shrink: number;
  readonly tally?: string;
  readonly replay: readonly string[];
  /** Empty, except in the damage mode. */
  readonly kinds: readonly DamageKind[];
  readonly verbose: boolean;
  /** Empty, except when the readers of containers are fuzzed alone. */
  readonly parsers: readonly string[];
}

const OWN_SEEDS = ["../../../examples", "../seeds"].map((path) => fileURLToPath(new URL(path, import.meta.url)));

/** Throws an `Error` that says what is wrong with the arguments. */
export function parseOptions(args: string[]): Options {
  const one = { type: "string" } as const;
  const many = { type: "string", multiple: true } as const;
  const flag = { type: "boolean" } as const;
  const { values } = parseArgs({
    args,
    options: {
      seed: one,
      duration: one,
      inputs: one,
      format: one,
      to: one,
      out: one,
      shrink: one,
      render: one,
      tally: one,
      damage: one,
      parsers: one,
      corpus: many,
      replay: many,
      verbose: flag,
      help: flag,
    },
  });
  const whole = (name: "seed" | "duration" | "inputs" | "shrink" | "render", otherwise: number): number => {
    const text = values[name];
    if (text !== undefined && !/^\d+$/.test(text)) throw new Error(`--${name} takes a whole number, not "${text}"`);
    return Number(text ?? otherwise);
  };
  const some = <T extends string>(name: "format" | "to" | "damage" | "parsers", all: readonly T[]): readonly T[] => {
    const chosen = (values[name] === "all" ? all : (values[name]?.split(",") ?? all)) as T[];
    const unknown = chosen.find((choice) => !all.includes(choice));
    if (unknown !== undefined) throw new Error(`--${name} does not take "${unknown}"`);
    return chosen;
  };
  const missing = values.corpus?.find((folder) => !existsSync(folder));
  if (missing !== undefined) throw new Error(`there is no folder "${missing}"`);
  return {
    help: values.help ?? false,
    seed: whole("seed", Math.floor(Math.random() * 2 ** 31)),
    duration: whole("duration", values.inputs ? Infinity : 60),
    inputs: whole("inputs", Infinity),
    formats: some("format", FORMATS),
    targets: some("to", TARGETS),
    folders: [
      ...OWN_SEEDS.filter((folder) => existsSync(folder)),
      ...(values.corpus ?? []).map((path) => resolve(path)),
    ],
    out: values.out ?? "fuzz-findings",
    render: whole("render", 1),
    shrink: whole("shrink", 10),
    tally: values.tally,
    replay: values.replay ?? [],
    kinds: values.damage === undefined ? [] : some("damage", DAMAGE_KINDS),
    parsers: values.parsers === undefined ? [] : some("parsers", Object.keys(PARSERS)),
    verbose: values.verbose ?? false,
  };
}
