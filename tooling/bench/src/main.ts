import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { collections, oneContainer } from "./collection-jobs.js";
import { type Entry, readManifest } from "./corpus.js";
import { bitmaps, decoding, drawings, manyBitmaps, manyDrawings, photo, startUp } from "./corpus-jobs.js";
import { stuffItMethods, wholeDiscs } from "./disk-jobs.js";
import { moreFiles, morePixels, moreRecords } from "./growth-jobs.js";
import { labels, parcels, streetMap } from "./heavy-drawings.js";
import { denseRegion, heavyDrawing } from "./heavy-jobs.js";
import type { Settings } from "./measure.js";
import { formatResult, formatSummary, holds, type Result } from "./table.js";

type Job = (corpus: readonly Entry[], settings: Settings) => Result | Promise<Result>;

const JOBS: Readonly<Record<string, readonly [title: string, run: Job]>> = {
  start: ["One small bitmap", startUp],
  photo: ["`MARBLES.PCT`, a photograph", photo],
  bitmaps: ["70 bitmap PICTs", bitmaps],
  "many-bitmaps": ["700 bitmap PICTs", manyBitmaps],
  drawings: ["45 drawings", drawings],
  "many-drawings": ["450 drawings", manyDrawings],
  map: ["A map of 500,000 lines", heavyDrawing(streetMap)],
  parcels: ["30,000 polygons", heavyDrawing(parcels)],
  labels: ["30,000 labels", heavyDrawing(labels)],
  checker: ["A region of 2 million squares", denseRegion],
  files: ["5,000 mixed files", moreFiles],
  container: ["A zip of 300 drawings", oneContainer],
  collections: ["Large containers", collections],
  decode: ["A PICT bitmap to RGBA, in process, warm", decoding],
  pixels: ["Ten times the pixels", morePixels],
  records: ["Ten times the records", moreRecords],
  stuffit: ["64 MB from StuffIt, by processor time", stuffItMethods],
  discs: ["A whole CD to PNG, by processor time", wholeDiscs],
};
/** What `--only main` stands for. */
const MAIN = Object.keys(JOBS).slice(0, Object.keys(JOBS).indexOf("decode"));
const WITHOUT_CORPUS = [
  "map",
  "parcels",
  "labels",
  "checker",
  "container",
  "collections",
  "pixels",
  "records",
  "discs",
];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string", default: "5" }, only: { type: "string" } },
});
const given: string | undefined = positionals[0] ?? process.env.PALEOPIX_CORPUS;
const names = values.only?.split(",").flatMap((name) => (name === "main" ? MAIN : name)) ?? Object.keys(JOBS);
const runs = Number(values.runs);
const needsCorpus = names.some((name) => !WITHOUT_CORPUS.includes(name));
if ((needsCorpus && !given) || !(runs >= 1) || !names.every((name) => name in JOBS)) {
  console.error(`usage: npm run bench -- CORPUS [--runs 5] [--only main,${Object.keys(JOBS).join(",")}]`);
  process.exit(2);
}
// A relative path starts where the user ran npm, and not in this package.
const folder = resolve(process.env.INIT_CWD ?? "", given ?? "");
const pictFolder = /[\\/]pict$/.test(folder) ? folder : join(folder, "pict");
const corpus = needsCorpus ? readManifest(pictFolder) : [];

const results = new Map<string, Result>();
for (const name of names) {
  const [title, run] = JOBS[name];
  const scratch = mkdtempSync(join(tmpdir(), "paleopix-bench-"));
  try {
    const result = await run(corpus, { runs, scratch });
    results.set(title, result);
    console.error(formatResult(title, result));
    if (!result.verdicts.every(holds)) process.exitCode = 1;
  } catch (error) {
    // The other jobs' figures took minutes, and are still wanted.
    console.error(`## ${title}\n\n${String(error)}\n`);
    process.exitCode = 1;
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
const machine = `${availableParallelism()} cores (${cpus()[0].model})`;
console.log(`Measured with \`--runs ${runs}\` under Node ${process.versions.node}, on ${machine}.\n`);
console.log(formatSummary(results));
