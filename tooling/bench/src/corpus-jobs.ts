// The jobs on real pictures.
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename, join } from "node:path";
import { parse, toScene } from "@paleopix/pict";
import { renderPixels } from "@paleopix/render-pixels";
import { bareNode, ffmpeg, graphicsMagick, imageMagick, libreOffice, paleopix } from "./contenders.js";
import { checkOutputs, type Entry, stage } from "./corpus.js";
import { type Contender, fewRuns, type Measurement, race, raceInProcess, type Settings } from "./measure.js";
import { type Result, speedOverPeers, type Verdict } from "./table.js";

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

/** Speed must not be bought with larger files. The bounds are the sizes that version 0.1.0 wrote. */
function outputSize(ours: Measurement, most: number): Verdict {
  return { what: "of PNG", unit: "MB", figure: ours.outputBytes / 1e6, bound: { most } };
}

const bitmapsIn = (corpus: readonly Entry[]): Entry[] => corpus.filter(({ kind }) => kind === "raster");
const drawingsIn = (corpus: readonly Entry[]): Entry[] =>
  corpus.filter(({ kind, width, height }) => /^(vector|mixed)$/.test(kind) && width * height < 1e6);
const tenTimes = (entries: readonly Entry[]): Entry[] => Array.from({ length: 10 }, () => entries).flat();
const bitmapPeers = (files: string[]): Contender[] => [imageMagick(files), graphicsMagick(files)];

export async function bitmaps(corpus: readonly Entry[], settings: Settings): Promise<Result> {
  const measurements = await raceOn(bitmapsIn(corpus), bitmapPeers, settings);
  return { measurements, verdicts: [speedOverPeers(measurements, 4), outputSize(measurements[0], 4.32)] };
}

export async function manyBitmaps(corpus: readonly Entry[], settings: Settings): Promise<Result> {
  const measurements = await raceOn(tenTimes(bitmapsIn(corpus)), bitmapPeers, fewRuns(settings));
  return { measurements, verdicts: [speedOverPeers(measurements, 7)] };
}

export async function photo(corpus: readonly Entry[], settings: Settings): Promise<Result> {
  const peers = (files: string[]): Contender[] => [...bitmapPeers(files), ffmpeg(files[0])];
  const measurements = await raceOn([named(corpus, "MARBLES.PCT")], peers, { ...settings, runs: settings.runs * 2 });
  return { measurements, verdicts: [speedOverPeers(measurements, 2), outputSize(measurements[0], 2.02)] };
}

export async function drawings(corpus: readonly Entry[], settings: Settings): Promise<Result> {
  const peers = (files: string[]): Contender[] => [1, availableParallelism()].map((count) => libreOffice(files, count));
  const measurements = await raceOn(drawingsIn(corpus), peers, settings);
  return { measurements, verdicts: [speedOverPeers(measurements, 5)] };
}

export async function manyDrawings(corpus: readonly Entry[], settings: Settings): Promise<Result> {
  const entries = tenTimes(drawingsIn(corpus));
  const peers = (files: string[]): Contender[] => [libreOffice(files, availableParallelism())];
  const measurements = await raceOn(entries, peers, fewRuns(settings));
  return { measurements, verdicts: [speedOverPeers(measurements, 8)] };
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
  const [ours, other] = measurements;
  const figure = ours.milliseconds / other.milliseconds;
  return { measurements, verdicts: [{ what: "as long", figure, bound: { most: 2 }, ours, other }] };
}

export function decoding(corpus: readonly Entry[]): Result {
  const results = ["applet.pict", "Boot1Pro.PICT", "MARBLES.PCT"].map((name): Result => {
    const { path, width, height } = named(corpus, name);
    const bytes = new Uint8Array(readFileSync(path));
    const [decode, fill] = raceInProcess([
      () => renderPixels(toScene(parse(bytes), { look: "exact" }).scene),
      () => new Uint8Array(width * height * 4).fill(255),
    ]);
    const ours = { name, milliseconds: decode };
    const other = { name: "filling a buffer of its size", milliseconds: fill };
    return {
      measurements: [ours, other],
      verdicts: [{ what: `as long, for ${name}`, figure: decode / fill, bound: { most: 20 }, ours, other }],
    };
  });
  return {
    measurements: results.flatMap(({ measurements }) => measurements),
    verdicts: results.flatMap(({ verdicts }) => verdicts),
  };
}
