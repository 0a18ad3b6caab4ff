// The memory that large containers take. The inputs are generated, so these jobs need no corpus.
import { mkdirSync, readdirSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fromScene, serialize } from "@paleopix/pict";
import { hexColor, SceneBuilder } from "@paleopix/scene";
import { zipSync } from "fflate";
import { paleopix } from "./contenders.js";
import type { Entry } from "./corpus.js";
import { clipArt as clipArtPicture } from "./heavy-drawings.js";
import { measureOnce, type Settings } from "./measure.js";
import { scatter } from "./scatter.js";
import { peakMemory, type Result } from "./table.js";

const MEGABYTE = 1e6;

function writeClipArt(path: string, count: number): void {
  const picture = clipArtPicture();
  const names = Array.from({ length: count }, (_, index) => `art/${String(index).padStart(4, "0")}.pict`);
  writeFileSync(path, zipSync(Object.fromEntries(names.map((name) => [name, picture])), { level: 1 }));
}

/** 60 tiny pictures among 600 MB of sound. */
function writeBackup(path: string): void {
  const scene = new SceneBuilder(20, 20);
  scene.rect(2, 2, 16, 16, { fill: hexColor(0) });
  const picture = serialize(fromScene(scene.build()));
  const sound = new Uint8Array(10 * MEGABYTE).map((_, at) => (at % 10_000 < 1000 ? scatter(at % 10_000) : 0));
  sound.set(Buffer.from("FORM"));
  const members: Record<string, Uint8Array> = {};
  for (let index = 0; index < 60; index++) {
    members[`${index}/figure.pict`] = picture;
    members[`${index}/sound.aiff`] = sound;
  }
  writeFileSync(path, zipSync(members, { level: 1 }));
}

/** 3 GB that hold no picture, as a sparse file. */
function writeMovie(folder: string): void {
  mkdirSync(folder);
  writeFileSync(join(folder, "movie.mov"), "");
  truncateSync(join(folder, "movie.mov"), 3 * 2 ** 30);
}

export async function collections(_corpus: readonly Entry[], { scratch }: Settings): Promise<Result> {
  const clipArt = join(scratch, "clip-art.zip");
  const backup = join(scratch, "backup.zip");
  const movies = join(scratch, "movies");
  writeClipArt(clipArt, 1000);
  writeBackup(backup);
  writeMovie(movies);
  const rows = [
    { name: "a zip of 1,000 drawings", args: [clipArt], status: "ok", outputs: 1000, most: 400 },
    { name: "one picked from it", args: [clipArt, "--pick", "art/0900.pict"], status: "ok", outputs: 1, most: 200 },
    { name: "a zip of 60 pictures in 600 MB", args: [backup], status: "ok", outputs: 60, most: 200 },
    { name: "3 GB with no picture", args: [movies], status: "skipped", outputs: 0, most: 200 },
  ];
  const measurements = [];
  const verdicts = [];
  for (const [index, { name, args, status, outputs, most }] of rows.entries()) {
    const folder = join(scratch, `out-${index}`);
    const { printed, ...measurement } = await measureOnce(paleopix([...args, "--json"], name), folder, scratch);
    const line = JSON.parse(printed) as { status: string };
    const written = readdirSync(folder).length;
    if (line.status !== status || written !== outputs) {
      throw new Error(`${name} is ${line.status} with ${written} outputs, and should be ${status} with ${outputs}`);
    }
    measurements.push(measurement);
    verdicts.push(peakMemory(`for ${name}`, measurement, most));
  }
  return { measurements, verdicts };
}

/** Whether the threads share the pictures of one container. */
export async function oneContainer(_corpus: readonly Entry[], { scratch }: Settings): Promise<Result> {
  const path = join(scratch, "clip-art.zip");
  const count = 300;
  writeClipArt(path, count);
  const ours = await measureOnce(paleopix([path]), join(scratch, "shared"), scratch);
  const other = await measureOnce(paleopix([path, "--jobs", "1"], "one thread"), join(scratch, "alone"), scratch);
  if (ours.outputCount !== count || ours.outputBytes !== other.outputBytes) throw new Error("the outputs differ");
  const figure = other.milliseconds / ours.milliseconds;
  return { measurements: [ours, other], verdicts: [{ what: "as fast", figure, bound: { least: 1.2 }, ours, other }] };
}
