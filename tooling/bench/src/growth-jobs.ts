// How time and memory grow with the work.
import { copyFileSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { fromImage, fromScene, serialize } from "@paleopix/pict";
import { hexColor, SceneBuilder } from "@paleopix/scene";
import { paleopix } from "./contenders.js";
import type { Entry } from "./corpus.js";
import { type Measurement, measureOnce, race, type Settings } from "./measure.js";
import { scatter } from "./scatter.js";
import type { Result, Verdict } from "./table.js";

const EXAMPLES = fileURLToPath(new URL("../../../examples", import.meta.url));

/** Times an input of `size` and one of ten times that. `make` writes it at the path, and returns its output count. */
async function tenfold(
  unit: string,
  size: number,
  make: (path: string, size: number) => number,
  settings: Settings,
): Promise<Result> {
  const inputs = [size, size * 10].map((amount) => {
    const path = join(settings.scratch, `${unit}-${amount}`);
    return {
      outputs: make(path, amount),
      contender: paleopix([path], `${amount.toLocaleString("en")} ${unit}`),
    };
  });
  const measurements = await race(
    inputs.map(({ contender }) => contender),
    settings,
  );
  if (measurements.some(({ outputCount }, index) => outputCount < inputs[index].outputs))
    throw new Error("outputs are missing");
  return { measurements, verdicts: [linearTime(measurements)] };
}

function linearTime([other, ours]: readonly Measurement[]): Verdict {
  return { what: "the time", figure: ours.milliseconds / other.milliseconds, bound: { most: 12 }, ours, other };
}

export function morePixels(_corpus: readonly Entry[], settings: Settings): Promise<Result> {
  const width = 4000;
  const make = (path: string, pixels: number): number => {
    const data = new Uint8Array(pixels * 3).map((_, at) => (at >> 6) + (scatter(at) & 7));
    writeFileSync(
      path,
      serialize(fromImage({ format: "rgb", width, height: pixels / width, stride: width * 3, data })),
    );
    return 1;
  };
  return tenfold("pixels", 4_000_000, make, settings);
}

export function moreRecords(_corpus: readonly Entry[], settings: Settings): Promise<Result> {
  const make = (path: string, count: number): number => {
    const scene = new SceneBuilder(1000, 1000);
    for (let at = 0; at < count; at++) {
      scene.rect(scatter(3 * at) % 980, scatter(3 * at + 1) % 980, 20, 20, { fill: hexColor(scatter(3 * at + 2)) });
    }
    writeFileSync(path, serialize(fromScene(scene.build())));
    return 1;
  };
  return tenfold("shapes", 20_000, make, settings);
}

/** The examples of every format, and the corpus's PICTs of up to a megapixel, over and over. */
export async function moreFiles(corpus: readonly Entry[], { scratch }: Settings): Promise<Result> {
  const examples = readdirSync(EXAMPLES).filter((name) => name.startsWith("sample."));
  const real = corpus.filter(({ kind, width, height }) => kind !== "quicktime" && width * height < 1e6);
  const sources = [...examples.map((name) => join(EXAMPLES, name)), ...real.map(({ path }) => path)];
  const counts = [500, 5000];
  for (const count of counts) {
    const folder = join(scratch, String(count));
    mkdirSync(folder);
    for (let at = 0; at < count; at++) copyFileSync(sources[at % sources.length], join(folder, String(at)));
  }
  // Memory follows the threads, so the number is one that both runs start at once.
  const threads = String(Math.min(2, availableParallelism()));
  const measurements: Measurement[] = [];
  for (const count of counts) {
    const contender = paleopix(
      [join(scratch, String(count)), "--jobs", threads],
      `${count.toLocaleString("en")} files`,
    );
    const measurement = await measureOnce(contender, join(scratch, `out-${count}`), scratch);
    if (measurement.outputCount < count) throw new Error("outputs are missing");
    measurements.push(measurement);
  }
  const figure = measurements[1].peakBytes / measurements[0].peakBytes;
  const memory = { what: "the memory", figure, bound: { most: 1.25 } };
  return { measurements, verdicts: [linearTime(measurements), memory] };
}
