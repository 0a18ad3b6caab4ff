import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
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
}

const OWN_SEEDS = ["../../../examples", "../seeds"].map((path) => fileURLToPath(new URL(path, import.meta.url)));

/** Throws an `Error` that says what is wrong with the arguments. */
export function parseOptions(args: string[]): Options {
  const [one, many] = [{ type: "string" } as const, { type: "string", multiple: true } as const];
  const { values } = parseArgs({
    args,
    options: {
      ...{
        seed: one,
        duration: one,
        inputs: one,
        format: one,
        to: one,
        out: one,
        shrink: one,
        render: one,
        tally: one,
      },
      ...{ corpus: many, replay: many, help: { type: "boolean" } as const },
    },
  });
  const whole = (name: "seed" | "duration" | "inputs" | "shrink" | "render", otherwise: number): number => {
    const text = values[name];
    if (text !== undefined && !/^\d+$/.test(text)) throw new Error(`--${name} takes a whole number, not "${text}"`);
    return Number(text ?? otherwise);
  };
  const some = <T extends string>(name: "format" | "to", all: readonly T[]): readonly T[] => {
    const chosen = (values[name]?.split(",") ?? all) as T[];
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
  };
}
