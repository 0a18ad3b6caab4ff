// The jobs on real pictures.
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename, join } from "node:path";
import { parse, toScene } from "@paleopix/pict";
import { renderPixels } from "@paleopix/render-pixels";
import { bareNode, ffmpeg, graphicsMagick, imageMagick, libreOffice, paleopix } from "./contenders.js";
import { checkOutputs, type Entry, stage } from "./corpus.js";
import { type Contender, type Measurement, race, raceInProcess, type Settings } from "./measure.js";
import type { Result, Verdict } from "./table.js";

/** Short runs vary more, and cost little to repeat. */
const SHORT_RUN_FACTOR = 6;

function named(corpus: readonly Entry[], name: string): Entry {
  const entry = corpus.find(({ path }) => basename(path) === name);
  if (!entry) throw new Error(`the corpus has no ${name}`);
  return entry;
}

/** Ours comes first among the measurements. */
async function raceOn(
  entries: readonly Entry[],
  peers: (files: string[]) => Contender[],
  settings: Settings,
): Promise<Measurement[]> {
  const files = stage(entries, join(settings.scratch, "in"));
  const measurements = await race([paleopix(files), ...peers(files)], settings);
  checkOutputs(entries, measurements[0].folder);
  return measurements;
}

function speedOverPeers([ours, ...peers]: readonly Measurement[], least: number): Verdict {
  const fastest = Math.min(
    ...peers.filter(({ outputCount }) => outputCount > 0).map(({ milliseconds }) => milliseconds),
  );
  if (fastest === Infinity) throw new Error("no peer gave any output; are they installed?");
  return { what: "as fast as the fastest peer", figure: fastest / ours.milliseconds, bound: { least } };
}

export async function bitmaps(corpus: readonly Entry[], settings: Settings): Promise<Result> {
  const entries = corpus.filter(({ kind }) => kind === "raster");
  const measurements = await raceOn(entries, (files) => [imageMagick(files), graphicsMagick(files)], settings);
  return { measurements, verdicts: [speedOverPeers(measurements, 4)] };
}

export async function photo(corpus: readonly Entry[], settings: Settings): Promise<Result> {
  const peers = (files: string[]): Contender[] => [graphicsMagick(files), imageMagick(files), ffmpeg(files[0])];
  const measurements = await raceOn([named(corpus, "MARBLES.PCT")], peers, { ...settings, runs: settings.runs * 2 });
  const figure = measurements[0].outputBytes / measurements[1].outputBytes;
  const size = { what: "the size of GraphicsMagick's PNG", figure, bound: { most: 1.2 } };
  return { measurements, verdicts: [speedOverPeers(measurements, 2), size] };
}

export async function drawings(corpus: readonly Entry[], settings: Settings): Promise<Result> {
  const entries = corpus.filter(({ kind, width, height }) => /^(vector|mixed)$/.test(kind) && width * height < 1e6);
  const peers = (files: string[]): Contender[] => [1, availableParallelism()].map((count) => libreOffice(files, count));
  const measurements = await raceOn(entries, peers, settings);
  return { measurements, verdicts: [speedOverPeers(measurements, 5)] };
}

export async function startUp(corpus: readonly Entry[], settings: Settings): Promise<Result> {
  const ICON_PIXELS = 32 * 32;
  const [small] = corpus
    .filter(
      ({ kind, reference, width, height }) =>
        kind === "raster" && reference === "exact" && width * height >= ICON_PIXELS,
    )
    .sort((one, other) => one.width * one.height - other.width * other.height);
  const measurements = await raceOn([small], () => [bareNode()], {
    ...settings,
    runs: settings.runs * SHORT_RUN_FACTOR,
  });
  const figure = measurements[0].milliseconds / measurements[1].milliseconds;
  return { measurements, verdicts: [{ what: "the time of bare Node", figure, bound: { most: 2 } }] };
}

export function decoding(corpus: readonly Entry[]): Result {
  const results = ["applet.pict", "Boot1Pro.PICT", "MARBLES.PCT"].map((name): Result => {
    const { path, width, height } = named(corpus, name);
    const bytes = new Uint8Array(readFileSync(path));
    const [decode, fill] = raceInProcess([
      () => renderPixels(toScene(parse(bytes), { look: "exact" }).scene),
      () => new Uint8Array(width * height * 4).fill(255),
    ]);
    return {
      measurements: [
        { name, milliseconds: decode },
        { name: "filling a buffer of its size", milliseconds: fill },
      ],
      verdicts: [{ what: `the filling, for ${name}`, figure: decode / fill, bound: { most: 20 } }],
    };
  });
  return {
    measurements: results.flatMap(({ measurements }) => measurements),
    verdicts: results.flatMap(({ verdicts }) => verdicts),
  };
}
