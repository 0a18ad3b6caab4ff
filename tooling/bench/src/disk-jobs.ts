// StuffIt's methods beside `unar`, and the memory that a whole CD takes.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { joined, mixedBytes, stuffIt, STUFFIT_PACKERS } from "@paleopix/testing/mac";
import { paleopix } from "./contenders.js";
import type { Entry } from "./corpus.js";
import { type Contender, type Measurement, race, type Settings } from "./measure.js";
import type { Result, Verdict } from "./table.js";

const UNPACK = fileURLToPath(new URL("unpack.js", import.meta.url));
const FIGURE = fileURLToPath(new URL("../../../examples/sample.pict", import.meta.url));
const MEMBER_BYTES = 2 ** 20;
const MEMBER_COUNT = 64;
const FILLER_BYTES = 10e6;
const PICTURES_PER_FILLER = 3;
const MAX_CD_PEAK_BYTES = 300e6;

/** Each member is the same megabyte, made of the starts of the corpus's files. */
export async function stuffItMethods(corpus: readonly Entry[], settings: Settings): Promise<Result> {
  const data = joined(corpus.map(({ path }) => readFileSync(path).subarray(0, 2 ** 15))).subarray(0, MEMBER_BYTES);
  const archive = join(settings.scratch, "archive.sit");
  const measurements: Measurement[] = [];
  const verdicts: Verdict[] = [];
  for (const [method, pack] of Object.entries(STUFFIT_PACKERS)) {
    const member = { data, packed: pack(data), method: Number(method) };
    writeFileSync(
      archive,
      stuffIt(Array.from({ length: MEMBER_COUNT }, (_, at) => ({ ...member, path: `file ${at}` }))),
    );
    const contenders: Contender[] = [
      { name: `method ${method}, paleopix`, commands: (folder) => [[process.execPath, UNPACK, archive, folder]] },
      {
        name: `method ${method}, unar`,
        commands: (folder) => [["unar", "-q", "-D", "-k", "skip", "-o", folder, archive]],
      },
    ];
    const [ours, theirs] = await race(contenders, { ...settings, clock: "processor" });
    if ([ours, theirs].some(({ outputBytes }) => outputBytes !== MEMBER_COUNT * data.length))
      throw new Error("outputs are missing");
    measurements.push(ours, theirs);
    verdicts.push({
      what: `unar's time for method ${method}`,
      figure: ours.milliseconds / theirs.milliseconds,
      bound: { most: 3 },
    });
  }
  return { measurements, verdicts };
}

/** Hybrid CDs of drawings among files of no known format, all of which are searched. The second is past `maxInputBytes`. */
export async function wholeDiscs(_corpus: readonly Entry[], settings: Settings): Promise<Result> {
  const filler = join(settings.scratch, "filler");
  const image = join(settings.scratch, "disc.iso");
  writeFileSync(filler, mixedBytes(FILLER_BYTES));
  const measurements: Measurement[] = [];
  for (const megabytes of [650, 1300]) {
    const folders = Array.from({ length: (megabytes * 1e6) / FILLER_BYTES }, (_, at) => `F${at}`);
    const pictures = folders.flatMap((folder) =>
      Array.from({ length: PICTURES_PER_FILLER }, (_, at) => `${folder}/P${at}=${FIGURE}`),
    );
    const fillers = folders.map((folder) => `${folder}/DATA=${filler}`);
    execFileSync("genisoimage", [
      "-quiet",
      "-hfs",
      "-no-cache-inodes",
      "-graft-points",
      "-o",
      image,
      ...pictures,
      ...fillers,
    ]);
    const [measurement] = await race([paleopix([image], `${megabytes} MB`)], {
      ...settings,
      runs: 1,
      clock: "processor",
    });
    if (measurement.outputCount !== pictures.length) throw new Error("outputs are missing");
    measurements.push(measurement);
    rmSync(image);
  }
  const verdicts = measurements.map(({ name, peakBytes }) => ({
    what: `300 MB of memory for ${name}`,
    figure: peakBytes / MAX_CD_PEAK_BYTES,
    bound: { most: 1 },
  }));
  return { measurements, verdicts };
}
