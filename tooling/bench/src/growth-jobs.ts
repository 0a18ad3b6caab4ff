// How time and memory grow with the work.
import { copyFileSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { fromImage, fromScene, serialize } from "@paleopix/pict";
import { hexColor, SceneBuilder } from "@paleopix/scene";
import { paleopix } from "./contenders.js";
import type { Entry } from "./corpus.js";
import { race, type Settings } from "./measure.js";
import { scatter } from "./scatter.js";
import type { Result, Verdict } from "./table.js";

const EXAMPLES = fileURLToPath(new URL("../../../examples", import.meta.url));

/** Times an input of `size` and one of ten times that. `make` writes it at the path, and returns its output count. */
async function tenfold(
  unit: string,
  size: number,
  make: (path: string, size: number) => number,
  settings: Settings,
  flags: readonly string[] = [],
): Promise<Result> {
  const inputs = [size, size * 10].map((amount) => {
    const path = join(settings.scratch, `${unit}-${amount}`);
    return {
      outputs: make(path, amount),
      contender: paleopix([path, ...flags], `${amount.toLocaleString("en")} ${unit}`),
    };
  });
  const measurements = await race(
    inputs.map(({ contender }) => contender),
    settings,
  );
  if (measurements.some(({ outputCount }, index) => outputCount < inputs[index].outputs))
    throw new Error("outputs are missing");
  const figure = measurements[1].milliseconds / measurements[0].milliseconds;
  return { measurements, verdicts: [{ what: "the time", figure, bound: { most: 12 } }] };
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
export async function moreFiles(corpus: readonly Entry[], settings: Settings): Promise<Result> {
  const examples = readdirSync(EXAMPLES).filter((name) => name.startsWith("sample."));
  const real = corpus.filter(({ kind, width, height }) => kind !== "quicktime" && width * height < 1e6);
  const sources = [...examples.map((name) => join(EXAMPLES, name)), ...real.map(({ path }) => path)];
  const make = (folder: string, count: number): number => {
    mkdirSync(folder);
    for (let at = 0; at < count; at++) copyFileSync(sources[at % sources.length], join(folder, String(at)));
    return count;
  };
  const once = { ...settings, runs: 1 };
  const pooled = await tenfold("files", 500, make, once);
  // Only the long run may start a second thread, which adds memory. On one thread, any growth is due to the files.
  const alone = await tenfold("files on one thread", 500, make, once, ["--jobs", "1"]);
  return {
    measurements: [...pooled.measurements, ...alone.measurements],
    verdicts: [...pooled.verdicts, flatMemory("the memory", pooled), flatMemory("the memory on one thread", alone)],
  };
}

function flatMemory(what: string, { measurements: [small, large] }: Result): Verdict {
  return { what, figure: large.peakBytes! / small.peakBytes!, bound: { most: 1.25 } };
}
